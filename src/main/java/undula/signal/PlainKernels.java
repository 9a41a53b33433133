package undula.signal;

import java.util.Arrays;

/** The reference loops, for a JVM without the Vector API. */
final class PlainKernels implements Kernels {
  @Override
  public void turnAndSum(float[] re, float[] im, float[] cos, float[] sin, float[] sums) {
    Arrays.fill(sums, 0);
    for (int row = 0; row < TILE_ROWS; row++) {
      float rising = (float) row / TILE_ROWS;
      float falling = 1 - rising;
      for (int column = 0, at = row * TILE_COLUMNS; column < TILE_COLUMNS; column++, at++) {
        float real = re[at] * cos[at] + im[at] * sin[at];
        float imaginary = im[at] * cos[at] - re[at] * sin[at];
        re[at] = real;
        im[at] = imaginary;
        sums[column] += real * rising;
        sums[column + TILE_COLUMNS] += imaginary * rising;
        sums[column + 2 * TILE_COLUMNS] += real * falling;
        sums[column + 3 * TILE_COLUMNS] += imaginary * falling;
      }
    }
  }

  private static void addTimes(
      float weight, float[] x, int from, float[] out, int outFrom, int count) {
    for (int n = 0; n < count; n++) {
      out[outFrom + n] += weight * x[from + n];
    }
  }

  @Override
  public void weightedSum(
      float[] weights,
      int weightsFrom,
      int[] shifts,
      int terms,
      float[] x,
      int xFrom,
      float[] out,
      int outFrom,
      int count) {
    Arrays.fill(out, outFrom, outFrom + count, 0);
    for (int i = 0; i < terms; i++) {
      addTimes(weights[weightsFrom + i], x, xFrom + shifts[i], out, outFrom, count);
    }
  }
}
