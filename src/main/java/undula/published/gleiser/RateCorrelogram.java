package undula.published.gleiser;

import undula.music.Curve;
import undula.signal.Peaks;
import undula.signal.Series;

/** The paper's second correlogram: that of the modulation, which gives the vibrato's rate. */
public final class RateCorrelogram {
  // How far from the rough period it looks.
  private static final double LAG_FACTOR = 1.35;

  private RateCorrelogram() {}

  /** From two windows of one cycle, either side of each frame. */
  public static double[] ratesHz(double[] modulation, double[] periodFrames) {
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
