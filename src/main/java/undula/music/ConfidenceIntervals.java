package undula.music;

import java.util.Arrays;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.apache.commons.math3.stat.interval.ConfidenceInterval;
import org.apache.commons.math3.stat.interval.IntervalUtils;

/** The 95 % intervals of a summary. */
final class ConfidenceIntervals {
  private static final double LEVEL = 0.95;
  // With fewer, even the outermost values are hardly wide enough.
  private static final int LEAST_FOR_RANKS = 8;
  // The usual spread between notes counts as much as this many more notes would.
  private static final int PRIOR_DEGREES = 3;

  private ConfidenceIntervals() {}

  /** Wilson's score interval. */
  static Estimate share(int count, int total) {
    ConfidenceInterval interval = IntervalUtils.getWilsonScoreInterval(total, count, LEVEL);
    // Rounding would leave a share of 0 or 1 just outside its interval.
    return new Estimate(
        (double) count / total,
        count == 0 ? 0 : interval.getLowerBound(),
        count == total ? 1 : interval.getUpperBound());
  }

  /**
   * The median of positive values.
   *
   * @param usualLogSpread the standard deviation of their logarithm in most performances
   * @param sharedError how far all of them may be off together, which no number of notes averages
   *     out
   */
  static Estimate median(double[] values, double usualLogSpread, double sharedError) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    Estimate widened =
        (sorted.length < LEAST_FOR_RANKS ? moderatedT(sorted, usualLogSpread) : byRanks(sorted))
            .widened(sharedError);
    return new Estimate(widened.value(), Math.max(0, widened.low()), widened.high());
  }

  /** The median of any values, of which nothing more is known. The interval may be NaN. */
  static Estimate median(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    if (sorted.length >= LEAST_FOR_RANKS) {
      return byRanks(sorted);
    }
    double variance = StatUtils.variance(sorted);
    double half =
        variance > 0 ? t(sorted.length - 1) * Math.sqrt(variance / sorted.length) : Double.NaN;
    double mean = StatUtils.mean(sorted);
    return new Estimate(percentile(sorted, 50), mean - half, mean + half);
  }

  static double t(double degrees) {
    return new TDistribution(null, degrees).inverseCumulativeProbability((1 + LEVEL) / 2);
  }

  /** Interpolated between the ranks, as R and spreadsheets do it. */
  static double percentile(double[] values, double percent) {
    return new Percentile()
        .withEstimationType(Percentile.EstimationType.R_7)
        .evaluate(values, percent);
  }

  /** Student's interval on the logarithms, with their variance shrunk towards the usual one. */
  private static Estimate moderatedT(double[] sorted, double usualLogSpread) {
    int count = sorted.length;
    double squares =
        (count - 1) * StatUtils.variance(Arrays.stream(sorted).map(Math::log).toArray());
    int degrees = count - 1 + PRIOR_DEGREES;
    double variance = (squares + PRIOR_DEGREES * usualLogSpread * usualLogSpread) / degrees;
    // The median of three to seven normal values varies about 1.4 times as much as their mean.
    double standardError = Math.sqrt((count > 2 ? 1.4 : 1) * variance / count);

    double median = percentile(sorted, 50);
    double factor = Math.exp(t(degrees) * standardError);
    return new Estimate(median, median / factor, median * factor);
  }

  /** Order statistics, interpolated after Hettmansperger and Sheather (1986). */
  private static Estimate byRanks(double[] sorted) {
    int count = sorted.length;
    BinomialDistribution below = new BinomialDistribution(null, count, 0.5);
    int rank = below.inverseCumulativeProbability((1 - LEVEL) / 2);
    double outer = 1 - 2 * below.cumulativeProbability(rank - 1);
    double inner = 1 - 2 * below.cumulativeProbability(rank);
    double excess = (outer - LEVEL) / (outer - inner);
    double inwards = (count - rank) * excess / (rank + (count - 2 * rank) * excess);
    return new Estimate(
        percentile(sorted, 50),
        sorted[rank - 1] + inwards * (sorted[rank] - sorted[rank - 1]),
        sorted[count - rank] + inwards * (sorted[count - rank - 1] - sorted[count - rank]));
  }
}
