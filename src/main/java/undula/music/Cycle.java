package undula.music;

import undula.internal.Internal;

/**
 * One cycle of a vibrato, from a peak of the pitch to the next, or from a trough to the next. An
 * unknown figure is NaN, as the extent and the shape are where only a hand was measured.
 *
 * @param extentCents half of peak-to-trough, as the mean of its two halves
 * @param pitchHz the centre pitch
 * @param levelDb the RMS level in dB full scale
 */
public record Cycle(
    Interval time, double rateHz, double extentCents, double pitchHz, double levelDb, Shape shape) {
  /**
   * Makes one. A later release may add components.
   *
   * @hidden
   */
  @Internal
  public Cycle {}

  /**
   * The pitch over one cycle, as cos x and its second and third harmonics. Each component is the
   * factor of the cosine or the sine of 2x or 3x, and all are 0 for a sinusoid.
   */
  public record Shape(double cos2, double sin2, double cos3, double sin3) {
    public static final Shape UNKNOWN = new Shape(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    /**
     * Makes one. A later release may add components.
     *
     * @hidden
     */
    @Internal
    public Shape {}

    /** The pitch at x, which is 0 at the peak of the sinusoid and pi at its trough. */
    public double at(double phaseRad) {
      return Math.cos(phaseRad)
          + cos2 * Math.cos(2 * phaseRad)
          + sin2 * Math.sin(2 * phaseRad)
          + cos3 * Math.cos(3 * phaseRad)
          + sin3 * Math.sin(3 * phaseRad);
    }

    /**
     * How much longer the pitch rises than it falls, as a share of the cycle: 0.1 if the rise takes
     * 55 % of it. It comes from the second harmonic alone, so that noise averages out, and so it is
     * smaller than that for a shape with sharp corners.
     */
    public double asymmetry() {
      return 4 * sin2 / Math.PI;
    }
  }
}
