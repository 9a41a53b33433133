package undula.video;

import java.util.Arrays;
import undula.signal.Kernels;
import undula.signal.Span;

/** A rectangle of a grid's cells. Its own maps have a value for each of them, row by row. */
record CellRegion(Span columns, Span rows, int gridColumns) {
  int width() {
    return columns.length();
  }

  int cells() {
    return width() * rows.length();
  }

  /** In the grid. */
  int column(int cell) {
    return columns.from() + cell % width();
  }

  int row(int cell) {
    return rows.from() + cell / width();
  }

  /** The cell so far from another, or the nearest to that within the area. */
  int moved(int cell, int across, int down) {
    int column = Math.max(0, Math.min(width() - 1, cell % width() + across));
    int row = Math.max(0, Math.min(rows.length() - 1, cell / width() + down));
    return row * width() + column;
  }

  /** Its part of a map of the whole grid. */
  float[] of(float[] map) {
    float[] own = new float[cells()];
    for (int row = 0; row < rows.length(); row++) {
      System.arraycopy(
          map, (rows.from() + row) * gridColumns + columns.from(), own, row * width(), width());
    }
    return own;
  }

  /** One of its maps through a filter, across and down. Outside it lies 0. */
  float[] blurred(float[] map, float[] taps) {
    int reach = taps.length / 2;
    int stride = width() + 2 * reach;
    int count = (stride * rows.length() + 31) / 32 * 32;
    float[] padded = new float[count + stride * taps.length];
    for (int row = 0; row < rows.length(); row++) {
      System.arraycopy(map, row * width(), padded, (row + reach) * stride + reach, width());
    }
    int[] down = Kernels.consecutive(taps.length);
    Arrays.setAll(down, i -> i * stride);
    float[] half = new float[count + taps.length];
    Kernels.best().weightedSum(taps, 0, down, taps.length, padded, 0, half, 0, count);
    Kernels.best()
        .weightedSum(
            taps, 0, Kernels.consecutive(taps.length), taps.length, half, 0, padded, 0, count);
    float[] out = new float[cells()];
    for (int row = 0; row < rows.length(); row++) {
      System.arraycopy(padded, row * stride, out, row * width(), width());
    }
    return out;
  }
}
