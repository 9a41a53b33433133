package undula.pipeline.sources;

import java.util.List;
import java.util.Optional;
import undula.pipeline.model.Lineup;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.model.NoteHypothesis;
import undula.pipeline.model.Precision;

/**
 * Proposes notes. The steps after it treat those of every source alike. It is asked for several
 * chunks at once, on several threads.
 */
public interface NoteSource {
  /** Whose notes it gives. */
  Lineup lineup();

  /** How far the pitch of its notes can be taken as it is. */
  Precision precision();

  /** The notes within a chunk's sound, its context included. Empty if it is not for this chunk. */
  Optional<List<NoteHypothesis>> notes(FramedChunk chunk);

  /** Notes that sound with its own, and need no measuring. */
  default List<MeasuredNote> neighbours(FramedChunk chunk) {
    return List.of();
  }

  /** Whether its notes, now judged, show that it was the right source for their chunk. */
  default boolean isBorneOut(List<MeasuredNote> notes) {
    return true;
  }

  /** What a user should know, once every chunk is done. */
  default List<String> warnings() {
    return List.of();
  }
}
