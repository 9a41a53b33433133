package undula.pipeline.parts;

import java.util.List;
import undula.music.Note;
import undula.music.Region;
import undula.pipeline.model.MeasuredNote;

/** A note with its passages, and the lines that it was measured on. */
record BuiltNote(Note note, List<Region> regions, List<MeasuredNote> pieces) {}
