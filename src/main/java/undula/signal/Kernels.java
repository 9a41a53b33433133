package undula.signal;

import java.util.stream.IntStream;

/**
 * The inner loops, in a plain form and in one tuned with the Vector API. The two give the same
 * bits, so results do not depend on the processor.
 */
public interface Kernels {
  /** The shape of the tiles of {@link #turnAndSum}, which are stored row by row. */
  int TILE_ROWS = 40;

  int TILE_COLUMNS = 16;

  /**
   * A weighted sum of shifted rows, which is a filter, a resampler or a correlation: sets {@code
   * out[outFrom + n]} to the sum over i of {@code weights[weightsFrom + i] * x[xFrom + shifts[i] +
   * n]}, for n below {@code count}.
   */
  void weightedSum(
      float[] weights,
      int weightsFrom,
      int[] shifts,
      int terms,
      float[] x,
      int xFrom,
      float[] out,
      int outFrom,
      int count);

  /**
   * Turns a tile of complex samples by a tile of unit phasors, in place, and sums each column under
   * a rising and a falling ramp. Each call moves the next harmonic down to 0 Hz.
   *
   * @param sums gets four rows: rising real and imaginary, then falling real and imaginary
   */
  void turnAndSum(float[] re, float[] im, float[] cos, float[] sin, float[] sums);

  /** The tuned kernels where the JVM has the Vector API, else the plain ones. */
  static Kernels best() {
    return KernelChoice.FLOATS;
  }

  /** The shifts 0, 1, 2 and so on, which make {@link #weightedSum} a correlation. */
  static int[] consecutive(int terms) {
    return IntStream.range(0, terms).toArray();
  }
}
