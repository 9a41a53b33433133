package undula.signal;

/** A logarithm from a table, for the hundred thousand that a second of spectra needs. */
public final class FastLog {
  private static final int INDEX_BITS = 8;
  private static final int REST_BITS = 23 - INDEX_BITS;
  private static final float LN_2 = (float) Math.log(2);
  private static final float[] TABLE = new float[(1 << INDEX_BITS) + 1];

  static {
    for (int i = 0; i < TABLE.length; i++) {
      TABLE[i] = (float) StrictMath.log1p((double) i / (1 << INDEX_BITS));
    }
  }

  private FastLog() {}

  /** The natural logarithm of a positive normal number, to within 1e-5. */
  public static float ln(float x) {
    int bits = Float.floatToRawIntBits(x);
    int index = (bits >> REST_BITS) & ((1 << INDEX_BITS) - 1);
    float share = (bits & ((1 << REST_BITS) - 1)) * (1f / (1 << REST_BITS));
    return ((bits >> 23) - 127) * LN_2 + TABLE[index] + share * (TABLE[index + 1] - TABLE[index]);
  }

  public static float log10(float x) {
    return 0.4342945f * ln(x);
  }
}
