package undula.signal;

/** A second-order Butterworth section. Cut-offs are in cycles per sample. */
public final class Butterworth {
  private final double b0;
  private final double b1;
  private final double a1;
  private final double a2;

  private Butterworth(double cutoff, boolean high) {
    double k = Math.tan(Math.PI * cutoff);
    double norm = 1 + Math.sqrt(2) * k + k * k;
    b0 = (high ? 1 : k * k) / norm;
    b1 = high ? -2 * b0 : 2 * b0;
    a1 = 2 * (k * k - 1) / norm;
    a2 = (1 - Math.sqrt(2) * k + k * k) / norm;
  }

  public static Butterworth lowPass(double cutoff) {
    return new Butterworth(cutoff, false);
  }

  public static Butterworth highPass(double cutoff) {
    return new Butterworth(cutoff, true);
  }

  /** Filters forwards and then backwards, which leaves no delay. Zeros lie beyond the ends. */
  public double[] bothWays(double[] values) {
    double[] out = values.clone();
    run(out, 0, 1);
    run(out, out.length - 1, -1);
    return out;
  }

  private void run(double[] values, int from, int step) {
    double first = 0;
    double second = 0;
    for (int i = from; i >= 0 && i < values.length; i += step) {
      double in = values[i];
      values[i] = b0 * in + first;
      first = b1 * in - a1 * values[i] + second;
      second = b0 * in - a2 * values[i];
    }
  }
}
