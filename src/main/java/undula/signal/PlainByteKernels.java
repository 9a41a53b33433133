package undula.signal;

import java.util.Arrays;

/** The reference loops, for a JVM without the Vector API. */
final class PlainByteKernels implements ByteKernels {
  @Override
  public void addRows(
      byte[] x, int from, int[] shifts, int start, byte[] out, int outFrom, int count) {
    Arrays.fill(out, outFrom, outFrom + count, (byte) start);
    for (int shift : shifts) {
      for (int n = 0; n < count; n++) {
        out[outFrom + n] = (byte) (out[outFrom + n] + x[from + shift + n]);
      }
    }
  }

  @Override
  public void maxRows(byte[] x, int from, int[] shifts, byte[] out, int outFrom, int count) {
    Arrays.fill(out, outFrom, outFrom + count, Byte.MIN_VALUE);
    for (int shift : shifts) {
      for (int n = 0; n < count; n++) {
        out[outFrom + n] = (byte) Math.max(out[outFrom + n], x[from + shift + n]);
      }
    }
  }

  @Override
  public void keepBest(
      byte[] values, int from, int label, byte[] best, byte[] labels, int to, int count) {
    for (int n = 0; n < count; n++) {
      if (values[from + n] > best[to + n]) {
        best[to + n] = values[from + n];
        labels[to + n] = (byte) label;
      }
    }
  }
}
