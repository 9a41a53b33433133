package undula.pipeline.sources.dry;

import java.util.Arrays;
import undula.music.Pitch;
import undula.signal.Kernels;
import undula.signal.Series;
import undula.signal.Sound;
import undula.signal.Windows;

/**
 * The harmonics along a coarse F0 track, each heterodyned to 0 Hz by the track's own phase. A
 * narrow filter then moves with the vibrato, and smooths only the track's error.
 */
final class Baseband {
  private static final int ROWS = Kernels.TILE_ROWS;
  private static final int COLUMNS = Kernels.TILE_COLUMNS;
  private static final int COLUMNS_PER_FRAME = Sound.HOP_SAMPLES / ROWS;
  private static final double COLUMN_HZ = (double) Sound.RATE_HZ / ROWS;

  private final double[] guideCents;
  private final double[] hz;
  private final int lead;
  private final int filtered;

  /** The real and imaginary part of each harmonic, at one value for each column. */
  private final float[][] low;

  private final float[] re = new float[ROWS * COLUMNS];
  private final float[] im = new float[ROWS * COLUMNS];
  private final float[] cos = new float[ROWS * COLUMNS];
  private final float[] sin = new float[ROWS * COLUMNS];
  private final float[] sums = new float[4 * COLUMNS];

  /**
   * Demodulates along a track that starts at a frame of the sound.
   *
   * @param longestSigmaS of the windows that will be measured in
   */
  Baseband(Sound sound, int firstFrame, double[] guideCents, int harmonics, double longestSigmaS) {
    this.guideCents = guideCents;
    hz = new double[guideCents.length];
    Arrays.setAll(hz, i -> Pitch.hz(guideCents[i]));
    int taps = Windows.gaussian(COLUMN_HZ * longestSigmaS).length;
    // Whole vectors, with one column before the first frame and one after the last.
    filtered = (COLUMNS_PER_FRAME * hz.length + 31) / 32 * 32;
    lead = taps / 2 + 2;
    int columns = filtered + taps + 1;
    low = new float[2 * harmonics][columns + COLUMNS + 1];
    int firstSample = sound.centre(firstFrame) - lead * ROWS;
    double phase = 0;
    for (int tile = 0; tile < columns; tile += COLUMNS) {
      for (int column = 0; column < COLUMNS; column++) {
        double frame = (tile + column - lead + 0.5) / COLUMNS_PER_FRAME;
        double step = 2 * Math.PI * Series.cubicAt(hz, frame) / Sound.RATE_HZ;
        load(sound.samples(), column, firstSample + (tile + column) * ROWS, phase, step);
        phase += ROWS * step;
        phase -= 2 * Math.PI * Math.floor(phase / (2 * Math.PI));
      }
      Arrays.fill(im, 0);
      for (int h = 0; h < harmonics; h++) {
        Kernels.best().turnAndSum(re, im, cos, sin, sums);
        gather(0, low[2 * h], tile);
        gather(COLUMNS, low[2 * h + 1], tile);
      }
    }
  }

  /** Measures in a Gaussian window with this standard deviation. */
  Harmonics measure(double sigmaS) {
    float[] taps = Windows.gaussian(COLUMN_HZ * sigmaS);
    int[] shifts = Kernels.consecutive(taps.length);
    int from = lead - taps.length / 2 - 1;
    float[] x = new float[filtered];
    float[] y = new float[filtered];
    int count = low.length / 2;
    Harmonics harmonics =
        new Harmonics(guideCents, new double[count][hz.length], new double[count][hz.length]);
    for (int h = 0; h < count; h++) {
      Kernels.best().weightedSum(taps, 0, shifts, taps.length, low[2 * h], from, x, 0, filtered);
      Kernels.best()
          .weightedSum(taps, 0, shifts, taps.length, low[2 * h + 1], from, y, 0, filtered);
      read(x, y, h, harmonics);
    }
    return harmonics;
  }

  private void read(float[] x, float[] y, int h, Harmonics into) {
    double[] offCents = into.offCents()[h];
    double[] power = into.power()[h];

    double scale = Pitch.CENTS_PER_NEPER / (2 * Math.PI * (h + 1));
    for (int i = 0, at = 1; i < hz.length; i++, at += COLUMNS_PER_FRAME) {
      double square = (double) x[at] * x[at] + (double) y[at] * y[at];
      double perSquare = square > 0 ? COLUMN_HZ / 2 / square : 0;
      double dx = x[at + 1] - x[at - 1];
      double dy = y[at + 1] - y[at - 1];
      power[i] = 2 * square / (ROWS * ROWS);
      // At a null the phase can turn at any speed.
      offCents[i] =
          Math.max(-300, Math.min(300, scale * (x[at] * dy - y[at] * dx) * perSquare / hz[i]));
    }
  }

  private void load(float[] samples, int column, int firstSample, double phase, double step) {
    double c = Math.cos(phase);
    double s = Math.sin(phase);
    double stepCos = Math.cos(step);
    double stepSin = Math.sin(step);
    for (int row = 0, at = column; row < ROWS; row++, at += COLUMNS) {
      int sample = firstSample + row;
      re[at] = sample >= 0 && sample < samples.length ? samples[sample] : 0;
      cos[at] = (float) c;
      sin[at] = (float) s;
      double next = c * stepCos - s * stepSin;
      s = s * stepCos + c * stepSin;
      c = next;
    }
  }

  /** One column's rising ramp and the next one's falling ramp make a triangular window. */
  private void gather(int part, float[] values, int tile) {
    values[tile] += sums[part + 2 * COLUMNS];
    for (int column = 1; column < COLUMNS; column++) {
      values[tile + column] = sums[part + column - 1] + sums[part + 2 * COLUMNS + column];
    }
    values[tile + COLUMNS] = sums[part + COLUMNS - 1];
  }
}
