package undula.video;

/**
 * How far each cell moves from one frame to the next, less the camera's motion.
 *
 * @param timeS the later frame's
 * @param x to the right, in pixels of the reduced picture
 * @param y downwards
 */
@SuppressWarnings("ArrayRecordComponent")
record Flow(double timeS, double stepS, float[] x, float[] y) {
  double middleS() {
    return timeS - stepS / 2;
  }

  /** In pixels a second. */
  double speed(int cell) {
    return Math.sqrt(x[cell] * x[cell] + y[cell] * y[cell]) / stepS;
  }
}
