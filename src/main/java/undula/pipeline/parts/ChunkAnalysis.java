package undula.pipeline.parts;

import java.util.List;
import undula.pipeline.model.Lineup;
import undula.signal.Chunk;

/** A method that finds the vibrato in each chunk of a recording, on several threads at once. */
public interface ChunkAnalysis {
  Lineup lineup();

  ChunkNotes of(Chunk chunk);

  /** What a user should know, once every chunk is done. */
  List<String> warnings();
}
