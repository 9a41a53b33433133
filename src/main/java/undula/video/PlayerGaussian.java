package undula.video;

import undula.music.Box;
import undula.signal.Span;

/**
 * Where one player moves: one Gaussian of the mixture, in cells.
 *
 * @param columns those that are more likely this player's than a neighbour's
 */
record PlayerGaussian(double x, double y, double spreadX, double spreadY, Span columns) {
  private static final double REACH = 3;

  /** The unit in which this player's motion is measured: about the width of two hands. */
  double size() {
    return Math.max(1.5, Math.sqrt(spreadX * spreadY));
  }

  /** The radius of a hand. */
  double handSigma() {
    return Math.max(0.6, size() / 7);
  }

  CellRegion area(Grid grid) {
    return new CellRegion(
        around(x, spreadX).within(columns),
        around(y, spreadY).within(new Span(0, grid.rows())),
        grid.columns());
  }

  /** In the film's pixels. */
  Box box(Grid grid) {
    double left = Math.max(columns.from(), x - 2.2 * spreadX);
    double top = Math.max(0, y - 2.2 * spreadY);
    double right = Math.min(columns.to(), x + 1 + 2.2 * spreadX);
    double bottom = Math.min(grid.rows(), y + 1 + 2.2 * spreadY);
    int unit = grid.cellPixels();
    return new Box(
        unit * left, unit * top, unit * Math.max(1, right - left), unit * (bottom - top));
  }

  private static Span around(double centre, double spread) {
    return new Span((int) (centre - REACH * spread - 1), (int) (centre + REACH * spread) + 2);
  }
}
