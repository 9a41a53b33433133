package undula.signal;

import java.util.Arrays;

/** Reads a loop between its samples, through a windowed sinc. */
public final class Sinc {
  private static final int PHASES = 512;

  private final float[][] taps = new float[PHASES][];

  /** Takes how many samples it reaches to either side, and its cut-off in cycles per sample. */
  public Sinc(int reach, double cutoff) {
    Arrays.setAll(taps, phase -> Windows.sinc(reach, (phase + 0.5) / PHASES, cutoff));
  }

  /** The position is not negative. */
  public float at(float[] loop, double position) {
    long whole = (long) position;
    float[] row = taps[(int) ((position - whole) * PHASES)];
    long first = whole - row.length / 2 + 1;
    float sum = 0;
    if (first >= 0 && first + row.length <= loop.length) {
      for (int i = 0, from = (int) first; i < row.length; i++) {
        sum += row[i] * loop[from + i];
      }
      return sum;
    }
    for (int i = 0; i < row.length; i++) {
      sum += row[i] * loop[Math.floorMod(first + i, loop.length)];
    }
    return sum;
  }
}
