package undula.study.pairs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import undula.analysis.Analyser;
import undula.analysis.Choice;
import undula.io.files.BadFile;
import undula.music.Figure;
import undula.music.Interval;
import undula.music.Note;
import undula.music.Part;
import undula.music.Place;
import undula.music.Trace;
import undula.signal.Range;

/**
 * Finds the notes in which an orchestra covers the soloist, and which the analysis took for a
 * tutti, by listening again with the reference's notes as the score. They may be the orchestra's,
 * so they are doubtful: they are paired and can be heard, and by default change no figure.
 */
public final class CoveredNotes {
  private static final double CONFIDENCE = 0.5;
  // A longer rest of the reference is a tutti there too.
  private static final double MOST_REST_S = 3;

  private CoveredNotes() {}

  /** Takes the analyser and the recording that the performance came from. */
  public static Pairing addedTo(Pairing pairing, Analyser analyser, Path recording)
      throws IOException {
    Performance own = pairing.own();
    List<Interval> covered =
        own.analysis().tuttiStretches().stream().filter(tutti -> goesOn(pairing, tutti)).toList();
    if (covered.isEmpty() || pairing.reference().parts().size() > 1) {
      return pairing;
    }
    Part scored;
    try {
      scored =
          analyser
              .with(Choice.Evidence.SOUND)
              .withScore(pairing.reference().score())
              .analyse(recording)
              .parts()
              .get(0);
    } catch (BadFile doesNotFit) {
      return pairing;
    }
    List<Note> notes =
        scored.pitchedNotes().stream()
            .filter(note -> covered.stream().anyMatch(tutti -> holds(tutti, note)))
            .map(CoveredNotes::doubtful)
            .toList();
    Part found = new Part(1, "", notes, List.of(), Map.of(Trace.F0_HZ, scored.curve(Trace.F0_HZ)));
    return Pairing.of(own.withMore(found), pairing.reference()).orElse(pairing);
  }

  /**
   * Whether the reference has unpaired notes straight after the pair before a tutti, or before the
   * next.
   */
  private static boolean goesOn(Pairing pairing, Interval tutti) {
    List<PlayedNote> notes = pairing.reference().notes();
    List<PlayedNote> paired = pairing.pairs().stream().map(Pair::reference).toList();
    int before =
        (int)
            pairing.pairs().stream()
                .filter(pair -> pair.own().time.startS() < tutti.startS())
                .count();
    for (int side : new int[] {before - 1, before}) {
      int edge = side < 0 || side == paired.size() ? -1 : notes.indexOf(paired.get(side));
      int next = edge + (side < before ? 1 : -1);
      if (edge >= 0
          && next >= 0
          && next < notes.size()
          && !paired.contains(notes.get(next))
          && notes.get(Math.max(edge, next)).time.startS()
                  - notes.get(Math.min(edge, next)).time.endS()
              < MOST_REST_S) {
        return true;
      }
    }
    return false;
  }

  private static boolean holds(Interval tutti, Note note) {
    return new Range(tutti.startS(), tutti.endS())
        .holds(note.time().startS() + note.time().durationS() / 2);
  }

  private static Note doubtful(Note note) {
    double confidence = Math.min(CONFIDENCE, note.figures().orNaN(Figure.CONFIDENCE));
    return new Note(
        note.time(), note.name(), note.figures().with(Figure.CONFIDENCE, confidence), Place.NONE);
  }
}
