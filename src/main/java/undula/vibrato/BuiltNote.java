package undula.vibrato;

import java.util.List;
import undula.music.Note;
import undula.music.Region;

/** A note with its passages, and the lines that it was measured on. */
public record BuiltNote(Note note, List<Region> regions, List<Line> pieces) {}
