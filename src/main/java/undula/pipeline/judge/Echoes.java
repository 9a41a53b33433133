package undula.pipeline.judge;

import undula.music.Pitch;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.model.MeasuredNote.Row;
import undula.signal.Series;

/** Tells another player's vibrato from the echo or a harmonic of a known note. */
final class Echoes {
  // A hall still rings with a note's vibrato for so long, and a soft start is heard as late.
  private static final int ECHO_FRAMES = 100;
  // A note's harmonics all swing as one.
  private static final double SAME_SWING_CORRELATION = 0.5;

  private Echoes() {}

  static boolean repeats(MeasuredNote note, MeasuredNote known) {
    if (2 * known.span().widened(ECHO_FRAMES).overlap(note.span()) <= note.frames()) {
      return false;
    }
    double cents = note.medianCents();
    double knownCents = known.medianCents();
    if (Math.abs(cents - knownCents)
        < Pitch.SAME_NOTE_CENTS + Series.spread(known.row(Row.CENTS))) {
      return true;
    }
    int both = known.span().overlap(note.span());
    return 2 * both > note.frames()
        && Pitch.offHarmonicCents(Math.max(cents, knownCents), Math.min(cents, knownCents))
            < Pitch.SAME_NOTE_CENTS
        && Series.correlation(
                note.cutTo(known.span()).row(Row.CENTS),
                0,
                known.cutTo(note.span()).row(Row.CENTS),
                0,
                both)
            > SAME_SWING_CORRELATION;
  }
}
