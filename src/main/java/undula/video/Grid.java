package undula.video;

/**
 * The square cells in which motion is measured.
 *
 * @param reduction the film's pixels for one of the reduced picture, across or down
 */
record Grid(int columns, int rows, int reduction) {
  /** In pixels of the reduced picture. */
  static final int CELL = 6;

  // A hand spans a few cells at this height, even in a wide shot.
  private static final double SHORT_SIDE_PIXELS = 280;

  static Grid of(int width, int height) {
    int reduction = (int) Math.max(1, Math.round(Math.min(width, height) / SHORT_SIDE_PIXELS));
    return new Grid(width / reduction / CELL, height / reduction / CELL, reduction);
  }

  int cells() {
    return columns * rows;
  }

  /** The film's pixels along one side of a cell. */
  int cellPixels() {
    return CELL * reduction;
  }
}
