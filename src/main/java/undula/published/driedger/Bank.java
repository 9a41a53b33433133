package undula.published.driedger;

import java.util.Arrays;
import java.util.List;
import undula.music.Parameter;
import undula.music.Settings;
import undula.signal.Range;

/** A set of the templates of Driedger et al.: every one of these rates with every extent. */
@SuppressWarnings("ArrayRecordComponent")
public record Bank(double[] ratesHz, double[] extentsCents) {
  public static final Parameter TEMPLATES =
      Parameter.choice(
          "templates",
          "Templates",
          List.of("network", "driedger-30", "driedger-285", "driedger-own"),
          "How vibrato is found in a mix: by the soloist network, or as Driedger et al. do it, with"
              + " their bank of 30 or of 285 templates, or with one that spans the limits of rate"
              + " and extent");
  public static final Parameter THRESHOLD =
      Parameter.number(
          "threshold",
          "Salience threshold",
          "",
          0,
          1,
          0.55,
          "With Driedger's templates, a frame has vibrato if its salience exceeds this");
  public static final Parameter RATE_STEP =
      Parameter.number(
          "rate-step", "Bank's rate step", "Hz", 0.25, 10, 0.5, "The step of rate in driedger-own");
  public static final Parameter EXTENT_STEP =
      Parameter.number(
          "extent-step",
          "Bank's extent step",
          "cents",
          5,
          200,
          10,
          "The step of extent in driedger-own");

  public static boolean isPublished(Settings settings) {
    return settings.get(TEMPLATES) > 0;
  }

  /** The bank that the settings choose. The ranges are those of a user's own. */
  public static Bank of(Settings settings, Range ratesHz, Range extentsCents) {
    return switch (settings.text(TEMPLATES)) {
      case "driedger-30" -> new Bank(steps(new Range(5, 7), 0.5), steps(new Range(50, 100), 10));
      case "driedger-285" -> new Bank(steps(new Range(4, 11), 0.5), steps(new Range(30, 210), 10));
      default ->
          new Bank(
              steps(ratesHz, settings.get(RATE_STEP)),
              steps(extentsCents, settings.get(EXTENT_STEP)));
    };
  }

  private static double[] steps(Range range, double step) {
    double[] values = new double[(int) ((range.to() - range.from()) / step + 1e-9) + 1];
    Arrays.setAll(values, i -> range.from() + i * step);
    return values;
  }
}
