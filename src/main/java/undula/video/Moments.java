package undula.video;

import java.util.function.IntToDoubleFunction;

/** The weighted mean and variance of the places of some cells, across and down, in the grid. */
record Moments(double x, double y, double varianceX, double varianceY) {
  static Moments of(CellRegion region, IntToDoubleFunction weightOfCell) {
    double total = 1e-12;
    double x = 0;
    double y = 0;
    double xx = 0;
    double yy = 0;
    for (int cell = 0; cell < region.cells(); cell++) {
      double weight = weightOfCell.applyAsDouble(cell);
      total += weight;
      x += weight * region.column(cell);
      y += weight * region.row(cell);
      xx += weight * region.column(cell) * region.column(cell);
      yy += weight * region.row(cell) * region.row(cell);
    }
    return new Moments(
        x / total, y / total, (xx - x * x / total) / total, (yy - y * y / total) / total);
  }
}
