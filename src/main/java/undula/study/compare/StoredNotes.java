package undula.study.compare;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import undula.io.results.Column;
import undula.music.Figure;
import undula.music.Figures;
import undula.music.Interval;
import undula.music.Note;
import undula.music.NoteEdit;
import undula.music.Part;
import undula.music.Place;
import undula.music.Slide;
import undula.music.VerdictOverride;

/** Makes notes and slides from the cells of a result. */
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

  private static final Map<String, Column.Cell<Note>> NOTE_CELLS = cells(Column.NOTES);
  private static final Map<String, Column.Cell<Slide>> SLIDE_CELLS = cells(Column.SLIDES);

  private StoredNotes() {}

  private static <T> Map<String, Column.Cell<T>> cells(List<Column<T>> columns) {
    return columns.stream().collect(Collectors.toMap(Column::name, Column::cell));
  }

  /**
   * One note.
   *
   * @param cell the text in a column; empty if unknown
   * @throws IllegalArgumentException if a number or a word is none, or the note has no times
   */
  static Note note(UnaryOperator<String> cell) {
    Figures figures = Figures.NONE;
    for (Figure figure : FIGURES) {
      figures = figures.with(figure, number(cell.apply(figure.column())));
    }
    String override = cell.apply("override").toUpperCase(Locale.ROOT);
    if (!override.isEmpty()) {
      figures = figures.withOverride(VerdictOverride.valueOf(override));
    }
    String edit = cell.apply("edit").toUpperCase(Locale.ROOT);
    if (!edit.isEmpty()) {
      figures = figures.withEdit(NoteEdit.valueOf(edit));
    }
    String written = cell.apply("score_note");
    return new Note(
        time(cell),
        "",
        figures,
        written.isEmpty()
            ? Place.NONE
            : new Place(cell.apply("bar"), number(cell.apply("beat")), written));
  }

  /** One slide, from cells as for {@link #note}. A comparison tells no kinds apart. */
  static Slide slide(UnaryOperator<String> cell) {
    return new Slide(
        time(cell),
        Slide.Kind.PORTAMENTO,
        Double.NaN,
        Double.NaN,
        Double.NaN,
        Double.NaN,
        number(cell.apply("confidence")));
  }

  private static Interval time(UnaryOperator<String> cell) {
    return new Interval(number(cell.apply("start_s")), number(cell.apply("end_s")));
  }

  private static double number(String text) {
    return text.isEmpty() ? Double.NaN : Double.parseDouble(text);
  }

  /** The slides are null if they were not measured. */
  static Part part(
      int number,
      String name,
      boolean fixedPitch,
      List<Note> notes,
      List<Note> deleted,
      @Nullable List<Slide> slides) {
    Part part = new Part(number, name, notes, List.of(), Map.of()).withDeletedNotes(deleted);
    part = slides == null ? part : part.withSlides(slides);
    return fixedPitch ? part.withFixedPitch() : part;
  }

  /** Rounded as in the tables, so that a recording and its stored result compare alike. */
  static Part asStored(Part part) {
    return part(
        part.number(),
        part.name(),
        part.hasFixedPitch(),
        part.notes().stream().map(each -> note(row(NOTE_CELLS, part, each))).toList(),
        part.deletedNotes().stream().map(each -> note(row(NOTE_CELLS, part, each))).toList(),
        part.hasSlidesMeasured()
            ? part.slides().stream().map(each -> slide(row(SLIDE_CELLS, part, each))).toList()
            : null);
  }

  /** A note's cells, as its table has them. */
  static UnaryOperator<String> cells(Part part, Note note) {
    return row(NOTE_CELLS, part, note);
  }

  private static <T> UnaryOperator<String> row(
      Map<String, Column.Cell<T>> cells, Part part, T row) {
    return column -> Objects.requireNonNull(cells.get(column)).of(part, row);
  }

  /** For the first release, which has only notes. A filter passes an unknown confidence. */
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
            .toList(),
        List.of(),
        null);
  }
}
