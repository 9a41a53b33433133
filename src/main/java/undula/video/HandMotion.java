package undula.video;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import undula.signal.Series;

/**
 * The fine motion of a hand, for every 10 ms, in pixels. As in Li et al., the body's motion is
 * taken out as a moving average, and the rest is projected on its principal direction.
 *
 * @param x the displacement to the right, without the body's
 * @param along the displacement along the fingerboard, whose sign is arbitrary
 */
@SuppressWarnings("ArrayRecordComponent")
public record HandMotion(double[] x, double[] y, double[] along) {
  // The paper's ten frames.
  private static final int AVERAGE_REACH_FRAMES = 16;
  // The direction follows a player who turns, and a camera that does.
  private static final int DIRECTION_REACH_FRAMES = 150;

  /** Takes, for each frame of the film, how far the hand has moved since the one before. */
  static HandMotion of(Timeline timeline, List<double[]> moves) {
    double[][] fine = new double[2][];
    for (int axis = 0; axis < 2; axis++) {
      double[] places = new double[moves.size()];
      for (int i = 1; i < places.length; i++) {
        places[i] = places[i - 1] + moves.get(i)[axis];
      }
      fine[axis] = Series.lessMovingMean(timeline.smoothly(places), AVERAGE_REACH_FRAMES);
    }
    return new HandMotion(fine[0], fine[1], projected(fine[0], fine[1]));
  }

  private static double[] projected(double[] x, double[] y) {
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
