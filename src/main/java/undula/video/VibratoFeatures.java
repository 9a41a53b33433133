package undula.video;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import undula.music.Curve;
import undula.signal.Series;
import undula.signal.Span;

/** The 8 features by which Li et al. tell a note with vibrato, from the hand's velocity. */
final class VibratoFeatures {
  static final int COUNT = 8;

  // They are taken at the paper's frame rate, whatever the film's.
  private static final double RATE_HZ = 30;
  private static final int LAGS = 10;

  private VibratoFeatures() {}

  static double[] of(HandMotion hand, double sizePixels, Span note) {
    return MathArrays.concatenate(
        of(note.of(hand.x()), sizePixels), of(note.of(hand.y()), sizePixels));
  }

  private static double[] of(double[] places, double sizePixels) {
    double step = Curve.FRAMES_PER_S / RATE_HZ;
    double[] v = new double[Math.max(2, (int) (places.length / step) - 1)];
    Arrays.setAll(
        v,
        i ->
            (Series.at(places, (i + 1) * step) - Series.at(places, i * step))
                * RATE_HZ
                / sizePixels);
    double[] correlation = new double[v.length];
    Arrays.setAll(
        correlation,
        lag -> IntStream.range(lag, v.length).mapToDouble(i -> v[i] * v[i - lag]).sum());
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
