package undula.synthesis.violin;

/** Makes the tone of a note, with a mean square of about 1 throughout. Safe on many threads. */
public interface Instrument {
  int RATE_HZ = 44_100;

  /** The samples from one value of a {@link Contour} to the next. */
  int STEP = 64;

  /**
   * How a note goes, in steps. There is one value more than there are steps.
   *
   * @param swing the vibrato, from -1 to 1 for the standard extent
   * @param levelsDb against a forte
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Contour(int part, double centreHz, double[] hz, double[] swing, double[] levelsDb) {
    int samples() {
      return (hz.length - 1) * STEP;
    }
  }

  float[] tone(Contour contour);
}
