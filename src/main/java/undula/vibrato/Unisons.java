package undula.vibrato;

import undula.dsp.Series;
import undula.dsp.Span;
import undula.vibrato.Evidence.Cue;

/** Limits the confidence in a vibrato on a note that two players have, whose swings are summed. */
final class Unisons {
  private static final double MOST_UNISON_SHARE = 0.8;
  // Of the power at its harmonics. With this much, a player is clearly the stronger.
  private static final double STRONGER_SHARE = 0.65;
  private static final double HABITUAL_VIBRATO_SHARE = 0.15;
  // Doubtful by default, and so left out of the summaries.
  private static final double MOST_CONFIDENCE = 0.75;
  // A margin that spans all usual rates, from 4 to 8 Hz, measures nothing.
  private static final double MOST_RATE_MARGIN_HZ = 2;

  private Unisons() {}

  /**
   * The weaker or equal player gets a doubtful vibrato at most, and only if they have one
   * elsewhere.
   */
  static Reliability limited(Reliability calibrated, Span frames, Evidence evidence) {
    if (!(Series.mean(evidence.of(Cue.UNISON, frames)) > MOST_UNISON_SHARE)
        || Series.mean(evidence.of(Cue.OWN_SHARE, frames)) > STRONGER_SHARE) {
      return calibrated;
    }
    boolean possible =
        Series.mean(evidence.of(Cue.ALONE_VIBRATO_SHARE, frames)) > HABITUAL_VIBRATO_SHARE
            && calibrated.rateMarginHz() < MOST_RATE_MARGIN_HZ;
    return new Reliability(
        possible ? Math.min(MOST_CONFIDENCE, calibrated.confidence()) : 0,
        calibrated.rateMarginHz(),
        calibrated.extentMarginShare());
  }
}
