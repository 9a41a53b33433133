package undula.pipeline.judge;

import java.util.List;
import undula.music.Pitch;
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

  Reliability limited(Reliability heard, MeasuredNote note, Passage passage) {
    Span frames = passage.span().shifted(note.span().from());
    int shared =
        bending.stream()
            .filter(other -> !other.equals(note) && other.span().overlap(frames) > 0)
            .filter(other -> Pitch.isSameNote(note.medianCents(), other.medianCents()))
            .mapToInt(other -> other.span().overlap(frames))
            .sum();
    return 2 * shared > frames.length()
            && Series.mean(passage.span().of(note.row(Row.OWN_SHARE))) <= STRONGER_SHARE
        ? heard.withConfidence(Math.min(MOST_CONFIDENCE, heard.confidence()))
        : heard;
  }
}
