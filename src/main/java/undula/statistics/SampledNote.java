package undula.statistics;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import undula.music.Cycle;
import undula.music.Figure;
import undula.music.Note;
import undula.music.Part;
import undula.music.Pitch;
import undula.music.Region;
import undula.music.Verdict;

/**
 * A note with a verdict, and what only its recording tells of it. An unknown figure is NaN.
 *
 * @param levelAboveDb above the median of the recording's notes, since gains differ
 * @param pitchClass in the recording's own tuning, from 0 for C
 */
record SampledNote(
    Note note,
    List<Cycle> cycles,
    Cycle.Shape shape,
    double levelAboveDb,
    double intonationCents,
    double pitchClass) {
  /** Those of one recording that a figure may rest on, and the doubtful ones. */
  static List<SampledNote> of(List<Part> parts, OptionalDouble tuningHz) {
    List<SampledNote> sampled = new ArrayList<>();
    for (Part part : parts) {
      List<Note> notes =
          part.notes().stream().filter(note -> note.verdict() != Verdict.CANNOT_TELL).toList();
      double[] levelsDb =
          notes.stream()
              .flatMapToDouble(note -> note.figures().get(Figure.LEVEL_DB).stream())
              .toArray();
      double usualDb = new Median().evaluate(levelsDb);
      Map<Note, List<Region>> regions = part.regionsOfNotes();
      for (Note note : notes) {
        List<Cycle> own =
            regions.getOrDefault(note, List.of()).stream()
                .flatMap(region -> region.cycles().stream())
                .toList();
        double key =
            Math.rint(69 + (note.pitchCents() - Pitch.cents(tuningHz.orElse(Double.NaN))) / 100);
        sampled.add(
            new SampledNote(
                note,
                own,
                meanShape(own),
                note.figures().orNaN(Figure.LEVEL_DB) - usualDb,
                note.intonationCents(tuningHz).orElse(Double.NaN),
                key % 12));
      }
    }
    return sampled;
  }

  /** A note that was forced to have no vibrato may still hold what was measured. */
  double figure(Figure figure) {
    return note.hasVibrato() ? note.figures().orNaN(figure) : Double.NaN;
  }

  /**
   * How far a figure lies above the note's own in the cycle at a time.
   *
   * @param offsetS from the note's start, or if negative from its end
   */
  double changePercent(Figure own, ToDoubleFunction<Cycle> figure, double offsetS) {
    double timeS = offsetS + (offsetS < 0 ? note.time().endS() : note.time().startS());
    for (Cycle cycle : cycles) {
      if (cycle.time().startS() <= timeS && timeS < cycle.time().endS()) {
        return 100 * (figure.applyAsDouble(cycle) / figure(own) - 1);
      }
    }
    return Double.NaN;
  }

  /** Each cycle weighs by its extent, since a faint one's shape is mostly noise. */
  private static Cycle.Shape meanShape(List<Cycle> cycles) {
    double weights = cycles.stream().mapToDouble(Cycle::extentCents).sum();
    ToDoubleFunction<ToDoubleFunction<Cycle.Shape>> mean =
        factor ->
            cycles.stream()
                    .mapToDouble(each -> each.extentCents() * factor.applyAsDouble(each.shape()))
                    .sum()
                / weights;
    return new Cycle.Shape(
        mean.applyAsDouble(Cycle.Shape::cos2),
        mean.applyAsDouble(Cycle.Shape::sin2),
        mean.applyAsDouble(Cycle.Shape::cos3),
        mean.applyAsDouble(Cycle.Shape::sin3));
  }
}
