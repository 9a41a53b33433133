package undula.pipeline.salience;

import java.util.stream.IntStream;
import undula.music.Pitch;
import undula.signal.Chunk;
import undula.signal.FastLog;
import undula.signal.Filterbank;
import undula.signal.Spectrum;
import undula.signal.Windows;

/** A chunk's spectrogram on the axis of {@link Salience}, in whole dB, for plots. */
public final class LogSpectrogram {
  private static final int STEP_FRAMES = 2;
  // 64 ms: short enough to show a vibrato's swing, and long enough to part low harmonics.
  private static final int WINDOW_SAMPLES = 1024;
  private static final float FLOOR = 1e-12f;
  private static final Filterbank BANDS =
      new Filterbank(
          IntStream.range(0, Salience.AXIS.bins())
              .mapToDouble(bin -> Pitch.hz(Salience.AXIS.cents(bin)))
              .toArray(),
          WINDOW_SAMPLES);

  private final byte[][] levelsDb;

  public LogSpectrogram(Chunk chunk) {
    Spectrum spectrum = new Spectrum(Windows.hann(WINDOW_SAMPLES), WINDOW_SAMPLES);
    float[] powers = new float[BANDS.endBin()];
    levelsDb = new byte[chunk.own().length() / STEP_FRAMES + 1][Salience.AXIS.bins()];
    for (int column = 0; column < levelsDb.length; column++) {
      spectrum.take(
          chunk.sound().samples(), chunk.sound().centre(chunk.own().from() + STEP_FRAMES * column));
      fill(levelsDb[column], spectrum, powers);
    }
  }

  private static void fill(byte[] column, Spectrum spectrum, float[] powers) {
    for (int k = 1; k < powers.length; k++) {
      powers[k] = (float) spectrum.power(k);
    }
    for (int bin = 0; bin < column.length; bin++) {
      column[bin] = (byte) Math.min(0, (int) (10 * FastLog.log10(BANDS.sum(bin, powers) + FLOOR)));
    }
  }

  /** The level of each bin, at a frame counted from the first that the chunk answers for. */
  public byte[] levelsDb(int index) {
    return levelsDb[index / STEP_FRAMES];
  }
}
