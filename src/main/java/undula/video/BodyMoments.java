package undula.video;

/**
 * Where a player's body and instrument are at one time, in cells. Unlike a {@link PlayerGaussian}
 * it follows their sway, and leaves the bow out.
 *
 * @param left the end that reaches furthest to the picture's left
 * @param right the same to the right: a violin's scroll, unless the film is mirrored
 */
record BodyMoments(double x, double y, double spreadX, double spreadY, End left, End right) {
  // How steeply the cells further out count more for an end, for each spread.
  private static final double END_STEEPNESS = 3;
  // What lies further out is more likely a stray cell than the instrument.
  private static final double MOST_END_SPREADS = 2.5;

  record End(double x, double y) {}

  /** Takes a weight for each cell of an area. They sum to 1. */
  static BodyMoments of(CellRegion area, float[] weights) {
    double[] sums = new double[4];
    for (int cell = 0; cell < weights.length; cell++) {
      double x = area.column(cell);
      double y = area.row(cell);
      sums[0] += weights[cell] * x;
      sums[1] += weights[cell] * y;
      sums[2] += weights[cell] * x * x;
      sums[3] += weights[cell] * y * y;
    }
    double spreadX = Math.sqrt(Math.max(1, sums[2] - sums[0] * sums[0]));
    return new BodyMoments(
        sums[0],
        sums[1],
        spreadX,
        Math.sqrt(Math.max(1, sums[3] - sums[1] * sums[1])),
        end(area, weights, sums[0], -spreadX),
        end(area, weights, sums[0], spreadX));
  }

  /** On the side of the left hand. */
  End end(boolean mirrored) {
    return mirrored ? left : right;
  }

  private static End end(CellRegion area, float[] weights, double x, double spreadX) {
    double[] ofColumn = new double[area.width()];
    for (int cell = 0; cell < ofColumn.length; cell++) {
      ofColumn[cell] =
          Math.exp(END_STEEPNESS * Math.min(MOST_END_SPREADS, (area.column(cell) - x) / spreadX));
    }
    double[] sums = new double[3];
    for (int cell = 0; cell < weights.length; cell++) {
      double weight = weights[cell] * ofColumn[cell % ofColumn.length];
      sums[0] += weight * area.column(cell);
      sums[1] += weight * area.row(cell);
      sums[2] += weight;
    }
    return new End(sums[0] / sums[2], sums[1] / sums[2]);
  }
}
