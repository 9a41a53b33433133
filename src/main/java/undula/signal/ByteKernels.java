package undula.signal;

/**
 * The loops of template matching, on rows of bytes, in a plain form and in one tuned with the
 * Vector API. The two give the same bytes. Counts must be multiples of {@link #ROW_STEP}.
 */
public interface ByteKernels {
  int ROW_STEP = 128;

  /**
   * A sum of shifted rows, which wraps: sets {@code out[outFrom + n]} to {@code start} plus the sum
   * of {@code x[from + shift + n]} over the shifts.
   */
  void addRows(byte[] x, int from, int[] shifts, int start, byte[] out, int outFrom, int count);

  /** The same with the maximum in place of the sum. */
  void maxRows(byte[] x, int from, int[] shifts, byte[] out, int outFrom, int count);

  /** Where a value beats the best so far, it becomes the best, and its label is kept. */
  void keepBest(byte[] values, int from, int label, byte[] best, byte[] labels, int to, int count);

  /** The tuned kernels where the JVM has the Vector API, else the plain ones. */
  static ByteKernels best() {
    return KernelChoice.BYTES;
  }

  /** The least multiple of {@link #ROW_STEP} that holds so many values. */
  static int wholeRow(int count) {
    return (count + ROW_STEP - 1) / ROW_STEP * ROW_STEP;
  }
}
