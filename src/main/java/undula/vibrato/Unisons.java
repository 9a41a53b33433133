package undula.vibrato;

import undula.dsp.Series;
import undula.dsp.Span;
import undula.vibrato.Evidence.Cue;

/** Limits the confidence in a vibrato on a note that two players have, whose swings are summed. */
final class Unisons {
  private static final double MOST_UNISON_SHARE = 0.8;
  // Of the power at its harmonics. With this much, a player is clearly the stronger.
  private static final double STRONGER_SHARE = 0.65;
  // Twice the spread of a player's rates. Further off lies the other's rate, or the beat of the
  // two.
  private static final double SAME_RATE_SHARE = 0.26;
  // Doubtful by default, and so left out of the summaries.
  private static final double MOST_CONFIDENCE = 0.75;

  private Unisons() {}

  /**
   * The weaker or equal player gets a doubtful vibrato at most, and only at a rate like their own.
   */
  static Reliability limited(Reliability calibrated, Passage passage, Evidence evidence) {
    Span frames = passage.span();
    if (!(Series.mean(evidence.of(Cue.UNISON, frames)) > MOST_UNISON_SHARE)
        || Series.mean(evidence.of(Cue.OWN_SHARE, frames)) > STRONGER_SHARE) {
      return calibrated;
    }
    double usualHz = Series.mean(evidence.of(Cue.PLAYER_RATE_HZ, frames));
    boolean possible = Math.abs(Math.log(passage.roughRateHz() / usualHz)) < SAME_RATE_SHARE;
    return new Reliability(
        possible ? Math.min(MOST_CONFIDENCE, calibrated.confidence()) : 0,
        calibrated.rateMarginHz(),
        calibrated.extentMarginShare());
  }
}
