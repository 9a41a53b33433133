package undula.published.dinesh;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.util.MathArrays;
import undula.signal.Series;

/** The 20 features by which Dinesh et al. tell play from rest, from a player's fastest cells. */
public final class PlayRestFeatures {
  public static final int COUNT = 20;

  private static final int GREYS = 8;

  private final double cellArea;
  private final double least;

  /**
   * A cell is fast beyond the mean speed of the player's cells and twice its deviation. Lengths are
   * in sizes of the player, so that the film's scale does not matter.
   *
   * @param sample the velocities in some frames from all over the film
   */
  public PlayRestFeatures(Stream<float[][]> sample, double cellSide) {
    cellArea = cellSide * cellSide;
    SummaryStatistics speeds = new SummaryStatistics();
    sample.map(PlayRestFeatures::speeds).flatMapToDouble(Arrays::stream).forEach(speeds::addValue);
    least = speeds.getMean() + 2 * Math.sqrt(speeds.getPopulationVariance()) + 1e-9;
  }

  private static double[] speeds(float[][] velocities) {
    float[] x = velocities[0];
    float[] y = velocities[1];
    double[] speeds = new double[x.length];
    Arrays.setAll(speeds, cell -> Math.sqrt(x[cell] * x[cell] + y[cell] * y[cell]));
    return speeds;
  }

  /**
   * The mean, variance and deviation of the velocity across, down and of the speed; the sum of the
   * speeds; the principal axes and their variances; and the texture.
   *
   * @param velocities of one frame's cells, across and down
   */
  public double[] of(float[][] velocities) {
    double[] speeds = speeds(velocities);
    int[] fast = IntStream.range(0, speeds.length).filter(cell -> speeds[cell] > least).toArray();
    double[][] rows = new double[3][fast.length];
    double product = 0;
    for (int i = 0; i < fast.length; i++) {
      rows[0][i] = velocities[0][fast[i]];
      rows[1][i] = velocities[1][fast[i]];
      rows[2][i] = speeds[fast[i]];
      product += rows[0][i] * rows[1][i] / fast.length;
    }
    double[] f = new double[COUNT];
    for (int row = 0; row < 3 && fast.length > 1; row++) {
      f[3 * row] = Series.mean(rows[row]);
      f[3 * row + 2] = Series.spread(rows[row]);
      f[3 * row + 1] = f[3 * row + 2] * f[3 * row + 2];
    }
    f[9] = f[6] * fast.length * cellArea;
    double covariance = fast.length > 1 ? product - f[0] * f[3] : 0;
    double apart = Math.hypot((f[1] - f[4]) / 2, covariance);
    double angle = Math.atan2(2 * covariance, f[1] - f[4]) / 2;
    double[] axes = {
      Math.cos(angle),
      Math.sin(angle),
      -Math.sin(angle),
      Math.cos(angle),
      (f[1] + f[4]) / 2 + apart,
      (f[1] + f[4]) / 2 - apart
    };
    System.arraycopy(axes, 0, f, 10, axes.length);
    System.arraycopy(texture(speeds, fast), 0, f, 16, 4);
    // A few frames move a hundred times as much as most.
    return Arrays.stream(f)
        .map(value -> Math.signum(value) * Math.log1p(3 * Math.abs(value)))
        .toArray();
  }

  /** Energy, correlation, contrast and homogeneity of the speeds of neighbouring cells. */
  private double[] texture(double[] speeds, int[] fast) {
    double[] pairs = new double[GREYS * GREYS];
    double[] a = new double[fast.length];
    double[] b = new double[fast.length];
    double[] texture = new double[4];
    for (int i = 0; i < fast.length; i++) {
      a[i] = Math.min(GREYS - 1, Math.floor(2 * speeds[fast[i]] / least));
      b[i] = Math.min(GREYS - 1, Math.floor(2 * speeds[(fast[i] + 1) % speeds.length] / least));
      pairs[(int) (a[i] * GREYS + b[i])] += 1.0 / fast.length;
      texture[2] += Math.pow(a[i] - b[i], 2) / fast.length;
      texture[3] += 1 / (1 + Math.abs(a[i] - b[i])) / fast.length;
    }
    texture[0] = MathArrays.linearCombination(pairs, pairs);
    texture[1] = Series.correlation(a, 0, b, 0, fast.length);
    return texture;
  }
}
