package undula.pipeline.slides;

/**
 * An S-shaped rise from 0 to 1, whose halves may differ in length.
 *
 * @param middleFrame where it passes 0.5
 * @param firstFrames from 0.1 to 0.5
 * @param secondFrames from 0.5 to 0.9
 */
record GlideCurve(
    GlideCurve.Shape shape, double middleFrame, double firstFrames, double secondFrames) {
  /** Each passes 0.1 at -1 and 0.9 at 1. */
  enum Shape {
    LOGISTIC,
    COSINE,
    LINEAR;

    private static final double LOGISTIC_SLOPE = Math.log(9);
    private static final double COSINE_SLOPE = Math.asin(0.8);

    double at(double x) {
      return switch (this) {
        case LOGISTIC ->
            Math.abs(x) > 5 ? (x > 0 ? 1 : 0) : 1 / (1 + Math.exp(-LOGISTIC_SLOPE * x));
        case COSINE ->
            Math.abs(COSINE_SLOPE * x) > Math.PI / 2
                ? (x > 0 ? 1 : 0)
                : 0.5 + Math.sin(COSINE_SLOPE * x) / 2;
        case LINEAR -> Math.max(0, Math.min(1, 0.5 + 0.4 * x));
      };
    }
  }

  double at(double frame) {
    return shape.at((frame - middleFrame) / (frame < middleFrame ? firstFrames : secondFrames));
  }

  double startFrame() {
    return middleFrame - firstFrames;
  }

  double endFrame() {
    return middleFrame + secondFrames;
  }

  double frames() {
    return firstFrames + secondFrames;
  }
}
