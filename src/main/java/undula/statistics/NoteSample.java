package undula.statistics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import undula.music.Analysis;
import undula.music.Estimate;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.music.Summary;
import undula.signal.Series;
import undula.statistics.Topic.Relation;

/**
 * The notes that one recording adds to a statistic. A note counts once, however many cycles it has.
 */
public final class NoteSample {
  // With fewer, one note decides a slope.
  private static final int LEAST_NOTES_FOR_SLOPE = 8;

  private final List<SampledNote> notes;
  private final NoteFilter filter;
  private final boolean hasEveryNote;

  /** Of some parts of an analysis, none of fixed pitch. */
  public NoteSample(Analysis analysis, List<Part> parts, NoteFilter filter) {
    this.filter = filter;
    notes = SampledNote.of(parts, analysis.tuningHz());
    hasEveryNote = analysis.summary(parts, filter).hasEveryNote();
  }

  /** For each place that has any, the median over the notes. */
  List<Point> medians(Relation relation) {
    Quantity quantity = relation.quantity();
    List<Point> points = new ArrayList<>();
    atPlaces(relation.against())
        .forEach(
            (place, here) -> {
              List<SampledNote> known =
                  here.stream().filter(each -> isKnown(each, quantity, place)).toList();
              if (!known.isEmpty()) {
                double[] margins =
                    known.stream().mapToDouble(quantity::margin).filter(Double::isFinite).toArray();
                Estimate median =
                    Estimate.median(
                            known.stream().mapToDouble(each -> quantity.of(each, place)).toArray())
                        .widened(
                            margins.length == 0
                                ? 0
                                : Summary.SHARED_ERROR * Series.median(margins));
                points.add(new Point(place, median, known.size(), 1));
              }
            });
    return points;
  }

  /** For each place, the summary of its notes. Empty where only notes with vibrato are listed. */
  Map<Double, Summary> summaries(Against against) {
    Map<Double, Summary> summaries = new HashMap<>();
    atPlaces(against)
        .forEach(
            (place, here) -> {
              Part part =
                  new Part(
                      1, "", here.stream().map(SampledNote::note).toList(), List.of(), Map.of());
              summaries.put(place, new Summary(List.of(part), filter));
            });
    return hasEveryNote ? summaries : Map.of();
  }

  Optional<Point> slope(Relation relation) {
    Against against = relation.against();
    List<SampledNote> known =
        notes.stream()
            .filter(
                each ->
                    isKnown(each, relation.quantity(), 0)
                        && Double.isFinite(against.forSlope(each)))
            .toList();
    return StraightLine.through(
            known.stream().mapToDouble(against::forSlope).toArray(),
            known.stream().mapToDouble(each -> relation.quantity().of(each, 0)).toArray())
        .filter(line -> line.points() >= LEAST_NOTES_FOR_SLOPE)
        .map(line -> new Point(Double.NaN, line.slope(), line.points(), 1));
  }

  private boolean isKnown(SampledNote note, Quantity quantity, double place) {
    return filter.counts(note.note()) && Double.isFinite(quantity.of(note, place));
  }

  private Map<Double, List<SampledNote>> atPlaces(Against against) {
    Map<Double, List<SampledNote>> places = new HashMap<>();
    for (SampledNote note : notes) {
      against
          .steps(note)
          .forEach(
              step ->
                  places
                      .computeIfAbsent(step * against.step(), absent -> new ArrayList<>())
                      .add(note));
    }
    return places;
  }
}
