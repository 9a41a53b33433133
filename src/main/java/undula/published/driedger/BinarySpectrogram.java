package undula.published.driedger;

import java.util.function.IntPredicate;
import undula.music.Curve;
import undula.music.Pitch;
import undula.signal.PitchAxis;
import undula.signal.Series;
import undula.signal.Sound;
import undula.signal.Spectrum;
import undula.signal.Windows;

/** Section 2.1 of Driedger et al.: a reassigned log-frequency spectrogram, made binary. */
final class BinarySpectrogram {
  static final int FRAMES_PER_S = 150;
  static final PitchAxis AXIS = new PitchAxis(33, 116, 10);

  // The paper leaves these two open.
  private static final int WINDOW_SAMPLES = 736;
  private static final int SPREAD_BINS = 2;
  private static final double KEPT_SHARE = 0.1;

  private BinarySpectrogram() {}

  /** For each frame, which bins are among its highest tenth. */
  static boolean[][] of(Sound sound, IntPredicate audible) {
    float[] window = Windows.hann(WINDOW_SAMPLES);
    Spectrum now = new Spectrum(window, 1024);
    Spectrum next = new Spectrum(window, 1024);
    boolean[][] kept = new boolean[sound.frames() * FRAMES_PER_S / Curve.FRAMES_PER_S][AXIS.bins()];
    for (int frame = 0; frame < kept.length; frame++) {
      if (audible.test(frame * Curve.FRAMES_PER_S / FRAMES_PER_S)) {
        int centre = sound.centre(0) + (int) ((long) frame * Sound.RATE_HZ / FRAMES_PER_S);
        now.take(sound.samples(), centre);
        next.take(sound.samples(), centre + 1);
        double[] bands = reassigned(now, next);
        double least = Series.quantile(bands, 0, bands.length, 1 - KEPT_SHARE);
        for (int bin = 0; bin < bands.length; bin++) {
          kept[frame][bin] = bands[bin] > least;
        }
      }
    }
    return kept;
  }

  /** Each coefficient goes to the frequency that its phase shows over one sample. */
  private static double[] reassigned(Spectrum now, Spectrum next) {
    double[] bands = new double[AXIS.bins()];
    for (int k = 1; k < now.bins(); k++) {
      double turn =
          Math.atan2(
              now.re(k) * next.im(k) - now.im(k) * next.re(k),
              now.re(k) * next.re(k) + now.im(k) * next.im(k));
      if (turn > 0) {
        double position = AXIS.bin(Pitch.cents(turn * Sound.RATE_HZ / (2 * Math.PI)));
        int last = (int) Math.min(bands.length - 1, Math.floor(position + SPREAD_BINS));
        for (int bin = (int) Math.max(0, Math.ceil(position - SPREAD_BINS)); bin <= last; bin++) {
          bands[bin] += Math.sqrt(now.power(k)) * (1 - Math.abs(bin - position) / SPREAD_BINS);
        }
      }
    }
    return bands;
  }
}
