package undula.signal;

import org.apache.commons.math3.util.MathArrays;

/**
 * Whittaker's smoother, which penalises third differences, and so keeps a parabola up to its ends.
 */
public final class Whittaker {
  private static final double[] DIFFERENCE = {-1, 3, -3, 1};
  private static final int REACH = DIFFERENCE.length - 1;

  private Whittaker() {}

  /** Takes positive weights, and where half the amplitude is left, in cycles per value. */
  public static double[] smooth(double[] values, double[] weights, double cutoff) {
    int count = values.length;
    double penalty = Math.pow(2 * Math.PI * cutoff, -2 * REACH);
    // The upper band of the normal equations: band[i][k] is at row i and column i + k.
    double[][] band = new double[count][REACH + 1];
    double[] smooth = MathArrays.ebeMultiply(values, weights);
    for (int i = 0; i < count; i++) {
      band[i][0] += weights[i];
      for (int j = 0; i + REACH < count && j <= REACH; j++) {
        for (int k = j; k <= REACH; k++) {
          band[i + j][k - j] += penalty * DIFFERENCE[j] * DIFFERENCE[k];
        }
      }
    }
    for (int i = 0; i < count; i++) {
      for (int j = 1; j <= REACH && i + j < count; j++) {
        double factor = band[i][j] / band[i][0];
        smooth[i + j] -= factor * smooth[i];
        for (int k = j; k <= REACH; k++) {
          band[i + j][k - j] -= factor * band[i][k];
        }
      }
    }
    for (int i = count - 1; i >= 0; i--) {
      for (int k = 1; k <= REACH && i + k < count; k++) {
        smooth[i] -= band[i][k] * smooth[i + k];
      }
      smooth[i] /= band[i][0];
    }
    return smooth;
  }
}
