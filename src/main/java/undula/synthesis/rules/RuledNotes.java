package undula.synthesis.rules;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import undula.music.Figure;
import undula.music.Note;
import undula.music.Part;
import undula.music.Settings;

/** The vibrato that the rules give to notes that were heard. */
public final class RuledNotes {
  private RuledNotes() {}

  /** For each of a part's notes that has a pitch, at its measured level. */
  public static Map<Note, Played> of(Part part, Settings style) {
    List<Note> notes = Reading.pitched(part);
    Map<Note, Played> played = new HashMap<>();
    if (notes.isEmpty()) {
      return played;
    }
    Reading reading = Reading.ofHeard(List.of(part));
    double[] levelsDb =
        notes.stream().mapToDouble(note -> note.figures().get(Figure.LEVEL_DB).orElse(0)).toArray();
    List<Setting> settings =
        Setting.of(
            notes.stream().map(Note::time).toList(),
            levelsDb,
            reading.score().notes().stream().mapToDouble(reading::charge).toArray());
    for (int i = 0; i < notes.size(); i++) {
      Note note = notes.get(i);
      Envelope envelope = new RuleEnvelope(style::get, settings.get(i), levelsDb[i]);
      played.put(
          note, new Played(part.number() - 1, note.time(), note.pitchCents(), false, envelope));
    }
    return played;
  }
}
