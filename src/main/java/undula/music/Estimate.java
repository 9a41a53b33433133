package undula.music;

import undula.internal.Internal;

/** A figure of many notes, with its 95 % confidence interval. */
public record Estimate(double value, double low, double high) {
  /**
   * Makes one. A later release may add components.
   *
   * @hidden
   */
  @Internal
  public Estimate {}

  /**
   * The median of one or more independent values. From eight on, its interval is that of the order
   * statistics. Below that it is Student's, which is NaN unless the values differ.
   *
   * @hidden
   */
  @Internal
  public static Estimate median(double[] values) {
    return ConfidenceIntervals.median(values);
  }

  /**
   * The standard errors from a value to either end of Student's interval.
   *
   * @hidden
   */
  @Internal
  public static double standardErrors(double degreesOfFreedom) {
    return ConfidenceIntervals.t(degreesOfFreedom);
  }

  /**
   * With an error that all notes share, and that no number of them averages out.
   *
   * @hidden
   */
  @Internal
  public Estimate widened(double sharedError) {
    return new Estimate(
        value,
        value - Math.hypot(value - low, sharedError),
        value + Math.hypot(high - value, sharedError));
  }
}
