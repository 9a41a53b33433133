package undula.signal;

import org.jspecify.annotations.Nullable;

/** Finds the spectral peaks of one band, frame by frame, and how far each stands out. */
public final class PeakPicker {
  /** Takes one peak. */
  public interface Sink {
    void accept(double hz, double levelDb, double prominenceDb);
  }

  // In widths of an unpadded bin: three main lobes either side.
  private static final int FLOOR_REACH = 7;
  // A Hann window's side lobes lie 31 dB down, and are no partials.
  private static final double SIDE_LOBE_DB = 28;
  private static final double DB_PER_NEPER = 10 / Math.log(10);

  private final Spectrum spectrum;
  private final int thinning;
  private final double binHz;
  private final double lowHz;
  private final double highHz;
  private final int reach;
  private final int first;
  private final double[] db;
  private @Nullable Sound current;
  private float[] samples = new float[0];

  public PeakPicker(double windowS, int size, double lowHz, double highHz) {
    this(windowS, size, lowHz, highHz, 1);
  }

  /**
   * The same with less work, for a low band in many frames of one sound.
   *
   * @param thinning by how much to divide the sample rate; the band must lie below a third of that
   */
  public PeakPicker(double windowS, int size, double lowHz, double highHz, int thinning) {
    int length = 2 * (int) (windowS * Sound.RATE_HZ / 2);
    spectrum = new Spectrum(Windows.hann(length / thinning), size / thinning);
    this.thinning = thinning;
    this.lowHz = lowHz;
    this.highHz = highHz;
    binHz = (double) Sound.RATE_HZ / size;
    reach = FLOOR_REACH * size / length;
    first = Math.max(1, (int) (lowHz / binHz) - reach);
    db = new double[Math.min(spectrum.bins(), (int) (highHz / binHz) + reach) - first];
  }

  /** Hands on a frame's peaks, from low to high. */
  public void pick(Sound sound, int frame, Sink peaks) {
    if (!sound.equals(current)) {
      current = sound;
      samples = thinned(sound.samples());
    }
    spectrum.take(samples, sound.centre(frame) / thinning);
    readLevels();
    for (int i = 1; i + 1 < db.length; i++) {
      if (db[i] > db[i - 1] && db[i] >= db[i + 1]) {
        offer(i, peaks);
      }
    }
  }

  private float[] thinned(float[] all) {
    return thinning == 1
        ? all
        : new Resampler(Sound.RATE_HZ, Sound.RATE_HZ / thinning)
            .resample(all, 0, 0, all.length / thinning);
  }

  private void readLevels() {
    for (int i = 0; i < db.length; i++) {
      db[i] = DB_PER_NEPER * Math.log(spectrum.power(first + i) + 1e-20);
    }
  }

  private void offer(int i, Sink peaks) {
    double offset = Peaks.vertex(db[i - 1], db[i], db[i + 1]);
    double hz = (first + i + offset) * binHz;
    if (hz < lowHz || hz >= highHz) {
      return;
    }
    // One pass serves for Series.max and Series.mean, since this runs for every peak of a sound.
    int from = Math.max(0, i - reach);
    int to = Math.min(db.length, i + reach + 1);
    double sumDb = 0;
    boolean sideLobe = false;
    for (int j = from; j < to; j++) {
      sumDb += db[j];
      sideLobe |= db[j] >= db[i] + SIDE_LOBE_DB;
    }
    if (!sideLobe) {
      double levelDb = Peaks.parabola(db[i - 1], db[i], db[i + 1], offset);
      peaks.accept(hz, levelDb, levelDb - sumDb / (to - from));
    }
  }
}
