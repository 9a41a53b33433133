package undula.synthesis.retouch;

import org.apache.commons.math3.util.MathArrays;
import undula.signal.Series;

/** A weighted mean around each value, in a window that is nearly a Gaussian. */
final class LocalMean {
  private static final int PASSES = 3;

  private final double[] weights;
  private final int reach;
  private final double[] totals;

  /** Takes positive weights, and the window's standard deviation in values. */
  LocalMean(double[] weights, double sigma) {
    this.weights = weights;
    // Three boxes that reach so far have about this deviation.
    reach = (int) Math.max(1, Math.round(sigma - 0.5));
    totals = smoothed(weights);
  }

  double[] of(double[] values) {
    return MathArrays.ebeDivide(smoothed(MathArrays.ebeMultiply(values, weights)), totals);
  }

  private double[] smoothed(double[] values) {
    double[] smooth = values;
    for (int pass = 0; pass < PASSES; pass++) {
      smooth = Series.movingMean(smooth, reach);
    }
    return smooth;
  }
}
