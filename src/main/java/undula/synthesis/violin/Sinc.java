package undula.synthesis.violin;

import java.util.Arrays;
import undula.signal.Windows;

/** Reads a loop between its samples, without what would fold over when it is read faster. */
final class Sinc {
  private static final int PHASES = 512;
  private static final int ZERO_CROSSINGS = 12;

  private final float[][] taps = new float[PHASES][];

  /** Takes the fastest that it will be read, in samples for one. */
  Sinc(double speed) {
    double slowing = Math.max(1, speed);
    Arrays.setAll(
        taps,
        phase ->
            Windows.sinc((int) (ZERO_CROSSINGS * slowing), (phase + 0.5) / PHASES, 0.39 / slowing));
  }

  float at(float[] loop, double position) {
    float[] row = taps[(int) (position % 1 * PHASES)];
    int from = Math.floorMod((long) position - row.length / 2 + 1, loop.length);
    float sum = 0;
    for (int i = 0, at = from; i < row.length; i++, at = at + 1 == loop.length ? 0 : at + 1) {
      sum += row[i] * loop[at];
    }
    return sum;
  }
}
