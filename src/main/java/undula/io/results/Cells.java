package undula.io.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import undula.music.Cycle;
import undula.music.Figure;
import undula.music.Figures;
import undula.music.Interval;
import undula.music.Note;
import undula.music.NoteEdit;
import undula.music.Ornament;
import undula.music.Part;
import undula.music.Place;
import undula.music.Reason;
import undula.music.Region;
import undula.music.Slide;
import undula.music.VerdictOverride;

/**
 * One row of a stored table or one object of the JSON. It undoes what {@link Column} writes. Its
 * methods throw {@link IllegalArgumentException} if a cell holds the wrong kind of value.
 */
public interface Cells {
  /** The text in a column; empty if it is unknown, or the column is missing. */
  String text(String column);

  /** The cells that a note has in its table. */
  static Cells of(Part part, Note note) {
    return name ->
        Column.NOTES.stream()
            .filter(column -> column.name().equals(name))
            .map(column -> column.cell().of(part, note))
            .findFirst()
            .orElse("");
  }

  /** NaN if it is unknown. */
  default double number(String column) {
    String text = text(column);
    return text.isEmpty() ? Double.NaN : Double.parseDouble(text);
  }

  default boolean isTrue(String column) {
    return text(column).equals("true");
  }

  default Interval time() {
    return new Interval(number("start_s"), number("end_s"));
  }

  default Cycle cycle() {
    return new Cycle(
        time(),
        number("rate_hz"),
        number("extent_cents"),
        number("pitch_hz"),
        number("level_db"),
        new Cycle.Shape(
            number("shape_cos2"),
            number("shape_sin2"),
            number("shape_cos3"),
            number("shape_sin3")));
  }

  /** A part's regions, each with those of its cycles that name it. */
  static List<Region> regions(List<Cells> regions, List<Cells> cycles) {
    Map<Integer, List<Cycle>> ofRegion =
        cycles.stream()
            .collect(
                Collectors.groupingBy(
                    row -> (int) row.number("region"),
                    Collectors.mapping(Cells::cycle, Collectors.toList())));
    List<Region> all = new ArrayList<>();
    for (Cells row : regions) {
      all.add(
          new Region(
              row.time(),
              row.text("note"),
              row.figures(),
              ofRegion.getOrDefault(all.size() + 1, List.of())));
    }
    return all;
  }

  default Note note() {
    Figures figures = figures();
    figures = word("override", VerdictOverride.class).map(figures::withOverride).orElse(figures);
    figures = word("edit", NoteEdit.class).map(figures::withEdit).orElse(figures);
    figures = word("ornament", Ornament.class).map(figures::withOrnament).orElse(figures);
    // The other reasons follow from the note, its part and the filter.
    Set<Reason> derived = Set.of(Reason.ORNAMENT, Reason.SKIPPED, Reason.DOUBTFUL, Reason.FIXED);
    Optional<Reason> reason = word("reason", Reason.class).filter(why -> !derived.contains(why));
    figures = reason.map(figures::withReason).orElse(figures);
    Place place = new Place(text("bar"), number("beat"), text("score_note"));
    return new Note(time(), text("note"), figures, place);
  }

  default Slide slide() {
    return new Slide(
        time(),
        Slide.Kind.valueOf(text("kind").toUpperCase(Locale.ROOT)),
        number("from_hz"),
        number("to_hz"),
        number("steepest_cents_per_s"),
        number("level_dip_db"),
        number("confidence"));
  }

  private Figures figures() {
    Figures figures = Figures.NONE;
    for (Figure figure : Figure.values()) {
      figures = figures.with(figure, number(figure.column()));
    }
    return figures;
  }

  private <E extends Enum<E>> Optional<E> word(String column, Class<E> words) {
    return Optional.of(text(column).toUpperCase(Locale.ROOT))
        .filter(text -> !text.isEmpty())
        .map(text -> Enum.valueOf(words, text));
  }
}
