package undula.pipeline.model;

import undula.music.Curve;
import undula.music.Figure;
import undula.music.Figures;
import undula.music.Parameter;
import undula.music.Settings;
import undula.signal.Range;

/** The rates and extents that count as vibrato. */
public record Limits(
    double minRateHz, double maxRateHz, double minExtentCents, double maxExtentCents) {
  public static final Parameter MIN_RATE =
      Parameter.number(
          "min-rate", "Slowest rate", "Hz", 1.5, 16, 3, "Slower swings are no vibrato");
  public static final Parameter MAX_RATE =
      Parameter.number(
          "max-rate", "Fastest rate", "Hz", 1.5, 16, 11, "Faster swings are no vibrato");
  public static final Parameter MIN_EXTENT =
      Parameter.number(
          "min-extent",
          "Narrowest extent",
          "cents",
          1,
          400,
          3,
          "Narrower swings (±) are no vibrato");
  public static final Parameter MAX_EXTENT =
      Parameter.number(
          "max-extent", "Widest extent", "cents", 1, 400, 200, "Wider swings (±) are no vibrato");

  // A vibrato that lies exactly on a limit must not come and go with the error of measuring it.
  private static final double SLACK = 1.01;
  // A first estimate, from the outer turns alone, is less exact.
  private static final double ROUGH_SLACK = 1.03;
  private static final double NEAR_RATE_FACTOR = 2;

  public static Limits of(Settings settings) {
    return new Limits(
        settings.get(MIN_RATE),
        settings.get(MAX_RATE),
        settings.get(MIN_EXTENT),
        settings.get(MAX_EXTENT));
  }

  /** With all extents, and the rates that lie just outside. */
  public Limits widened() {
    return new Limits(
        Math.max(MIN_RATE.least(), minRateHz / NEAR_RATE_FACTOR),
        Math.min(MAX_RATE.most(), maxRateHz * NEAR_RATE_FACTOR),
        Math.min(minExtentCents, MIN_EXTENT.defaultValue()),
        MAX_EXTENT.most());
  }

  /** A shorter note has no room for a vibrato of the usual rate, or of the nearest allowed one. */
  public int twoCyclesFrames() {
    double usualHz = Curve.FRAMES_PER_S / Passage.USUAL_PERIOD_FRAMES;
    return (int) Math.ceil(2 * Curve.FRAMES_PER_S / ratesHz().clamp(usualHz));
  }

  public Range ratesHz() {
    return new Range(minRateHz, maxRateHz);
  }

  public Range extentsCents() {
    return new Range(minExtentCents, maxExtentCents);
  }

  /** Whether a first estimate lies near enough to be measured exactly. */
  public boolean allow(double rateHz, double extentCents) {
    return allow(rateHz, extentCents, ROUGH_SLACK);
  }

  /** An extent that is unknown passes. */
  public boolean allow(Figures figures) {
    return allow(
        figures.orNaN(Figure.RATE_HZ),
        figures.get(Figure.EXTENT_CENTS).orElse(minExtentCents),
        SLACK);
  }

  private boolean allow(double rateHz, double extentCents, double slack) {
    return rateHz * slack >= minRateHz
        && rateHz <= maxRateHz * slack
        && extentCents * slack >= minExtentCents
        && extentCents <= maxExtentCents * slack;
  }

  /** Allowed figures that lie past a limit, by less than their error, read as the limit. */
  public Figures clamp(Figures figures) {
    return figures
        .with(Figure.RATE_HZ, ratesHz().clamp(figures.orNaN(Figure.RATE_HZ)))
        .with(Figure.EXTENT_CENTS, extentsCents().clamp(figures.orNaN(Figure.EXTENT_CENTS)));
  }
}
