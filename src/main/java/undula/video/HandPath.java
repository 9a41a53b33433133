package undula.video;

import undula.dsp.Series;
import undula.music.Box;

/** Where a hand is at each glance, and its radius. All are in cells. */
@SuppressWarnings("ArrayRecordComponent")
record HandPath(double[] x, double[] y, double sigma) {
  /** The side of its box, in radii. */
  private static final double SIDE = 5;

  private static double position(double timeS) {
    return timeS / Glance.STEP_S - 0.5;
  }

  /** In the film's pixels. */
  Box box(double timeS, Grid grid) {
    double side = SIDE * sigma * grid.cellPixels();
    double across = (Series.at(x, position(timeS)) + 0.5) * grid.cellPixels();
    double down = (Series.at(y, position(timeS)) + 0.5) * grid.cellPixels();
    return new Box(across - side / 2, down - side / 2, side, side);
  }

  /** The mean flow on the hand, in the film's pixels. */
  double[] meanFlow(Flow flow, Grid grid) {
    double across = Series.at(x, position(flow.middleS()));
    double down = Series.at(y, position(flow.middleS()));
    double[] sums = {0, 0, 1e-12};
    for (int row = (int) Math.max(0, down - 3 * sigma);
        row < Math.min(grid.rows(), down + 3 * sigma);
        row++) {
      for (int column = (int) Math.max(0, across - 3 * sigma);
          column < Math.min(grid.columns(), across + 3 * sigma);
          column++) {
        double weight =
            Math.exp(
                -(Math.pow(column - across, 2) + Math.pow(row - down, 2)) / (2 * sigma * sigma));
        sums[0] += weight * flow.x()[row * grid.columns() + column];
        sums[1] += weight * flow.y()[row * grid.columns() + column];
        sums[2] += weight;
      }
    }
    return new double[] {
      grid.reduction() * sums[0] / sums[2], grid.reduction() * sums[1] / sums[2]
    };
  }
}
