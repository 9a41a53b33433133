package undula.video;

import java.util.function.UnaryOperator;

/**
 * How far each cell moves from one frame to the next, less the camera's motion.
 *
 * @param timeS the later frame's
 * @param x to the right, in pixels of the reduced picture
 * @param y downwards
 */
@SuppressWarnings("ArrayRecordComponent")
record FlowField(double timeS, double stepS, float[] x, float[] y) {
  double middleS() {
    return timeS - stepS / 2;
  }

  /** Of a region's cells alone. */
  FlowField within(CellRegion area) {
    return mapped(area::of);
  }

  FlowField mapped(UnaryOperator<float[]> ofAxis) {
    return new FlowField(timeS, stepS, ofAxis.apply(x), ofAxis.apply(y));
  }

  /** In pixels a second. */
  double speed(int cell) {
    return Math.sqrt(x[cell] * x[cell] + y[cell] * y[cell]) / stepS;
  }

  /** Of a region's cells, across and down, in units of so many pixels a second. */
  float[][] velocities(CellRegion area, double unitPixels) {
    float[][] both = new float[2][area.cells()];
    WindowMotion.add(both[0], area.of(x), 1 / (stepS * unitPixels));
    WindowMotion.add(both[1], area.of(y), 1 / (stepS * unitPixels));
    return both;
  }
}
