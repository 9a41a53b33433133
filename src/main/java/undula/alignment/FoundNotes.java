package undula.alignment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import undula.alignment.PitchPeaks.Peak;
import undula.music.Note;
import undula.score.Bar;
import undula.score.Score;
import undula.score.ScoreNote;
import undula.signal.Range;

/**
 * The notes of an analysis, in the two forms that the aligner takes: as a score, and as what is
 * heard. So two performances are aligned as a score and a recording are, without their sound.
 */
public final class FoundNotes {
  // Before the first note and after the last, for notes of the score that were not found.
  private static final double MARGIN_S = 1;
  private static final double VELOCITY = 90;

  /** A note, and the index of its part among those that were given. */
  public record InPart(int part, Note note) {}

  private final List<InPart> notes = new ArrayList<>();
  private final int parts;
  private final double originS;

  /** Takes each part's notes, which must have a pitch. */
  public FoundNotes(List<List<Note>> players) {
    parts = players.size();
    for (int part = 0; part < parts; part++) {
      for (Note note : players.get(part)) {
        notes.add(new InPart(part, note));
      }
    }
    notes.sort(Comparator.comparingDouble(each -> each.note.time().startS()));
    originS = notes.isEmpty() ? 0 : notes.get(0).note.time().startS() - MARGIN_S;
  }

  /** In order of time. */
  public List<InPart> notes() {
    return Collections.unmodifiableList(notes);
  }

  int parts() {
    return parts;
  }

  /** A score of one bar, in which a note's beat is its number. There must be a note. */
  public Score score() {
    double tuningCents = PitchActivity.tuningCents(peaks(), 1);
    List<ScoreNote> written = new ArrayList<>();
    for (InPart each : notes) {
      Range timeS = timeS(each.note);
      double midi = 69 + (each.note.pitchCents() - tuningCents) / 100;
      written.add(
          new ScoreNote(
              each.part,
              midi,
              timeS.from(),
              timeS.to(),
              0,
              written.size() + 1,
              VELOCITY,
              Set.of()));
    }
    return new Score(
        Collections.nCopies(parts, ""), written, List.of(new Bar("", 0, lengthS(), 0, false)));
  }

  /** The note that one of {@link #score} stands for. */
  public InPart of(ScoreNote written) {
    return notes.get((int) written.beat() - 1);
  }

  /** Each row's pitches, as if the network had been sure of them. */
  List<List<Peak>> peaks() {
    List<List<Peak>> rows =
        Stream.<List<Peak>>generate(() -> new ArrayList<>(1)).limit(row(lengthS())).toList();
    for (InPart each : notes) {
      float midi = (float) (69 + each.note.pitchCents() / 100);
      Range timeS = timeS(each.note);
      Peak held = new Peak(midi, 1, 1, 0, 0);
      rows.get(row(timeS.from())).add(new Peak(midi, 1, 1, 1, 0));
      for (int row = row(timeS.from()) + 1; row < row(timeS.to()); row++) {
        rows.get(row).add(held);
      }
    }
    return rows;
  }

  /** In the time of the score and of the peaks. */
  Range timeS(Note note) {
    return new Range(note.time().startS() - originS, note.time().endS() - originS);
  }

  private double lengthS() {
    return notes.stream().mapToDouble(each -> timeS(each.note).to()).max().orElse(0) + MARGIN_S;
  }

  private static int row(double timeS) {
    return (int) Math.round(timeS / PitchActivity.ROW_S);
  }
}
