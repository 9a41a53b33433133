package undula.published.li;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jtransforms.fft.FloatFFT_1D;
import undula.music.Curve;
import undula.music.Parameter;
import undula.music.Settings;
import undula.pipeline.model.Passage;
import undula.signal.Peaks;
import undula.signal.Range;
import undula.signal.Series;
import undula.signal.Span;

/** The two detectors of Li, Dinesh, Sharma and Duan. Each judges a whole note by one rate. */
public final class PublishedDetector {
  public static final Parameter PARAMETER =
      Parameter.choice(
          "detector",
          "Detector",
          List.of("cycles", "autocorrelation", "fourier"),
          "How a note of an ensemble is judged: by its cycles and the agreement of its harmonics, or by one of the two tests of Li et al.");

  private static final Range RATES_HZ = new Range(3, 9);
  // The paper asks for prominent peaks, and gives no height.
  private static final double PROMINENT_CORRELATION = 0.1;
  private static final int PADDING = 8;

  private PublishedDetector() {}

  public static boolean isChosen(Settings settings) {
    return settings.get(PARAMETER) != 0;
  }

  /** By the test that the settings choose. */
  public static Optional<Passage> passage(double[] cents, Settings settings) {
    return settings.text(PARAMETER).equals("fourier") ? byFourier(cents) : byAutocorrelation(cents);
  }

  /** From the median distance between the peaks of the autocorrelation. */
  private static Optional<Passage> byAutocorrelation(double[] cents) {
    double[] x = lessMean(cents);
    double[] correlation = autocorrelation(x);
    DoubleStream.Builder distances = DoubleStream.builder();
    double last = 0;
    double highest = 0;
    for (int lag = 1; lag + 1 < x.length; lag++) {
      double at = correlation[lag];
      if (at > correlation[lag - 1]
          && at >= correlation[lag + 1]
          && at > PROMINENT_CORRELATION * correlation[0]) {
        double exact = lag + Peaks.vertex(correlation[lag - 1], at, correlation[lag + 1]);
        distances.add(exact - last);
        last = exact;
        highest = Math.max(highest, at / correlation[0]);
      }
    }
    return passage(x.length, Series.median(distances.build().toArray()), highest);
  }

  static double[] autocorrelation(double[] x) {
    double[] correlation = new double[x.length];
    for (int lag = 0; lag < x.length; lag++) {
      for (int i = lag; i < x.length; i++) {
        correlation[lag] += x[i] * x[i - lag];
      }
    }
    return correlation;
  }

  /** From the highest peak of the spectrum. */
  private static Optional<Passage> byFourier(double[] cents) {
    int size = PADDING * Integer.highestOneBit(cents.length);
    float[] bins = Arrays.copyOf(Series.toFloats(lessMean(cents)), size);
    new FloatFFT_1D(size).realForward(bins);
    double[] magnitudes = new double[size / 2];
    Arrays.setAll(magnitudes, k -> k == 0 ? 0 : Math.hypot(bins[2 * k], bins[2 * k + 1]));
    int top = Series.highest(magnitudes);
    if (top == 0 || top + 1 == magnitudes.length) {
      return Optional.empty();
    }
    double exact = top + Peaks.vertex(magnitudes[top - 1], magnitudes[top], magnitudes[top + 1]);
    double explained = 2 * Math.pow(magnitudes[top] / Series.spread(cents) / cents.length, 2);
    return passage(cents.length, size / exact, Math.min(1, explained));
  }

  private static double[] lessMean(double[] cents) {
    double mean = Series.mean(cents);
    return Arrays.stream(cents).map(value -> value - mean).toArray();
  }

  private static Optional<Passage> passage(int frames, double periodFrames, double confidence) {
    double rateHz = Curve.FRAMES_PER_S / periodFrames;
    double[] periods = new double[frames];
    Arrays.fill(periods, periodFrames);
    return Optional.of(new Passage(new Span(0, frames), periods, confidence))
        .filter(passage -> rateHz >= RATES_HZ.from() && rateHz <= RATES_HZ.to());
  }
}
