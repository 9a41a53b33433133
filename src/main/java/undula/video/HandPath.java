package undula.video;

import undula.music.Box;
import undula.signal.Series;

/** Where a hand is at each keyframe, and its radius. All are in cells. */
@SuppressWarnings("ArrayRecordComponent")
record HandPath(double[] x, double[] y, double sigma) {
  /** The side of its box, in radii. */
  private static final double SIDE = 5;

  private static double position(double timeS) {
    return timeS / Keyframes.STEP_S - 0.5;
  }

  /** In the film's pixels. */
  Box box(double timeS, Grid grid) {
    double side = SIDE * sigma * grid.cellPixels();
    double across = (column(timeS) + 0.5) * grid.cellPixels();
    double down = (row(timeS) + 0.5) * grid.cellPixels();
    return new Box(across - side / 2, down - side / 2, side, side);
  }

  double column(double timeS) {
    return Series.at(x, position(timeS));
  }

  double row(double timeS) {
    return Series.at(y, position(timeS));
  }
}
