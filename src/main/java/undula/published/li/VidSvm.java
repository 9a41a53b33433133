package undula.published.li;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import undula.music.Curve;
import undula.signal.Series;
import undula.signal.Span;
import undula.signal.Svm;

/**
 * Vid-SVM of Li et al. (section 3.2.1): a classifier on 8 features of a hand's velocity in a note.
 */
public final class VidSvm {
  public static final int FEATURES = 8;

  // They are taken at the paper's frame rate, whatever the film's.
  private static final double RATE_HZ = 30;
  private static final int LAGS = 10;

  private VidSvm() {}

  /** Whether a note has vibrato. */
  public static boolean accepts(Svm svm, HandMotion hand, double sizePixels, Span note) {
    return svm.margin(features(hand, sizePixels, note)) > 0;
  }

  /**
   * For each axis: the zero-crossing rates of the velocity and of its autocorrelation, the
   * spectrum's sum from 3 to 9 Hz, and the number of the autocorrelation's peaks.
   */
  public static double[] features(HandMotion hand, double sizePixels, Span note) {
    return MathArrays.concatenate(
        ofAxis(note.of(hand.x()), sizePixels), ofAxis(note.of(hand.y()), sizePixels));
  }

  private static double[] ofAxis(double[] places, double sizePixels) {
    double step = Curve.FRAMES_PER_S / RATE_HZ;
    double[] v = new double[Math.max(2, (int) (places.length / step) - 1)];
    Arrays.setAll(
        v,
        i ->
            (Series.at(places, (i + 1) * step) - Series.at(places, i * step))
                * RATE_HZ
                / sizePixels);
    double[] correlation = PublishedDetector.autocorrelation(v);
    double band = 0;
    for (int k = (int) Math.ceil(3 * v.length / RATE_HZ); k <= 9 * v.length / RATE_HZ; k++) {
      double turn = 2 * Math.PI * k / v.length;
      band +=
          Math.hypot(
                  IntStream.range(0, v.length).mapToDouble(i -> v[i] * Math.cos(turn * i)).sum(),
                  IntStream.range(0, v.length).mapToDouble(i -> v[i] * Math.sin(turn * i)).sum())
              / v.length;
    }
    double peaks =
        IntStream.range(1, Math.min(LAGS + 1, v.length - 1))
            .filter(
                i -> correlation[i] > correlation[i - 1] && correlation[i] >= correlation[i + 1])
            .count();
    return new double[] {crossings(v), crossings(correlation), Math.log(band + 0.01), peaks};
  }

  private static double crossings(double[] x) {
    return IntStream.range(1, x.length).filter(i -> (x[i] > 0) != (x[i - 1] > 0)).count()
        / (double) x.length;
  }
}
