package undula.published.dinesh;

import java.util.Comparator;
import java.util.stream.IntStream;
import undula.music.Pitch;
import undula.signal.Peaks;
import undula.signal.Series;

/** The pitches whose likelihood is worth computing in a frame. */
final class F0Candidates {
  private static final int HARMONICS = 10;
  private static final int MOST_CANDIDATES = 32;
  private static final double LOWEST_CENTS = Pitch.cents(39);
  private static final double STEP_CENTS = 10;
  private static final int BINS = (int) ((Pitch.cents(3600) - LOWEST_CENTS) / STEP_CENTS);

  private F0Candidates() {}

  /** The highest peaks of a sum over harmonics. */
  static float[] in(PeakFrame frame) {
    double[] sums = new double[BINS];
    for (int h = 0; h < HARMONICS; h++) {
      double harmonicCents = Pitch.harmonicCents(h + 1);
      for (int peak = 0; peak < frame.cents.length; peak++) {
        double centre = (frame.cents[peak] - harmonicCents - LOWEST_CENTS) / STEP_CENTS;
        double weight = frame.weight(peak) * frame.weight(peak) / (h + 2);
        for (int bin = Math.max(0, (int) centre - 2);
            bin < Math.min(BINS, (int) centre + 4);
            bin++) {
          sums[bin] += weight * (1 - (bin - centre) * (bin - centre) / 9);
        }
      }
    }
    return Series.toFloats(
        IntStream.range(1, BINS - 1)
            .filter(
                bin -> sums[bin] > sums[bin - 1] && sums[bin] >= Series.max(sums, bin - 4, bin + 5))
            .boxed()
            .sorted(Comparator.comparingDouble(bin -> -sums[bin]))
            .limit(MOST_CANDIDATES)
            .mapToDouble(
                bin ->
                    LOWEST_CENTS
                        + STEP_CENTS
                            * (bin + Peaks.vertex(sums[bin - 1], sums[bin], sums[bin + 1])))
            .toArray());
  }
}
