package undula.published.gleiser;

import java.util.Arrays;
import undula.music.Parameter;
import undula.music.Pitch;
import undula.music.Settings;
import undula.pipeline.model.PitchLimits;
import undula.signal.Levels;
import undula.signal.Peaks;
import undula.signal.PitchAxis;
import undula.signal.Sound;
import undula.signal.Span;

/** The correlogram as Gleiser et al. show it: over pitch, compressed by gamma, gated by level. */
public final class CorrelogramPicture {
  public static final Parameter GAMMA =
      Parameter.number(
          "gamma",
          "Gamma",
          "",
          0.25,
          16,
          4,
          "The power that the correlation is raised to; higher values leave only clear periods");

  /** From B0 to C8, in thirds of a semitone. */
  public static final PitchAxis AXIS = new PitchAxis(23, 108, 3);

  private CorrelogramPicture() {}

  /** One column of values from 0 to 1 for each of these frames. */
  public static float[][] of(Sound sound, Span frames, Settings settings) {
    Correlogram correlogram = new Correlogram(sound, (int) settings.get(Correlogram.WINDOW) / 10);
    double[] levelsDb = Levels.of(sound);
    double gamma = settings.get(GAMMA);
    double[] lags = new double[AXIS.bins()];
    Arrays.setAll(lags, bin -> Sound.RATE_HZ / Pitch.hz(AXIS.cents(bin)));
    float[][] columns = new float[frames.length()][AXIS.bins()];
    for (int frame = frames.from(); frame < frames.to(); frame++) {
      if (levelsDb[frame] > settings.get(PitchLimits.LEVEL_THRESHOLD)) {
        float[] row = correlogram.row(frame);
        for (int bin = 0; bin < lags.length; bin++) {
          double correlation = Math.max(0, Math.min(1, highestNear(row, lags[bin])));
          columns[frame - frames.from()][bin] = (float) Math.pow(correlation, gamma);
        }
      }
    }
    return columns;
  }

  /** A low bin spans several lags, and must not miss a narrow peak among them. */
  private static double highestNear(float[] row, double lag) {
    double highest = Peaks.valueAt(row, Correlogram.ZERO_LAG + lag);
    double reach = lag * AXIS.stepCents() / 2 / Pitch.CENTS_PER_NEPER;
    for (int whole = (int) Math.ceil(lag - reach); whole <= lag + reach; whole++) {
      highest = Math.max(highest, row[Correlogram.ZERO_LAG + whole]);
    }
    return highest;
  }
}
