package undula.synthesis.retouch;

import undula.music.Parameter;

/**
 * The vibrato that is asked for.
 *
 * @param extentScale applies on top of {@code extentCents}
 * @param extentCents of each note; NaN to keep its own
 * @param rateHz of each note; NaN to keep its own
 */
public record Target(double extentScale, double extentCents, double rateHz) {
  public static final Parameter EXTENT_SCALE =
      Parameter.number(
          "extent-scale",
          "Extent scale",
          "",
          0,
          10,
          1,
          "Times each note's extent. 0 makes it straight");
  public static final Parameter EXTENT =
      Parameter.number(
          "extent", "Extent", "cents", 0, 200, 0, "The extent (±) that each note gets");
  public static final Parameter RATE =
      Parameter.number("rate", "Rate", "Hz", 2, 12, 6, "The rate that each note gets");
  public static final Target UNCHANGED = new Target(1, Double.NaN, Double.NaN);

  /** The factor for a note of this extent. */
  double scale(double ownCents) {
    return extentScale * (Double.isNaN(extentCents) ? 1 : extentCents / ownCents);
  }

  /** The factor for a note of this rate. */
  double speed(double ownHz) {
    return Double.isNaN(rateHz) ? 1 : rateHz / ownHz;
  }
}
