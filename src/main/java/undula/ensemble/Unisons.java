package undula.ensemble;

import java.util.List;
import undula.pipeline.model.Passage;
import undula.pipeline.model.Reliability;
import undula.signal.Span;

/** Limits the confidence in a vibrato on a note that two players have, whose swings are summed. */
final class Unisons {
  private static final double UNISON_CENTS = 50;
  private static final double MOST_UNISON_SHARE = 0.5;
  // Of the power at its harmonics. With this much, a player is clearly the stronger.
  private static final double STRONGER_SHARE = 0.65;
  // Twice the spread of a player's rates. Further off lies the other's rate, or the beat of the
  // two.
  private static final double SAME_RATE_SHARE = 0.26;
  // Doubtful by default, and so left out of the summaries.
  private static final double MOST_CONFIDENCE = 0.75;

  private Unisons() {}

  /** The share of some frames of a note in which another player has the same pitch. */
  static double share(EnsembleNote note, Span frames, List<EnsembleNote> others) {
    int shared =
        others.stream()
            .filter(
                other ->
                    !other.hypothesis().fixedPitch()
                        && Math.abs(note.centreCents() - other.centreCents()) < UNISON_CENTS)
            .mapToInt(other -> other.frames().overlap(frames))
            .sum();
    return (double) shared / frames.length();
  }

  /**
   * A player gets a vibrato only at a rate like their own, and the weaker or equal one a doubtful
   * one at most.
   *
   * @param usualHz the player's rate on notes that nobody else has; NaN if those have no vibrato
   */
  static Reliability limited(
      Reliability heard,
      Passage passage,
      EnsembleNote note,
      List<EnsembleNote> others,
      double usualHz) {

    double share = share(note, passage.span().shifted(note.frames().from()), others);
    double off = Math.abs(Math.log(passage.rateHz(note.cents()) / usualHz));
    if (share > MOST_UNISON_SHARE && note.ownShare() <= STRONGER_SHARE) {
      return heard.withConfidence(
          off < SAME_RATE_SHARE ? Math.min(MOST_CONFIDENCE, heard.confidence()) : 0);
    }
    return share > 0 && off > SAME_RATE_SHARE ? heard.withConfidence(0) : heard;
  }
}
