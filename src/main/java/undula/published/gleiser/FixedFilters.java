package undula.published.gleiser;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import undula.music.Curve;
import undula.music.Parameter;
import undula.music.Settings;
import undula.pipeline.model.Envelopes;
import undula.signal.Butterworth;
import undula.signal.Levels;
import undula.signal.Series;
import undula.signal.Sound;
import undula.signal.Span;

/** Steps 4 to 7 of the paper, and its sound level. No filter delays. */
public final class FixedFilters {
  public static final Parameter PARAMETER =
      Parameter.choice(
          "filters",
          "Envelope filters",
          List.of("adaptive", "gleiser"),
          "How the curves are filtered: over one cycle of the vibrato itself, or with the fixed"
              + " filters of Gleiser et al., which read slow vibrato too narrow");

  /** The standard deviation in time of the window of {@link #levelsDb}. */
  public static final double LEVEL_BLUR_S = Curve.timeS(1) / Math.sqrt(12);

  // Lets the filters ring out.
  private static final int PADDING_FRAMES = 50;

  private FixedFilters() {}

  public static boolean areChosen(Settings settings) {
    return settings.text(PARAMETER).equals("gleiser");
  }

  public static Envelopes envelopes(double[] cents, double[] periodFrames) {
    double mean = Series.mean(cents);
    double[] padded = new double[cents.length + 2 * PADDING_FRAMES];
    for (int i = 0; i < cents.length; i++) {
      padded[PADDING_FRAMES + i] = cents[i] - mean;
    }
    Butterworth high = Butterworth.highPass(4.0 / Curve.FRAMES_PER_S);
    Butterworth low = Butterworth.lowPass(20.0 / Curve.FRAMES_PER_S);
    double[] filtered = low.bothWays(low.bothWays(high.bothWays(high.bothWays(padded))));
    double[] squares =
        Butterworth.lowPass(6.0 / Curve.FRAMES_PER_S)
            .bothWays(MathArrays.ebeMultiply(filtered, filtered));
    Span passage = new Span(PADDING_FRAMES, PADDING_FRAMES + cents.length);
    double[] modulation = passage.of(filtered);
    return Envelopes.of(
        modulation, RateCorrelogram.ratesHz(modulation, periodFrames), passage.of(squares));
  }

  /** The square of the sound through a low-pass at 200 Hz. */
  public static double[] levelsDb(Sound sound) {
    float[] x = sound.samples();
    double[] squares = new double[x.length];
    Arrays.setAll(squares, i -> (double) x[i] * x[i]);
    double[] smooth = Butterworth.lowPass(200.0 / Sound.RATE_HZ).bothWays(squares);
    double[] levelsDb = new double[sound.frames()];
    // The mean over the frame: single samples would alias the ripple that such a filter leaves.
    int half = Sound.HOP_SAMPLES / 2;
    Arrays.setAll(
        levelsDb,
        i -> Levels.db(Series.mean(smooth, sound.centre(i) - half, sound.centre(i) + half)));
    return levelsDb;
  }
}
