package undula.statistics;

import java.util.List;
import java.util.function.ToIntFunction;
import org.apache.commons.math3.stat.StatUtils;
import undula.music.Estimate;
import undula.music.Summary;

/** The share of the notes with vibrato in several recordings, whose notes are not independent. */
public final class ClusteredShare {
  private ClusteredShare() {}

  /**
   * Two or more must have judged notes. The interval allows for doubt as {@link Summary#share}
   * does.
   */
  public static Estimate of(List<Summary> given) {
    List<Summary> recordings = given.stream().filter(each -> verdicts(each) > 0).toList();
    return new Estimate(
        (double) recordings.stream().mapToInt(Summary::notesWithVibrato).sum()
            / recordings.stream().mapToInt(Summary::notesJudged).sum(),
        clustered(recordings, Summary::notesWithVibrato).low(),
        clustered(recordings, each -> each.notesWithVibrato() + each.notesDoubtful()).high());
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
    double notes = recordings.stream().mapToInt(ClusteredShare::verdicts).sum();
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
    double t = Estimate.standardErrors(Math.max(1, effectiveRecordings - 1));
    double weight = t * t / effectiveNotes;
    double centre = (share + weight / 2) / (1 + weight);
    double half = Math.sqrt(weight * (share * (1 - share) + weight / 4)) / (1 + weight);
    return new Estimate(share, Math.max(0, centre - half), Math.min(1, centre + half));
  }
}
