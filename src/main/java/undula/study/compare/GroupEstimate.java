package undula.study.compare;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.distribution.GammaDistribution;
import undula.music.Estimate;
import undula.music.Summary;
import undula.statistics.ClusteredShare;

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

  /** The share of all judged notes of two or more recordings. */
  static GroupEstimate shareOverRecordings(List<Summary> recordings) {
    Estimate share = ClusteredShare.of(recordings);
    int judged = (int) recordings.stream().filter(each -> each.notesJudged() > 0).count();
    return new GroupEstimate(judged, share.value(), share.low(), share.high(), WANTED_COVERAGE);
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
