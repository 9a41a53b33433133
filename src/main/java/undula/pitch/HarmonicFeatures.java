package undula.pitch;

import java.util.Arrays;
import undula.dsp.FastLog;
import undula.dsp.Series;
import undula.dsp.Sound;
import undula.music.Pitch;
import undula.network.FeatureMap;

/**
 * The refiner network's input: each harmonic along a coarse F0 track, measured in a short and a
 * long window. Rows are harmonics, and columns are frames. {@code training/harmonics.py} computes
 * the same.
 */
final class HarmonicFeatures {
  static final double SHORT_SIGMA_S = 0.010;
  static final int SHORT_OFFSET = 0;
  static final int LONG_OFFSET = 1;
  static final int SWING = 2;
  static final int SLOPE = 3;

  /** 1 where the harmonic lies within the band. Elsewhere all channels are 0. */
  static final int VALID = 11;

  static final int CHANNELS = VALID + 1;

  private static final double LONG_SIGMA_S = 0.024;
  private static final int MOST_HARMONICS = 16;
  private static final double HIGHEST_HZ = 7000;
  private static final int COHERENCE_REACH_FRAMES = 15;
  private static final float FLOOR = 1e-6f;

  final FeatureMap map;
  private final Harmonics shortWindow;
  private final Harmonics longWindow;
  private final double[] hz;
  private final double[] swing;
  private final double[] slope;

  /**
   * Takes a track without gaps that starts at a frame of the sound.
   *
   * @param channels those beyond {@link #CHANNELS} are left for the caller to fill
   */
  HarmonicFeatures(Sound sound, int firstFrame, double[] guideCents, int channels) {
    int frames = guideCents.length;
    hz = Arrays.stream(guideCents).map(Pitch::hz).toArray();
    double lowestHz = Arrays.stream(hz).min().orElseThrow();
    int count = (int) Math.max(1, Math.min(MOST_HARMONICS, HIGHEST_HZ / lowestHz));
    Baseband baseband = new Baseband(sound, firstFrame, guideCents, count, LONG_SIGMA_S);
    shortWindow = baseband.measure(SHORT_SIGMA_S);
    longWindow = baseband.measure(LONG_SIGMA_S);
    swing = swing(guideCents);
    slope = new double[frames];
    Arrays.setAll(
        slope, i -> clip(0.03 * (Series.at(guideCents, i + 1) - Series.at(guideCents, i - 1)), 4));
    map = new FeatureMap(count, channels, frames, 0, RefinerNetwork.REACH_FRAMES);
    double[] reference = heldMean(totalPower(), 30);
    for (int h = 0; h < count; h++) {
      fill(h, reference);
    }
  }

  private boolean isValid(int h, int frame) {
    return h == 0 || (h + 1) * hz[frame] < HIGHEST_HZ;
  }

  /** The mean square of each harmonic in each frame. */
  double[][] powers() {
    return shortWindow.power();
  }

  /** The mean square of the harmonics within the band. */
  double[] totalPower() {
    double[] total = new double[hz.length];
    for (int h = 0; h < shortWindow.count(); h++) {
      for (int i = 0; i < total.length; i++) {
        total[i] += isValid(h, i) ? shortWindow.power()[h][i] : 0;
      }
    }
    return total;
  }

  /** A tone has the same power in both windows, and noise has less in the longer one. */
  double[][] coherence() {
    double ofNoise = SHORT_SIGMA_S / LONG_SIGMA_S;
    double[][] coherence = new double[shortWindow.count()][];
    for (int h = 0; h < coherence.length; h++) {
      coherence[h] = Series.movingMean(longWindow.power()[h], COHERENCE_REACH_FRAMES);
      double[] all = Series.movingMean(shortWindow.power()[h], COHERENCE_REACH_FRAMES);
      for (int i = 0; i < all.length; i++) {
        double share = (coherence[h][i] / (Math.abs(all[i]) + 1e-30) - ofNoise) / (1 - ofNoise);
        coherence[h][i] = 0.5 + clip(share - 0.5, 0.5);
      }
    }
    return coherence;
  }

  /** The track's swing about its centre. Leaps are left out, so it is that of the note itself. */
  private static double[] swing(double[] cents) {
    double[] unleapt = new double[cents.length];
    for (int i = 1; i < cents.length; i++) {
      double step = cents[i] - cents[i - 1];
      unleapt[i] = unleapt[i - 1] + (Math.abs(step) < 100 ? step : 0);
    }
    double[] centre = heldMean(unleapt, 9);
    Arrays.setAll(unleapt, i -> clip((unleapt[i] - centre[i]) / 50, 4));
    return unleapt;
  }

  private void fill(int h, double[] reference) {
    double[] levels = new double[hz.length];
    Arrays.setAll(levels, i -> level(shortWindow.power()[h][i], reference[i]));
    double[] usualLevels = heldMean(levels, 15);
    double perFourOctaves = 1 / Math.log(4);
    double number = Math.log(h + 1.0) * perFourOctaves - 1;
    for (int i = 0; i < hz.length; i++) {
      if (isValid(h, i)) {
        double harmonicHz = (h + 1) * hz[i];
        double offCents = shortWindow.offCents()[h][i];
        map.set(h, SHORT_OFFSET, i, clip(offCents / 40, 3));
        map.set(h, LONG_OFFSET, i, clip(longWindow.offCents()[h][i] / 20, 3));
        map.set(h, SWING, i, swing[i]);
        map.set(h, SLOPE, i, slope[i]);
        map.set(h, 4, i, clip(offCents * harmonicHz / (8 * Pitch.CENTS_PER_NEPER), 3));
        map.set(h, 5, i, clip(shortWindow.growthPerS()[h][i] / 40, 3));
        map.set(h, 6, i, levels[i] / 2 + 1);
        map.set(h, 7, i, 2 * (level(longWindow.power()[h][i], reference[i]) - levels[i]));
        map.set(h, 8, i, 2 * (levels[i] - usualLevels[i]));
        map.set(h, 9, i, FastLog.ln((float) (harmonicHz / 1000)) * perFourOctaves);
        map.set(h, 10, i, number);
        map.set(h, VALID, i, 1);
      }
    }
  }

  private static double level(double power, double reference) {
    return FastLog.log10((float) (power / (Math.abs(reference) + 1e-18)) + FLOOR);
  }

  /** A moving mean, with the first and last value held beyond the ends. */
  private static double[] heldMean(double[] values, int reach) {
    double[] padded = new double[values.length + 2 * reach];
    Arrays.fill(padded, 0, reach, values[0]);
    System.arraycopy(values, 0, padded, reach, values.length);
    Arrays.fill(padded, reach + values.length, padded.length, values[values.length - 1]);
    return Arrays.copyOfRange(Series.movingMean(padded, reach), reach, reach + values.length);
  }

  static double clip(double value, double most) {
    return value > most ? most : value < -most ? -most : value;
  }
}
