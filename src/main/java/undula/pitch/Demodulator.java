package undula.pitch;

import java.util.Arrays;
import java.util.function.Function;
import org.apache.commons.math3.util.MathArrays;
import undula.dsp.Kernels;
import undula.dsp.Series;
import undula.dsp.Sound;
import undula.dsp.Windows;
import undula.music.Pitch;

/**
 * Measures the harmonics along a roughly known pitch line. Each is turned down to 0 Hz by the
 * line's own phase, so its narrow filter moves with the vibrato. Only the line's error is smoothed,
 * and a second pass removes most of that, so the window does not shrink the extent.
 */
public final class Demodulator {
  private static final int MOST_HARMONICS = 20;
  private static final double HIGHEST_HZ = 6500;
  // Short beside a vibrato's cycle, and long enough to hide beats with the last note's echo.
  private static final double SIGMA_S = 0.012;
  // Leaves under 0.1 % of the neighbouring harmonics.
  private static final double LEAST_SIGMA_PERIODS = 0.6;
  private static final double GUIDE_SIGMA_FRAMES = 1;
  private static final int MOST_PASSES = 3;
  private static final double SETTLED_CENTS = 2;
  private static final int ROWS = Kernels.TILE_ROWS;
  private static final int COLUMNS = Kernels.TILE_COLUMNS;
  private static final int COLUMNS_PER_FRAME = Sound.HOP_SAMPLES / ROWS;
  private static final double COLUMN_HZ = (double) Sound.RATE_HZ / ROWS;

  private final Sound sound;
  private final float[] re = new float[ROWS * COLUMNS];
  private final float[] im = new float[ROWS * COLUMNS];
  private final float[] cos = new float[ROWS * COLUMNS];
  private final float[] sin = new float[ROWS * COLUMNS];
  private final float[] sums = new float[4 * COLUMNS];

  public Demodulator(Sound sound) {
    this.sound = sound;
  }

  /** The standard deviation in time of the window in which a note at this pitch is measured. */
  public static double blurS(double hz) {
    return Math.max(SIGMA_S, LEAST_SIGMA_PERIODS / hz);
  }

  /** Measures again and again, each time along what was last found. The line must not leap. */
  public Harmonics refine(
      int firstFrame, double[] roughCents, Function<Harmonics, double[][]> weights) {
    Harmonics found = measure(firstFrame, Series.smooth(roughCents, GUIDE_SIGMA_FRAMES));
    double[] cents = found.cents(weights.apply(found));
    for (int pass = 1; pass < MOST_PASSES; pass++) {
      found = measure(firstFrame, cents);
      double[] next = found.cents(weights.apply(found));
      if (MathArrays.distance1(next, cents) < SETTLED_CENTS * cents.length) {
        break;
      }
      cents = next;
    }
    return found;
  }

  /** Measures once, along a line that starts at a frame of the sound. */
  public Harmonics measure(int firstFrame, double[] guideCents) {
    double[] hz = new double[guideCents.length];
    Arrays.setAll(hz, i -> Pitch.hz(guideCents[i]));
    double typicalHz = Math.max(20, Series.median(hz));
    int count = (int) Math.max(1, Math.min(MOST_HARMONICS, HIGHEST_HZ / typicalHz));
    float[] taps = Windows.gaussian(COLUMN_HZ * blurS(typicalHz));
    // Whole vectors, with one column before the first frame and one after the last.
    int filtered = (COLUMNS_PER_FRAME * hz.length + 31) / 32 * 32;
    int lead = taps.length / 2 + 2;
    float[][] low = toBaseband(firstFrame, hz, lead, filtered + taps.length + 1, count);
    int[] shifts = Kernels.consecutive(taps.length);
    float[] x = new float[filtered];
    float[] y = new float[filtered];
    double[][] offCents = new double[count][hz.length];
    double[][] power = new double[count][hz.length];
    for (int h = 0; h < count; h++) {
      Kernels.best().weightedSum(taps, 0, shifts, taps.length, low[2 * h], 1, x, 0, filtered);
      Kernels.best().weightedSum(taps, 0, shifts, taps.length, low[2 * h + 1], 1, y, 0, filtered);
      read(x, y, hz, h + 1, offCents[h], power[h]);
    }
    return new Harmonics(guideCents, offCents, power);
  }

  private static void read(
      float[] x, float[] y, double[] hz, int harmonic, double[] offCents, double[] power) {
    double scale = Pitch.CENTS_PER_NEPER * COLUMN_HZ / (4 * Math.PI * harmonic);
    for (int i = 0, at = 1; i < hz.length; i++, at += COLUMNS_PER_FRAME) {
      double square = (double) x[at] * x[at] + (double) y[at] * y[at];
      double turn =
          (double) x[at] * (y[at + 1] - y[at - 1]) - (double) y[at] * (x[at + 1] - x[at - 1]);
      power[i] = 2 * square / (ROWS * ROWS);
      // At a null the phase can turn at any speed.
      offCents[i] = square > 0 ? Math.max(-300, Math.min(300, scale * turn / square / hz[i])) : 0;
    }
  }

  /** The real and imaginary part of each harmonic, at one value for each column. */
  private float[][] toBaseband(int firstFrame, double[] hz, int lead, int columns, int count) {
    float[][] low = new float[2 * count][columns + COLUMNS + 1];
    int firstSample = sound.centre(firstFrame) - lead * ROWS;
    double phase = 0;
    for (int tile = 0; tile < columns; tile += COLUMNS) {
      for (int column = 0; column < COLUMNS; column++) {
        double frame = (tile + column - lead + 0.5) / COLUMNS_PER_FRAME;
        double step = 2 * Math.PI * Series.cubicAt(hz, frame) / Sound.RATE_HZ;
        load(column, firstSample + (tile + column) * ROWS, phase, step);
        phase += ROWS * step;
        phase -= 2 * Math.PI * Math.floor(phase / (2 * Math.PI));
      }
      Arrays.fill(im, 0);
      for (int h = 0; h < count; h++) {
        Kernels.best().turnAndSum(re, im, cos, sin, sums);
        gather(0, low[2 * h], tile);
        gather(COLUMNS, low[2 * h + 1], tile);
      }
    }
    return low;
  }

  private void load(int column, int firstSample, double phase, double step) {
    float[] samples = sound.samples();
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
  private void gather(int part, float[] low, int tile) {
    low[tile] += sums[part + 2 * COLUMNS];
    for (int column = 1; column < COLUMNS; column++) {
      low[tile + column] = sums[part + column - 1] + sums[part + 2 * COLUMNS + column];
    }
    low[tile + COLUMNS] = sums[part + COLUMNS - 1];
  }
}
