package undula.pipeline.measure;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import undula.music.Curve;
import undula.music.Parameter;
import undula.music.Settings;
import undula.signal.Butterworth;
import undula.signal.Peaks;
import undula.signal.Series;
import undula.signal.Span;

/**
 * The isolated modulation of a passage, and its rate and extent at each frame. No filter delays.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Envelopes(double[] modulationCents, double[] rateHz, double[] extentCents) {
  public static final Parameter FILTERS =
      Parameter.choice(
          "filters",
          "Envelope filters",
          List.of("adaptive", "gleiser"),
          "How the curves are filtered: over one cycle of the vibrato itself, or with the fixed"
              + " filters of Gleiser et al., which read slow vibrato too narrow");

  // Lets the published filters ring out.
  private static final int PADDING_FRAMES = 50;
  // How far from the rough period the second correlogram looks.
  private static final double LAG_FACTOR = 1.35;

  public static boolean asPublished(Settings settings) {
    return settings.text(FILTERS).equals("gleiser");
  }

  /** A mean over exactly one cycle has a null at the rate, so it leaves the extent whole. */
  public static Envelopes adaptive(double[] cents, double[] periodFrames) {
    double[] rough = MathArrays.ebeSubtract(cents, Series.meanOverPeriod(cents, periodFrames));
    double[] rateHz = rates(rough, periodFrames);
    double[] periods = new double[cents.length];
    Arrays.setAll(periods, i -> Curve.FRAMES_PER_S / rateHz[i]);
    double[] modulation = MathArrays.ebeSubtract(cents, Series.meanOverPeriod(cents, periods));
    double[] squares = MathArrays.ebeMultiply(modulation, modulation);
    return new Envelopes(modulation, rateHz, amplitudes(Series.meanOverPeriod(squares, periods)));
  }

  /** Steps 4 to 7 of Gleiser, Friberg and Granqvist. */
  public static Envelopes published(double[] cents, double[] periodFrames) {
    double mean = Series.mean(cents);
    double[] padded = new double[cents.length + 2 * PADDING_FRAMES];
    for (int i = 0; i < cents.length; i++) {
      padded[PADDING_FRAMES + i] = cents[i] - mean;
    }
    Butterworth high = Butterworth.highPass(4.0 / Curve.FRAMES_PER_S);
    Butterworth low = Butterworth.lowPass(20.0 / Curve.FRAMES_PER_S);
    double[] filtered = low.bothWays(low.bothWays(high.bothWays(high.bothWays(padded))));
    double[] squares =
        Butterworth.lowPass(6.0 / Curve.FRAMES_PER_S)
            .bothWays(MathArrays.ebeMultiply(filtered, filtered));
    Span passage = new Span(PADDING_FRAMES, PADDING_FRAMES + cents.length);
    double[] modulation = passage.of(filtered);
    return new Envelopes(
        modulation, rates(modulation, periodFrames), amplitudes(passage.of(squares)));
  }

  private static double[] amplitudes(double[] meanSquares) {
    return Arrays.stream(meanSquares).map(square -> Math.sqrt(2 * Math.max(0, square))).toArray();
  }

  /** The second correlogram: two windows of one cycle, either side of each frame. */
  private static double[] rates(double[] modulation, double[] periodFrames) {
    double[] rateHz = new double[modulation.length];
    for (int frame = 0; frame < rateHz.length; frame++) {
      double period = periodFrames[frame];
      int lag = (int) Math.round(period);
      double before = correlation(modulation, frame, lag - 1, period);
      double at = correlation(modulation, frame, lag, period);
      double after = correlation(modulation, frame, lag + 1, period);
      while (after > at && lag < period * LAG_FACTOR) {
        before = at;
        at = after;
        after = correlation(modulation, frame, ++lag + 1, period);
      }
      while (before > at && lag > period / LAG_FACTOR) {
        after = at;
        at = before;
        before = correlation(modulation, frame, --lag - 1, period);
      }
      boolean peak = at >= before && at >= after && at > 0;
      rateHz[frame] = Curve.FRAMES_PER_S / (peak ? lag + Peaks.vertex(before, at, after) : period);
    }
    // Odd and even lags sit half a frame apart, which leaves a fine ripple.
    return Series.smooth(rateHz, 1.5);
  }

  /** Near an edge the windows stay inside the passage. NaN if it has no room for them. */
  private static double correlation(double[] x, int frame, int lag, double period) {
    int length = (int) Math.min(Math.rint(period), x.length - Math.ceil(period * LAG_FACTOR) - 1);
    if (length < period / 2 || length + lag > x.length) {
      return Double.NaN;
    }
    int from = Math.max(0, Math.min(x.length - length - lag, frame - (length + lag - 1) / 2));
    return Series.correlation(x, from, x, from + lag, length);
  }
}
