package undula.music;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** The figures of a recording, or of some of its parts. Each note counts once. */
public final class Summary {
  // Fewer notes than this give a correlation that means nothing.
  private static final int LEAST_NOTES_TO_CORRELATE = 5;

  // In cents and in dB. Notes that differ by less would correlate only their errors.
  private static final double LEAST_SPREAD = 0.3;

  private final List<Part> parts;
  private final List<Note> notes;

  public Summary(List<Part> parts) {
    this.parts = List.copyOf(parts);
    notes = parts.stream().flatMap(part -> part.notes().stream()).toList();
  }

  public int notes() {
    return notes.size();
  }

  public int notesWithVibrato() {
    return (int) notes.stream().filter(Note::hasVibrato).count();
  }

  /** The length of all notes together. */
  public double soundingS() {
    return notes.stream().mapToDouble(note -> note.time().durationS()).sum();
  }

  /** The length of all passages of vibrato together. */
  public double vibratoS() {
    return parts.stream()
        .flatMap(part -> part.regions().stream())
        .mapToDouble(region -> region.time().durationS())
        .sum();
  }

  /** The value that so many per cent of the notes with vibrato lie below; 50 is the median. */
  public OptionalDouble percentile(Figure figure, double percent) {
    double[] values =
        notes.stream()
            .filter(Note::hasVibrato)
            .flatMapToDouble(note -> note.figures().get(figure).stream())
            .toArray();
    if (percent == 0) {
      return Arrays.stream(values).min();
    }
    Percentile usual = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
    return values.length == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(usual.evaluate(values, percent));
  }

  /**
   * Pearson's correlation of extent and level across notes. It needs five with vibrato that differ
   * in both.
   */
  public OptionalDouble extentLevelCorrelation() {
    SimpleRegression pairs = new SimpleRegression();
    for (Note note : notes) {
      double levelDb = note.figures().orNaN(Figure.LEVEL_DB);
      double extentCents = note.figures().orNaN(Figure.EXTENT_CENTS);
      if (!Double.isNaN(levelDb + extentCents)) {
        pairs.addData(levelDb, extentCents);
      }
    }
    return pairs.getN() < LEAST_NOTES_TO_CORRELATE
            || Math.min(pairs.getXSumSquares(), pairs.getTotalSumSquares())
                < pairs.getN() * LEAST_SPREAD * LEAST_SPREAD
        ? OptionalDouble.empty()
        : OptionalDouble.of(pairs.getR());
  }
}
