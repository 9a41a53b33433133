package undula.study.compare;

import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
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
   * The share of all judged notes of two or more recordings. Its interval allows for the doubtful
   * notes as that of {@link Summary#share} does.
   */
  static GroupEstimate shareOverRecordings(List<Summary> given) {
    List<Summary> recordings = given.stream().filter(each -> verdicts(each) > 0).toList();
    return new GroupEstimate(
        (int) recordings.stream().filter(each -> each.notesJudged() > 0).count(),
        (double) recordings.stream().mapToInt(Summary::notesWithVibrato).sum()
            / recordings.stream().mapToInt(Summary::notesJudged).sum(),
        clustered(recordings, Summary::notesWithVibrato).low(),
        clustered(recordings, each -> each.notesWithVibrato() + each.notesDoubtful()).high(),
        WANTED_COVERAGE);
  }

  private static int verdicts(Summary recording) {
    return recording.notesJudged() + recording.notesDoubtful();
  }

  /**
   * A share of the notes with a verdict, with Wilson's interval for a cluster sample: the notes
   * count as so many independent ones as the jackknife over recordings implies, and Student's t
   * replaces the normal quantile.
   */
  private static Estimate clustered(List<Summary> recordings, ToIntFunction<Summary> hits) {
    int count = recordings.size();
    double notes = recordings.stream().mapToInt(GroupEstimate::verdicts).sum();
    double withVibrato = recordings.stream().mapToInt(hits).sum();
    double share = withVibrato / notes;
    double[] withoutOne =
        recordings.stream()
            .mapToDouble(each -> (withVibrato - hits.applyAsInt(each)) / (notes - verdicts(each)))
            .toArray();
    double variance = (count - 1) * StatUtils.populationVariance(withoutOne);
    double effectiveNotes = variance > 0 ? Math.min(notes, share * (1 - share) / variance) : notes;
    // Kish's effective number: one long recording among short ones is little more than one.
    double effectiveRecordings =
        notes * notes / recordings.stream().mapToDouble(r -> Math.pow(verdicts(r), 2)).sum();
    double t =
        new TDistribution(null, Math.max(1, effectiveRecordings - 1))
            .inverseCumulativeProbability((1 + WANTED_COVERAGE) / 2);
    double weight = t * t / effectiveNotes;
    double centre = (share + weight / 2) / (1 + weight);
    double half = Math.sqrt(weight * (share * (1 - share) + weight / 4)) / (1 + weight);
    return new Estimate(share, Math.max(0, centre - half), Math.min(1, centre + half));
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
