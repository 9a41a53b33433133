package undula.video;

/**
 * Where a player's body and instrument are at one time, in cells. Unlike a {@link PlayerGaussian}
 * it follows their sway, and leaves the bow out.
 *
 * @param left the end that reaches furthest to the picture's left
 * @param right the same to the right: a violin's scroll, unless the film is mirrored
 */
record BodyMoments(
    double x, double y, double spreadX, double spreadY, Moments left, Moments right) {
  // How steeply the cells further out count more for an end, for each spread.
  private static final double END_STEEPNESS = 3;
  // What lies further out is more likely a stray cell than the instrument.
  private static final double MOST_END_SPREADS = 2.5;

  /** Takes a weight for each cell of an area. */
  static BodyMoments of(CellRegion area, float[] weights) {
    Moments all = Moments.of(area, cell -> weights[cell]);
    double spreadX = Math.sqrt(Math.max(1, all.varianceX()));
    return new BodyMoments(
        all.x(),
        all.y(),
        spreadX,
        Math.sqrt(Math.max(1, all.varianceY())),
        end(area, weights, all.x(), -spreadX),
        end(area, weights, all.x(), spreadX));
  }

  /** On the side of the left hand. */
  Moments end(boolean mirrored) {
    return mirrored ? left : right;
  }

  private static Moments end(CellRegion area, float[] weights, double x, double spreadX) {
    double[] ofColumn = new double[area.width()];
    for (int cell = 0; cell < ofColumn.length; cell++) {
      ofColumn[cell] =
          Math.exp(END_STEEPNESS * Math.min(MOST_END_SPREADS, (area.column(cell) - x) / spreadX));
    }
    return Moments.of(area, cell -> weights[cell] * ofColumn[cell % ofColumn.length]);
  }
}
