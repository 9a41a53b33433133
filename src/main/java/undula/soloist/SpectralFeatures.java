package undula.soloist;

import java.util.Arrays;
import java.util.stream.IntStream;
import undula.dsp.FastLog;
import undula.dsp.Filterbank;
import undula.dsp.Parallel;
import undula.dsp.Series;
import undula.dsp.Sound;
import undula.dsp.Spectrum;
import undula.dsp.Windows;
import undula.music.Pitch;
import undula.network.FeatureMap;

/**
 * The soloist network's input, for every second frame, at 36 bins an octave: log power at three
 * resolutions, its departure from the running mean, and where each bin's peak lies and moves.
 * {@code training/features.py} computes the same.
 */
final class SpectralFeatures {
  static final int BINS = 240;
  static final int LOWEST_MIDI = 37;

  private static final int[] WINDOW_SAMPLES = {1536, 768, 384};
  private static final int LEVEL = 0;
  private static final int CHANGE = 3;
  private static final int OFFSET = 5;
  private static final int SLOPE = 7;
  private static final int MEAN_REACH_ROWS = 12;
  // Levels count from the mean power within 6 s, so the recording's gain does not matter.
  private static final int REFERENCE_REACH_FRAMES = 600;
  private static final double SILENT_SHARE = 1e-5;
  private static final float FLOOR = 1e-6f;
  // Bins from a Hann window's peak, for each neper between the powers of the two neighbours.
  private static final float BINS_PER_NEPER = 0.32f;
  private static final double[] CENTRES_HZ =
      IntStream.range(0, BINS)
          .mapToDouble(bin -> Pitch.hz(100 * (LOWEST_MIDI - 69 + (bin - 1) / 3.0)))
          .toArray();

  private SpectralFeatures() {}

  /** Row r is frame 2r. Rows of silence follow the last frame, up to a whole coarse row. */
  static FeatureMap of(Sound sound, int frames) {
    int step = SoloistNetwork.ROWS_PER_COARSE_ROW;
    int rows = ((frames + 1) / 2 + step - 1) / step * step;
    FeatureMap map = new FeatureMap(rows, SLOPE + 1, BINS, 0, 0);
    double[] references = references(framePowers(sound, frames));
    Parallel.forEach(
        WINDOW_SAMPLES.length,
        resolution -> new Resolution(resolution, map).fill(sound, references));
    for (int row = 0; row < rows; row++) {
      subtract(map, row, Math.min(rows - 1, row + 1), Math.max(0, row - 1));
    }
    return map;
  }

  private static void subtract(FeatureMap map, int row, int after, int before) {
    for (int bin = 0; bin < BINS; bin++) {
      float change = map.get(after, OFFSET + 1, bin) - map.get(before, OFFSET + 1, bin);
      map.set(row, SLOPE, bin, 2 * change);
    }
  }

  /** The mean power around each frame. Silence in front or between must not lower it. */
  private static double[] references(double[] powers) {
    double[] means = Series.movingMean(powers, REFERENCE_REACH_FRAMES);
    double[] sounding = new double[powers.length];
    Arrays.setAll(sounding, i -> powers[i] > SILENT_SHARE * Math.abs(means[i]) ? 1 : 0);
    double[] shares = Series.movingMean(sounding, REFERENCE_REACH_FRAMES);
    Arrays.setAll(means, i -> means[i] / Math.max(1.0 / REFERENCE_REACH_FRAMES, shares[i]));
    return means;
  }

  private static double[] framePowers(Sound sound, int frames) {
    double[] powers = new double[frames];
    float[] x = sound.samples();
    for (int frame = 0; frame < frames; frame++) {
      double sum = 0;
      for (int i = sound.centre(frame); i < sound.centre(frame + 1); i++) {
        sum += x[i] * x[i];
      }
      powers[frame] = sum / Sound.HOP_SAMPLES;
    }
    return powers;
  }

