package undula.signal;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorSpecies;

/** The byte loops on the Vector API. Each method is small, so that the JIT compiles it early. */
final class VectorByteKernels implements ByteKernels {
  // Four vectors must not be longer than a row's step.
  private static final VectorSpecies<Byte> BYTES =
      ByteVector.SPECIES_PREFERRED.length() > ROW_STEP / 4
          ? ByteVector.SPECIES_256
          : ByteVector.SPECIES_PREFERRED;
  // A cast to this keeps a sum off the heap, as in VectorKernels.
  private static final Class<? extends ByteVector> EXACT =
      BYTES.vectorType().asSubclass(ByteVector.class);
  private static final int LANES = BYTES.length();
  private static final int ROWS_PER_LOOP = 8;

  @Override
  public void addRows(
      byte[] x, int from, int[] shifts, int start, byte[] out, int outFrom, int count) {
    // Along a long row the JIT checks bounds once, not at every load.
    int inLoops = count > ROW_STEP ? shifts.length / ROWS_PER_LOOP * ROWS_PER_LOOP : 0;
    for (int n = 0; n < count; n += 4 * LANES) {
      addFour(x, from + n, shifts, inLoops, (byte) start, out, outFrom + n);
    }
    for (int row = 0; row < inLoops; row += ROWS_PER_LOOP) {
      addEightRows(x, from, shifts, row, out, outFrom, count);
    }
  }

  private static void addEightRows(
      byte[] x, int from, int[] shifts, int row, byte[] out, int to, int count) {
    int a = from + shifts[row];
    int b = from + shifts[row + 1];
    int c = from + shifts[row + 2];
    int d = from + shifts[row + 3];
    int e = from + shifts[row + 4];
    int f = from + shifts[row + 5];
    int g = from + shifts[row + 6];
    int h = from + shifts[row + 7];
    for (int n = 0; n < count; n += LANES) {
      ByteVector.fromArray(BYTES, out, to + n)
          .add(ByteVector.fromArray(BYTES, x, a + n))
          .add(ByteVector.fromArray(BYTES, x, b + n))
          .add(ByteVector.fromArray(BYTES, x, c + n))
          .add(ByteVector.fromArray(BYTES, x, d + n))
          .add(ByteVector.fromArray(BYTES, x, e + n))
          .add(ByteVector.fromArray(BYTES, x, f + n))
          .add(ByteVector.fromArray(BYTES, x, g + n))
          .add(ByteVector.fromArray(BYTES, x, h + n))
          .intoArray(out, to + n);
    }
  }

  private static void addFour(
      byte[] x, int from, int[] shifts, int firstRow, byte start, byte[] out, int to) {
    ByteVector a = ByteVector.broadcast(BYTES, start);
    ByteVector b = a;
    ByteVector c = a;
    ByteVector d = a;
    for (int row = firstRow; row < shifts.length; row++) {
      int shift = shifts[row];
      a = ByteVector.fromArray(BYTES, x, from + shift).add(a);
      b = ByteVector.fromArray(BYTES, x, from + shift + LANES).add(b);
      c = ByteVector.fromArray(BYTES, x, from + shift + 2 * LANES).add(c);
      d = ByteVector.fromArray(BYTES, x, from + shift + 3 * LANES).add(d);
    }
    EXACT.cast(a).intoArray(out, to);
    EXACT.cast(b).intoArray(out, to + LANES);
    EXACT.cast(c).intoArray(out, to + 2 * LANES);
    EXACT.cast(d).intoArray(out, to + 3 * LANES);
  }

  @Override
  public void maxRows(byte[] x, int from, int[] shifts, byte[] out, int outFrom, int count) {
    for (int n = 0; n < count; n += 2 * LANES) {
      maxTwo(x, from + n, shifts, out, outFrom + n);
    }
  }

  private static void maxTwo(byte[] x, int from, int[] shifts, byte[] out, int to) {
    ByteVector a = ByteVector.broadcast(BYTES, Byte.MIN_VALUE);
    ByteVector b = a;
    for (int shift : shifts) {
      a = ByteVector.fromArray(BYTES, x, from + shift).max(a);
      b = ByteVector.fromArray(BYTES, x, from + shift + LANES).max(b);
    }
    EXACT.cast(a).intoArray(out, to);
    EXACT.cast(b).intoArray(out, to + LANES);
  }

  @Override
  public void keepBest(
      byte[] values, int from, int label, byte[] best, byte[] labels, int to, int count) {
    ByteVector labelled = ByteVector.broadcast(BYTES, (byte) label);
    for (int n = 0; n < count; n += LANES) {
      ByteVector value = ByteVector.fromArray(BYTES, values, from + n);
      ByteVector before = ByteVector.fromArray(BYTES, best, to + n);
      ByteVector.fromArray(BYTES, labels, to + n)
          .blend(labelled, before.lt(value))
          .intoArray(labels, to + n);
      before.max(value).intoArray(best, to + n);
    }
  }
}
