package undula.pipeline.judge;

import java.util.List;
import undula.music.Pitch;
import undula.pipeline.measure.Cycles;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.model.MeasuredNote.Row;
import undula.pipeline.model.Passage;
import undula.pipeline.model.Reliability;
import undula.signal.Series;
import undula.signal.Span;

/** Limits the confidence in a vibrato on a note that two players have, whose swings are summed. */
final class Unisons {
  // Of the power at its harmonics. With this much, a player is clearly the stronger.
  private static final double STRONGER_SHARE = 0.65;
  // Twice the spread of a player's rates. Further off lies the other's rate, or the beat of both.
  private static final double SAME_RATE_SHARE = 0.26;
  // Doubtful by default, and so left out of the summaries.
  private static final double MOST_CONFIDENCE = 0.75;

  private final List<MeasuredNote> bending;

  Unisons(List<MeasuredNote> notes) {
    bending =
        notes.stream()
            .filter(note -> note.origin().part() >= 0)
            .filter(
                note -> note.origin().expected() == null || !note.origin().expected().fixedPitch())
            .toList();
  }

  boolean holds(MeasuredNote note) {
    return note.origin().part() >= 0 && sharedFrames(note, note.span()) > 0;
  }

  private int sharedFrames(MeasuredNote note, Span frames) {
    return bending.stream()
        .filter(other -> !other.equals(note) && other.span().overlap(frames) > 0)
        .filter(other -> Pitch.isSameNote(note.medianCents(), other.medianCents()))
        .mapToInt(other -> other.span().overlap(frames))
        .sum();
  }

  /**
   * A player gets a vibrato only at a rate like that of their other notes, which must be judged
   * already. The weaker or equal player gets a doubtful one at most.
   */
  Reliability limited(Reliability heard, MeasuredNote note, Passage passage) {
    int shared = sharedFrames(note, passage.span().shifted(note.span().from()));
    Cycles cycles = new Cycles(passage.span().of(note.row(Row.CENTS)), passage.periodFrames());
    if (shared == 0 || cycles.halfCycles() < Cycles.LEAST_HALF_CYCLES) {
      return heard;
    }
    double off = Math.abs(Math.log(cycles.fittedRateHz() / usualRateHz(note.origin().part())));
    if (2 * shared > passage.span().length()
        && Series.mean(passage.span().of(note.row(Row.OWN_SHARE))) <= STRONGER_SHARE) {
      return heard.withConfidence(
          off < SAME_RATE_SHARE ? Math.min(MOST_CONFIDENCE, heard.confidence()) : 0);
    }
    return off > SAME_RATE_SHARE ? heard.withConfidence(0) : heard;
  }

  /** On the notes that nobody else has; NaN if those have no vibrato. */
  private double usualRateHz(int part) {
    return Series.median(
        bending.stream()
            .filter(note -> note.origin().part() == part && !holds(note))
            .flatMap(note -> note.passages().stream())
            .mapToDouble(Passage::roughRateHz)
            .toArray());
  }
}