  /** The channels that come from one window. */
  private static final class Resolution {
    private final int index;
    private final FeatureMap map;
    private final Spectrum spectrum;
    private final Filterbank bank;
    private final float[] powers;
    private final float[] logs;
    private final float[] moments;

    Resolution(int index, FeatureMap map) {
      this.index = index;
      this.map = map;
      int size = WINDOW_SAMPLES[index] * 4 / 3;
      spectrum = new Spectrum(Windows.hann(WINDOW_SAMPLES[index]), size);
      bank = new Filterbank(CENTRES_HZ, size);
      powers = new float[bank.endBin() + 1];
      logs = new float[powers.length];
      moments = new float[powers.length];
    }

    void fill(Sound sound, double[] references) {
      boolean resolvesPeaks = index + 1 < WINDOW_SAMPLES.length;
      for (int row = 0; row < map.rows(); row++) {
        boolean sounds = 2 * row < references.length;
        spectrum.take(sound.samples(), sound.centre(sounds ? 2 * row : 0));
        readPowers(sounds ? 1 / (Math.abs(references[2 * row]) + 1e-20) : 0);
        if (resolvesPeaks) {
          locatePeaks();
        }
        writeBands(row, resolvesPeaks);
      }
      if (resolvesPeaks) {
        writeChanges();
      }
    }

    private void readPowers(double gain) {
      for (int k = 1; k < powers.length; k++) {
        powers[k] = (float) (gain * spectrum.power(k));
      }
    }

    private void locatePeaks() {
      for (int k = 0; k < powers.length; k++) {
        logs[k] = FastLog.ln(powers[k] + FLOOR);
      }
      for (int k = 1; k + 1 < powers.length; k++) {
        moments[k] = powers[k] * (k + BINS_PER_NEPER * clip(logs[k + 1] - logs[k - 1], 8));
      }
    }

    private void writeBands(int row, boolean withOffsets) {
      float[] values = map.values();
      int levels = map.start(row, LEVEL + index);
      int offsets = map.start(row, OFFSET + index);
      float bandsPerNeper = (float) (36 / Math.log(2));
      double binsPerHz = 1 / spectrum.binHz();
      for (int band = 0; band < BINS; band++) {
        float power = bank.sum(band, powers);
        values[levels + band] = FastLog.log10(power + FLOOR) / 2 + 1.5f;
        if (withOffsets) {
          float centre = (float) (CENTRES_HZ[band] * binsPerHz);
          float offset = (bank.sum(band, moments) - centre * power) / ((power + FLOOR) * centre);
          values[offsets + band] = clip(bandsPerNeper * offset, 2) / 2;
        }
      }
    }

    private void writeChanges() {
      float[] sums = new float[BINS];
      for (int row = -MEAN_REACH_ROWS; row < MEAN_REACH_ROWS; row++) {
        addLevels(sums, row, 1);
      }
      for (int row = 0; row < map.rows(); row++) {
        addLevels(sums, row + MEAN_REACH_ROWS, 1);
        writeChange(row, sums);
        addLevels(sums, row - MEAN_REACH_ROWS, -1);
      }
    }

    private void writeChange(int row, float[] sums) {
      float[] values = map.values();
      int levels = map.start(row, LEVEL + index);
      int changes = map.start(row, CHANGE + index);
      for (int band = 0; band < BINS; band++) {
        values[changes + band] =
            2 * (values[levels + band] - sums[band] / (2 * MEAN_REACH_ROWS + 1));
      }
    }

    private void addLevels(float[] sums, int row, float sign) {
      float[] values = map.values();
      int from = map.start(Math.max(0, Math.min(map.rows() - 1, row)), LEVEL + index);
      for (int band = 0; band < BINS; band++) {
        sums[band] += sign * values[from + band];
      }
    }

    private static float clip(float value, float most) {
      return (Math.abs(value + most) - Math.abs(value - most)) / 2;
    }
  }
}
