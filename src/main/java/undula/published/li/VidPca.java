package undula.published.li;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;
import undula.signal.Series;

/**
 * Vid-PCA of Li et al. (section 3.2.2): a hand's displacement along its principal direction, whose
 * rate {@link PublishedDetector} then reads from the autocorrelation.
 */
public final class VidPca {
  // The paper takes one direction for the whole film. This one follows a player or a camera that
  // turns.
  private static final int DIRECTION_REACH_FRAMES = 150;

  private VidPca() {}

  /** The paper gives no threshold for its peaks. Here it is the amplitude of a note's swing. */
  public static boolean accepts(double[] displacement, double leastAmplitude) {
    return Math.sqrt(2) * Series.spread(displacement) > leastAmplitude;
  }

  /** Equation 2. */
  static double[] projected(double[] x, double[] y) {
    double[] dx = MathArrays.ebeSubtract(x, Series.smooth(x, 4));
    double[] dy = MathArrays.ebeSubtract(y, Series.smooth(y, 4));
    // Each moment counts by its direction alone, or one shift of the hand would outweigh the
    // vibrato.
    double[] squares =
        Series.movingMean(
            MathArrays.ebeAdd(MathArrays.ebeMultiply(dx, dx), MathArrays.ebeMultiply(dy, dy)), 8);
    double[] cos = new double[x.length];
    double[] sin = new double[x.length];
    Arrays.setAll(
        cos, i -> (dx[i] * dx[i] - dy[i] * dy[i]) / Math.sqrt(Math.abs(squares[i]) + 1e-9));
    Arrays.setAll(sin, i -> 2 * dx[i] * dy[i] / Math.sqrt(Math.abs(squares[i]) + 1e-9));
    double[] usualCos =
        Series.movingMean(
            Series.movingMean(cos, DIRECTION_REACH_FRAMES / 2), DIRECTION_REACH_FRAMES / 2);
    double[] usualSin =
        Series.movingMean(
            Series.movingMean(sin, DIRECTION_REACH_FRAMES / 2), DIRECTION_REACH_FRAMES / 2);
    double[] along = new double[x.length];
    double angle = 0;
    for (int i = 0; i < along.length; i++) {
      angle += Math.IEEEremainder(Math.atan2(usualSin[i], usualCos[i]) / 2 - angle, Math.PI);
      along[i] = x[i] * Math.cos(angle) + y[i] * Math.sin(angle);
    }
    return along;
  }
}
