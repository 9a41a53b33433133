package undula.pipeline.sources.dry;

import java.util.function.Function;
import org.apache.commons.math3.util.MathArrays;
import undula.music.Pitch;
import undula.signal.Series;
import undula.signal.Sound;

/**
 * Measures the harmonics along a roughly known pitch line. Its window smooths only the line's
 * error, and a second pass removes most of that, so the window does not shrink the extent.
 */
final class Demodulator {
  private static final int MOST_HARMONICS = 20;
  static final double HIGHEST_HZ = 6500;
  // Short beside a vibrato's cycle, and long enough to hide beats with the last note's echo.
  private static final double SIGMA_S = 0.012;
  // Leaves under 0.1 % of the neighbouring harmonics.
  private static final double LEAST_SIGMA_PERIODS = 0.6;
  private static final double GUIDE_SIGMA_FRAMES = 1;
  private static final int MOST_PASSES = 3;
  private static final double SETTLED_CENTS = 2;

  private final Sound sound;

  public Demodulator(Sound sound) {
    this.sound = sound;
  }

  /** The standard deviation in time of the window in which a note at this pitch is measured. */
  private static double blurS(double hz) {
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
    double typicalHz = Math.max(20, Pitch.hz(Series.median(guideCents)));
    int count = (int) Math.max(1, Math.min(MOST_HARMONICS, HIGHEST_HZ / typicalHz));
    double sigmaS = blurS(typicalHz);
    return new Baseband(sound, firstFrame, guideCents, count, sigmaS).measure(sigmaS);
  }
}
