package undula.dsp;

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
  private final double lowHz;
  private final double highHz;
  private final int reach;
  private final int first;
  private final double[] db;

  public PeakPicker(double windowS, int size, double lowHz, double highHz) {
    int length = 2 * (int) (windowS * Sound.RATE_HZ / 2);
    spectrum = new Spectrum(Windows.hann(length), size);
    this.lowHz = lowHz;
    this.highHz = highHz;
    reach = FLOOR_REACH * size / length;
    first = Math.max(1, (int) (lowHz / spectrum.binHz()) - reach);
    db = new double[Math.min(spectrum.bins(), (int) (highHz / spectrum.binHz()) + reach) - first];
  }

  /** Hands on a frame's peaks, from low to high. */
  public void pick(Sound sound, int frame, Sink peaks) {
    spectrum.take(sound.samples(), sound.centre(frame));
    for (int i = 0; i < db.length; i++) {
      db[i] = DB_PER_NEPER * Math.log(spectrum.power(first + i) + 1e-20);
    }
    for (int i = 1; i + 1 < db.length; i++) {
      if (db[i] > db[i - 1] && db[i] >= db[i + 1]) {
        double offset = Peaks.vertex(db[i - 1], db[i], db[i + 1]);
        double hz = (first + i + offset) * spectrum.binHz();
        if (hz >= lowHz
            && hz < highHz
            && db[i] > Series.max(db, i - reach, i + reach + 1) - SIDE_LOBE_DB) {
          double levelDb = Peaks.parabola(db[i - 1], db[i], db[i + 1], offset);
          peaks.accept(hz, levelDb, levelDb - Series.mean(db, i - reach, i + reach + 1));
        }
      }
    }
  }
}
