package undula.io.tables;

import java.nio.file.Path;
import java.util.List;
import undula.io.files.BadFile;
import undula.io.files.TextFile;
import undula.music.GivenNote;
import undula.music.Pitch;

/**
 * A user's notes, from a table, a label track, a TextGrid, or a layer or session of Sonic
 * Visualiser or Tony.
 *
 * @param notes in order of time; at least one
 * @param pitchesAsPlayed whether the pitches are those that the file plays. Those of the column
 *     {@code pitch_hz} and of notes' names are as Undula reports them, after any transfer speed
 * @param namesScoreNotes whether it is the table of an analysis with a score
 * @param warnings what the file says that is not followed; each names the file
 */
public record NoteFile(
    List<GivenNote> notes,
    boolean pitchesAsPlayed,
    boolean namesScoreNotes,
    List<String> warnings) {

  public NoteFile {
    notes = List.copyOf(notes);
    warnings = List.copyOf(warnings);
  }

  public static NoteFile read(Path file) throws BadFile {
    return read(file, Pitch.A4.defaultValue(), RecordingClock.UNKNOWN).content();
  }

  /** Takes the tuning that gives a pitch to a note's name. */
  public static TableReading<NoteFile> read(Path file, double a4Hz, RecordingClock clock)
      throws BadFile {
    NoteList list = new NoteList(file, a4Hz);
    if (Spreadsheet.isOne(file)) {
      return NoteTable.read(NumberTable.read(file), clock, list);
    }
    String text = TextFile.read(file);
    if (TextGridFile.isPraats(text)) {
      TextGridFile.addNotes(file, text, list);
    } else if (text.stripLeading().startsWith("<")) {
      SessionFile.addNotes(file, text, list);
    } else {
      return NoteTable.read(NumberTable.of(file, text), clock, list);
    }
    return new TableReading<>(list.finish(), "", List.of());
  }
}
