package undula.alignment;

import undula.music.Pitch;
import undula.pipeline.network.Posteriorgram;
import undula.signal.Levels;
import undula.signal.Sound;
import undula.signal.Spectrum;
import undula.signal.Windows;

/**
 * How the level of a pitch's harmonics rises. In a mix the network often hears a repeated note as
 * one, and the level still shows where it starts again.
 */
final class HarmonicRises {
  private static final int WINDOW_SAMPLES = 768;
  private static final int FFT_SIZE = 1024;
  private static final int HARMONICS = 6;
  private static final double SURE_RISE_DB = 10;

  private final Spectrum spectrum = new Spectrum(Windows.hann(WINDOW_SAMPLES), FFT_SIZE);
  private final float[][] powers;

  HarmonicRises(Sound sound, int rows) {
    powers = new float[rows][spectrum.bins()];
    for (int row = 0; row < rows; row++) {
      spectrum.take(sound.samples(), sound.centre(row * Posteriorgram.FRAMES_PER_ROW));
      for (int bin = 0; bin < spectrum.bins(); bin++) {
        powers[row][bin] = (float) spectrum.power(bin);
      }
    }
  }

  /** From 0 to 1: the mean rise from the row before to the second after, over a sure one. */
  double at(int row, double cents) {
    double fundamentalBins = Pitch.hz(cents) / spectrum.binHz();
    double sum = 0;
    for (int h = 1; h <= HARMONICS && h * fundamentalBins + 2 < spectrum.bins(); h++) {
      int bin = (int) Math.round(h * fundamentalBins);
      double riseDb = levelDb(row + 2, bin) - levelDb(row - 1, bin);
      sum += Math.max(-1, Math.min(1, riseDb / SURE_RISE_DB));
    }
    return Math.max(0, sum / HARMONICS);
  }

  private double levelDb(int row, int bin) {
    float[] power = powers[Math.max(0, Math.min(powers.length - 1, row))];
    return Levels.db(power[bin - 1] + power[bin] + power[bin + 1]);
  }
}
