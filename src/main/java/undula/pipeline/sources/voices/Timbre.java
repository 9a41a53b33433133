package undula.pipeline.sources.voices;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import undula.music.Pitch;
import undula.pipeline.network.NetworkPass;
import undula.signal.Levels;
import undula.signal.Series;
import undula.signal.Spectrum;
import undula.signal.Windows;

/**
 * What tells one player's notes from another's: the levels of the harmonics in dB, and then how far
 * the network hears vibrato and a soloist in them. It is kept as sums over time, so notes add up.
 *
 * @param weights a harmonic has none while another note's harmonic covers it
 */
@SuppressWarnings("ArrayRecordComponent")
record Timbre(double[] sums, double[] weights) {
  static final int HARMONICS = 10;

  static final int FEATURES = HARMONICS + 2;

  static final Timbre NONE = new Timbre(new double[FEATURES], new double[FEATURES]);

  private static final int STRIDE_FRAMES = 4;
  private static final float[] WINDOW = Windows.hann(1024);
  private static final double HIGHEST_HZ = 7000;
  private static final double RANGE_DB = 45;

  /** Measures the notes of one block. Not for several threads. */
  static final class Meter {
    private final Spectrum spectrum = new Spectrum(WINDOW, WINDOW.length);
    private final NetworkPass.Block block;

    private final PitchSalience salience;

    Meter(NetworkPass.Block block, PitchSalience salience) {
      this.salience = salience;
      this.block = block;
    }

    /** Of a contour that starts at a frame of the block's sound. */
    Timbre along(int firstFrame, double[] cents) {
      double[] vibrato = block.posteriors().vibratoProbability(firstFrame, cents);
      double[] soloist = block.posteriors().soloistProbability(firstFrame, cents);
      Timbre total = NONE;
      for (int i = Math.min(STRIDE_FRAMES, cents.length) / 2;
          i < cents.length;
          i += STRIDE_FRAMES) {
        double[] values =
            MathArrays.concatenate(
                levelsDb(firstFrame + i, cents[i]), new double[] {vibrato[i], soloist[i]});
        double[] weights =
            MathArrays.concatenate(clearness(firstFrame + i, cents[i]), new double[] {1, 1});
        total = total.plus(new Timbre(MathArrays.ebeMultiply(values, weights), weights));
      }
      return total;
    }

    private double[] levelsDb(int frame, double cents) {
      spectrum.take(block.sound().samples(), block.sound().centre(frame));
      double hz = Pitch.hz(cents);
      double[] levelsDb = Series.constant(HARMONICS, Levels.SILENCE_DB);
      for (int h = 1; h <= HARMONICS && h * hz < HIGHEST_HZ; h++) {
        int bin = Math.max(1, (int) (h * hz / spectrum.binHz()));
        levelsDb[h - 1] = Levels.db(spectrum.power(bin) + spectrum.power(bin + 1));
      }
      double floorDb = Series.max(levelsDb, 0, HARMONICS) - RANGE_DB;
      return Arrays.stream(levelsDb).map(db -> Math.max(floorDb, db)).toArray();
    }

    /** For each harmonic, the probability that no other pitch has as strong a one there. */
    private double[] clearness(int frame, double cents) {

      double[] clearness = Series.constant(HARMONICS, 1);
      for (int h = 1; h <= HARMONICS; h++) {
        for (int other = 1; other <= HARMONICS; other++) {
          double ratio = (double) h / other;
          // Higher harmonics are mostly weaker.
          clearness[h - 1] *=
              other == h
                  ? 1
                  : 1 - Math.min(1, ratio) * salience.at(frame, cents + Pitch.harmonicCents(ratio));
        }
      }
      return clearness;
    }
  }

  Timbre plus(Timbre other) {
    return new Timbre(
        MathArrays.ebeAdd(sums, other.sums), MathArrays.ebeAdd(weights, other.weights));
  }

  /** The share of the time in which a feature could be read. */
  double clearness(int feature) {
    return weights[feature] / weights[FEATURES - 1];
  }

  double mean(int feature) {
    return sums[feature] / (weights[feature] + Double.MIN_NORMAL);
  }

  double strongestDb() {
    return IntStream.range(0, HARMONICS)
        .filter(h -> weights[h] > 0)
        .mapToDouble(this::mean)
        .max()
        .orElse(Levels.SILENCE_DB);
  }

  /** The harmonic structure of Duan et al.: each level in dB below the strongest. */
  double[] harmonicStructure() {
    return IntStream.range(0, HARMONICS).mapToDouble(h -> mean(h) - strongestDb()).toArray();
  }
}
