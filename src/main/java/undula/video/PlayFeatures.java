package undula.video;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import undula.signal.Series;

/** The 20 features by which Dinesh et al. tell play from rest, from a player's fastest cells. */
final class PlayFeatures {
  static final int COUNT = 20;

  private static final int GREYS = 8;

  private final Area area;
  private final double sizePixels;
  private final double least;

  /** A cell is fast beyond the mean speed of the player's cells and twice its deviation. */
  PlayFeatures(Flows flows, Seat seat) {
    area = seat.area(flows.grid());
    sizePixels = seat.size() * Grid.CELL;
    double[] sums = {1e-9, 0, 0};
    for (int step = 0; step < flows.size(); step += Math.max(1, flows.size() / 300)) {
      for (double speed : speeds(velocities(flows.get(step)))) {
        sums[0]++;
        sums[1] += speed;
        sums[2] += speed * speed;
      }
    }
    double mean = sums[1] / sums[0];
    least = mean + 2 * Math.sqrt(Math.max(0, sums[2] / sums[0] - mean * mean)) + 1e-9;
  }

  /** In sizes of the player a second, so that the film's scale and frame rate do not matter. */
  private float[][] velocities(Flow flow) {
    float[][] both = new float[2][area.cells()];
    WindowMotion.add(both[0], area.of(flow.x()), 1 / (flow.stepS() * sizePixels));
    WindowMotion.add(both[1], area.of(flow.y()), 1 / (flow.stepS() * sizePixels));
    return both;
  }

  private static double[] speeds(float[][] both) {
    double[] speeds = new double[both[0].length];
    for (int cell = 0; cell < speeds.length; cell++) {
      speeds[cell] = Math.sqrt(both[0][cell] * both[0][cell] + both[1][cell] * both[1][cell]);
    }
    return speeds;
  }

  double[] of(Flow flow) {
    float[][] both = velocities(flow);
    double[] speeds = speeds(both);
    int[] fast = IntStream.range(0, speeds.length).filter(cell -> speeds[cell] > least).toArray();
    double[][] rows = new double[3][fast.length];
    double product = 0;
    for (int i = 0; i < fast.length; i++) {
      rows[0][i] = both[0][fast[i]];
      rows[1][i] = both[1][fast[i]];
      rows[2][i] = speeds[fast[i]];
      product += rows[0][i] * rows[1][i] / fast.length;
    }
    double[] f = new double[COUNT];
    for (int row = 0; row < 3 && fast.length > 1; row++) {
      f[3 * row] = Series.mean(rows[row]);
      f[3 * row + 2] = Series.spread(rows[row]);
      f[3 * row + 1] = f[3 * row + 2] * f[3 * row + 2];
    }
    f[9] = f[6] * fast.length * Math.pow(Grid.CELL / sizePixels, 2);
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
