package undula.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import undula.music.GivenNote;
import undula.pipeline.model.MeasuredNote;

/** Gathers the lines of a user's notes, which come in a piece from each chunk. */
final class GivenPieces {
  private final Map<GivenNote, List<MeasuredNote>> pieces = new HashMap<>();

  /** Takes the chunks in order of time. */
  void add(Map<GivenNote, List<MeasuredNote>> ofChunk) {
    ofChunk.forEach(
        (note, lines) -> pieces.computeIfAbsent(note, absent -> new ArrayList<>()).addAll(lines));
  }

  Map<GivenNote, List<MeasuredNote>> joined() {
    Map<GivenNote, List<MeasuredNote>> joined = new HashMap<>();
    pieces.forEach(
        (note, lines) ->
            joined.put(
                note, MeasuredNote.phrases(lines, 0).stream().map(MeasuredNote::joined).toList()));
    return joined;
  }
}
