package undula.compare;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import undula.music.Estimate;
import undula.music.Summary;

/**
 * A figure of a group, with its interval. Unknown values are NaN. The notes of one recording are
 * not independent, so with several recordings the interval is over those, and else over the notes.
 *
 * @param recordings how many have the figure
 * @param coverage the chance that the interval holds the true value
 */
record GroupEstimate(int recordings, double value, double low, double high, double coverage) {
  static final double WANTED_COVERAGE = 0.95;
  private static final double NORMAL_QUANTILE = 1.96;
  static final GroupEstimate UNKNOWN =
      new GroupEstimate(0, Double.NaN, Double.NaN, Double.NaN, Double.NaN);

  /** The estimate of a summary, for a group in which one recording has the figure. */
  static GroupEstimate overNotes(Optional<Estimate> estimate) {
    return estimate
        .map(each -> new GroupEstimate(1, each.value(), each.low(), each.high(), WANTED_COVERAGE))
        .orElse(UNKNOWN);
  }

  /**
   * The inverse of the variance of a recording's median, on a scale of logarithms.
   *
   * @param usualLogSpread how much one player's recordings differ, however many notes they have
   */
  double weight(double usualLogSpread) {
    double logError = Math.log(high / value) / NORMAL_QUANTILE;
    return 1 / (usualLogSpread * usualLogSpread + logError * logError);
  }

  /**
   * The share of all judged notes of two or more recordings. The interval is Wilson's for a cluster
   * sample: the notes count as so many independent ones as the jackknife over recordings implies,
   * and Student's t replaces the normal quantile.
   */
  static GroupEstimate shareOverRecordings(List<Summary> recordings) {
    int count = recordings.size();
    double judged = recordings.stream().mapToInt(Summary::notesJudged).sum();
    double withVibrato = recordings.stream().mapToInt(Summary::notesWithVibrato).sum();
    double share = withVibrato / judged;
    double[] withoutOne =
        recordings.stream()
            .mapToDouble(
                each -> (withVibrato - each.notesWithVibrato()) / (judged - each.notesJudged()))
            .toArray();
    double variance = (count - 1) * StatUtils.populationVariance(withoutOne);
    double effectiveNotes =
        variance > 0 ? Math.min(judged, share * (1 - share) / variance) : judged;
    // Kish's effective number: one long recording among short ones is little more than one.
    double effectiveRecordings =
        judged * judged / recordings.stream().mapToDouble(r -> Math.pow(r.notesJudged(), 2)).sum();
    double t =
        new TDistribution(null, Math.max(1, effectiveRecordings - 1))
            .inverseCumulativeProbability((1 + WANTED_COVERAGE) / 2);
    double weight = t * t / effectiveNotes;
    double centre = (share + weight / 2) / (1 + weight);
    double half = Math.sqrt(weight * (share * (1 - share) + weight / 4)) / (1 + weight);
    return new GroupEstimate(
        count, share, Math.max(0, centre - half), Math.min(1, centre + half), WANTED_COVERAGE);
  }

  /** Events a minute in one recording, with Garwood's exact interval for a Poisson count. */
  static GroupEstimate perMinute(int count, double minutes) {
    double tail = (1 - WANTED_COVERAGE) / 2;
    double low = count == 0 ? 0 : gamma(count).inverseCumulativeProbability(tail);
    double high = gamma(count + 1).inverseCumulativeProbability(1 - tail);
    return new GroupEstimate(1, count / minutes, low / minutes, high / minutes, WANTED_COVERAGE);
  }

  private static GammaDistribution gamma(int shape) {
    return new GammaDistribution(null, shape, 1);
  }

  boolean isKnown() {
    return recordings > 0;
  }

  boolean isOverNotes() {
    return recordings == 1;
  }

  /** What the interval is over, as the table says it. */
  String basis() {
    if (!isKnown()) {
      return "";
    }
    return isOverNotes() ? "notes" : "recordings";
  }
}
