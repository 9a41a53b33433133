package undula.compare;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import undula.export.Column;
import undula.music.Figure;
import undula.music.Figures;
import undula.music.Interval;
import undula.music.Note;
import undula.music.Part;
import undula.music.Place;

/** Makes notes from the cells of a result. */
final class StoredNotes {
  // Only what a comparison uses, since a collection may hold millions of notes.
  private static final List<Figure> FIGURES =
      List.of(
          Figure.RATE_HZ,
          Figure.EXTENT_CENTS,
          Figure.LEVEL_DB,
          Figure.CONFIDENCE,
          Figure.VIBRATO_SHARE,
          Figure.RATE_MARGIN_HZ,
          Figure.EXTENT_MARGIN_CENTS);

  private static final Map<String, Column.Cell<Note>> CELLS =
      Column.NOTES.stream().collect(Collectors.toMap(Column::name, Column::cell));

  private StoredNotes() {}

  /**
   * One note.
   *
   * @param cell the text in a column; empty if unknown
   * @throws IllegalArgumentException if a number is none, or the note has no times
   */
  static Note note(UnaryOperator<String> cell) {
    Figures figures = Figures.NONE;
    for (Figure figure : FIGURES) {
      figures = figures.with(figure, number(cell.apply(figure.column())));
    }
    String written = cell.apply("score_note");
    return new Note(
        new Interval(number(cell.apply("start_s")), number(cell.apply("end_s"))),
        "",
        figures,
        written.isEmpty()
            ? Place.NONE
            : new Place(cell.apply("bar"), number(cell.apply("beat")), written));
  }

  private static double number(String text) {
    return text.isEmpty() ? Double.NaN : Double.parseDouble(text);
  }

  static Part part(int number, String name, boolean fixedPitch, List<Note> notes) {
    Part part = new Part(number, name, notes, List.of(), Map.of());
    return fixedPitch ? part.withFixedPitch() : part;
  }

  /** Rounded as in the tables, so that a recording and its stored result compare alike. */
  static Part asStored(Part part) {
    return part(
        part.number(),
        part.name(),
        part.hasFixedPitch(),
        part.notes().stream()
            .map(each -> note(column -> Objects.requireNonNull(CELLS.get(column)).of(part, each)))
            .toList());
  }

  /** A filter passes a note whose confidence is unknown. */
  static Part withoutConfidence(Part part) {
    return part(
        part.number(),
        part.name(),
        part.hasFixedPitch(),
        part.notes().stream()
            .map(
                note ->
                    new Note(
                        note.time(),
                        note.name(),
                        note.figures().with(Figure.CONFIDENCE, Double.NaN),
                        note.place()))
            .toList());
  }
}
