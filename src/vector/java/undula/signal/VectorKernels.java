package undula.signal;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loops on the Vector API. Each lane holds one output, so sums keep the plain loop's order.
 * Each method is small and called often, since the API is very slow until the JIT has compiled it.
 */
final class VectorKernels implements Kernels {
  // Four sums in flight hide the adder's delay, and callers work in rows of 32.
  private static final VectorSpecies<Float> FLOATS =
      FloatVector.SPECIES_PREFERRED.length() > 8
          ? FloatVector.SPECIES_256
          : FloatVector.SPECIES_PREFERRED;
  // The JIT does not know the class of a running sum, so a call on one may put it on the heap, by
  // the luck of the profile. Sums are therefore arguments within a loop, and cast to this after it.
  private static final Class<? extends FloatVector> EXACT =
      FLOATS.vectorType().asSubclass(FloatVector.class);
  private static final int LANES = FLOATS.length();

  private final Kernels plain = new PlainKernels();

  @Override
  public void turnAndSum(float[] re, float[] im, float[] cos, float[] sin, float[] sums) {
    for (int column = 0; column < TILE_COLUMNS; column += LANES) {
      turnColumns(re, im, cos, sin, sums, column);
    }
  }

  private static void turnColumns(
      float[] re, float[] im, float[] cos, float[] sin, float[] sums, int column) {
    FloatVector risingRe = FloatVector.zero(FLOATS);
    FloatVector risingIm = risingRe;
    FloatVector fallingRe = risingRe;
    FloatVector fallingIm = risingRe;
    for (int row = 0, at = column; row < TILE_ROWS; row++, at += TILE_COLUMNS) {
      FloatVector x = FloatVector.fromArray(FLOATS, re, at);
      FloatVector y = FloatVector.fromArray(FLOATS, im, at);
      FloatVector c = FloatVector.fromArray(FLOATS, cos, at);
      FloatVector s = FloatVector.fromArray(FLOATS, sin, at);
      FloatVector real = x.mul(c).add(y.mul(s));
      FloatVector imaginary = y.mul(c).sub(x.mul(s));
      real.intoArray(re, at);
      imaginary.intoArray(im, at);
      FloatVector rising = FloatVector.broadcast(FLOATS, (float) row / TILE_ROWS);
      FloatVector falling = FloatVector.broadcast(FLOATS, 1 - (float) row / TILE_ROWS);
      risingRe = real.mul(rising).add(risingRe);
      risingIm = imaginary.mul(rising).add(risingIm);
      fallingRe = real.mul(falling).add(fallingRe);
      fallingIm = imaginary.mul(falling).add(fallingIm);
    }
    EXACT.cast(risingRe).intoArray(sums, column);
    EXACT.cast(risingIm).intoArray(sums, column + TILE_COLUMNS);
    EXACT.cast(fallingRe).intoArray(sums, column + 2 * TILE_COLUMNS);
    EXACT.cast(fallingIm).intoArray(sums, column + 3 * TILE_COLUMNS);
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
    int n = 0;
    for (; n <= count - 4 * LANES; n += 4 * LANES) {
      fourVectors(weights, weightsFrom, shifts, terms, x, xFrom + n, out, outFrom + n);
    }
    if (n < count) {
      plain.weightedSum(
          weights, weightsFrom, shifts, terms, x, xFrom + n, out, outFrom + n, count - n);
    }
  }

  private static void fourVectors(
      float[] weights,
      int weightsFrom,
      int[] shifts,
      int terms,
      float[] x,
      int xFrom,
      float[] out,
      int outFrom) {
    FloatVector a = FloatVector.zero(FLOATS);
    FloatVector b = a;
    FloatVector c = a;
    FloatVector d = a;
    for (int i = 0; i < terms; i++) {
      FloatVector weight = FloatVector.broadcast(FLOATS, weights[weightsFrom + i]);
      int from = xFrom + shifts[i];
      a = weight.mul(FloatVector.fromArray(FLOATS, x, from)).add(a);
      b = weight.mul(FloatVector.fromArray(FLOATS, x, from + LANES)).add(b);
      c = weight.mul(FloatVector.fromArray(FLOATS, x, from + 2 * LANES)).add(c);
      d = weight.mul(FloatVector.fromArray(FLOATS, x, from + 3 * LANES)).add(d);
    }
    EXACT.cast(a).intoArray(out, outFrom);
    EXACT.cast(b).intoArray(out, outFrom + LANES);
    EXACT.cast(c).intoArray(out, outFrom + 2 * LANES);
    EXACT.cast(d).intoArray(out, outFrom + 3 * LANES);
  }
}
