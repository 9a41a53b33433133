package undula.pipeline.salience;

import java.util.List;
import java.util.stream.IntStream;
import undula.music.Pitch;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.model.MeasuredNote.Row;
import undula.pipeline.model.Passage;
import undula.signal.Chunk;

/** A picture of the harmonics of notes' vibrato. */
public final class NoteSalience {
  // Every harmonic of a vibrato shows, and one that stands clear of other sounds shows fully.
  private static final double LEAST_SALIENCE = 0.3;

  private NoteSalience() {}

  public static Salience of(List<MeasuredNote> notes, Chunk chunk) {
    Salience salience = new Salience(chunk);
    for (MeasuredNote note : notes) {
      for (Passage passage : note.passages()) {
        IntStream.range(passage.span().from(), passage.span().to())
            .forEach(i -> draw(note, i, salience));
      }
    }
    return salience;
  }

  private static void draw(MeasuredNote note, int index, Salience salience) {
    double[][] coherence = note.partials().coherence();
    for (int h = 0; h < coherence.length; h++) {
      salience.draw(
          note.span().from() + index,
          note.row(Row.CENTS)[index] + Pitch.harmonicCents(h + 1),
          LEAST_SALIENCE + (1 - LEAST_SALIENCE) * coherence[h][index],
          note.row(Row.RATE_HZ)[index],
          note.row(Row.EXTENT_CENTS)[index]);
    }
  }
}
