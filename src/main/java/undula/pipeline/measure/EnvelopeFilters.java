package undula.pipeline.measure;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;
import undula.music.Curve;
import undula.music.Settings;
import undula.pipeline.model.Envelopes;
import undula.published.gleiser.FixedFilters;
import undula.published.gleiser.RateCorrelogram;
import undula.signal.Series;

/** Gives a passage its curves of rate and extent. */
public final class EnvelopeFilters {
  private EnvelopeFilters() {}

  /** By the filters that the settings choose. */
  public static Envelopes of(double[] cents, double[] periodFrames, Settings settings) {
    return FixedFilters.areChosen(settings)
        ? FixedFilters.envelopes(cents, periodFrames)
        : adaptive(cents, periodFrames);
  }

  /** A mean over exactly one cycle has a null at the rate, so it leaves the extent whole. */
  private static Envelopes adaptive(double[] cents, double[] periodFrames) {
    double[] rough = MathArrays.ebeSubtract(cents, Series.meanOverPeriod(cents, periodFrames));
    double[] rateHz = RateCorrelogram.ratesHz(rough, periodFrames);
    double[] periods = Arrays.stream(rateHz).map(hz -> Curve.FRAMES_PER_S / hz).toArray();
    double[] modulation = MathArrays.ebeSubtract(cents, Series.meanOverPeriod(cents, periods));
    return Envelopes.of(
        modulation,
        rateHz,
        Series.meanOverPeriod(MathArrays.ebeMultiply(modulation, modulation), periods));
  }
}
