package undula.study.pairs;

import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import undula.io.files.Decimals;
import undula.io.results.Column;
import undula.io.results.Rows;
import undula.io.results.Tables;
import undula.music.Figure;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.music.Place;
import undula.music.Slide;

/** The tables of a pairing. docs/pairing.md describes them. */
public final class PairsTable {
  private static final String REFERENCE = "reference_";
  private static final int DECIMALS = 3;

  private PairsTable() {}

  /** A row for each note of each performance, and for each of the reference's that it lacks. */
  public static void write(List<Pairing> pairings, NoteFilter filter, OutputStream out)
      throws IOException {
    Map<String, Function<PlayedNote, String>> times = new LinkedHashMap<>();
    times.put("start_s", each -> Decimals.format(each.time.startS(), DECIMALS));
    times.put("end_s", each -> Decimals.format(each.time.endS(), DECIMALS));
    Map<String, Function<Pairing.Row, String>> columns = new LinkedHashMap<>();
    addBothSides(times, columns);
    columns.put("bar", row -> Tables.asText(place(row).bar()));
    columns.put("beat", row -> Decimals.format(place(row).beat(), DECIMALS));
    columns.put("score_note", row -> place(row).note());
    addBothSides(ofNote(filter), columns);
    Tables.write(
        Stream.concat(Stream.of("recording"), columns.keySet().stream()).toList(),
        pairings.stream()
            .flatMap(
                pairing ->
                    pairing.rows().stream()
                        .map(
                            row ->
                                Stream.concat(
                                        Stream.of(Tables.asText(pairing.own().id())),
                                        columns.values().stream().map(cell -> cell.apply(row)))
                                    .toList())),
        out);
  }

  private static void addBothSides(
      Map<String, Function<PlayedNote, String>> cells,
      Map<String, Function<Pairing.Row, String>> columns) {
    cells.forEach((name, cell) -> columns.put(name, row -> row.own().map(cell).orElse("")));
    cells.forEach(
        (name, cell) -> columns.put(REFERENCE + name, row -> row.reference().map(cell).orElse("")));
  }

  private static Map<String, Function<PlayedNote, String>> ofNote(NoteFilter filter) {
    Map<String, Function<PlayedNote, String>> cells = new LinkedHashMap<>();
    cells.put("part", each -> "" + each.part.number());
    cells.put("note", each -> Tables.asText(each.note.name()));
    cells.put("vibrato", each -> Column.verdict(each.note, filter));
    for (Figure figure :
        List.of(
            Figure.RATE_HZ,
            Figure.EXTENT_CENTS,
            Figure.DELAY_S,
            Figure.RATE_MARGIN_HZ,
            Figure.EXTENT_MARGIN_CENTS)) {
      cells.put(figure.column(), each -> Decimals.format(each.figure(figure), figure.decimals()));
    }
    cells.put("slide", PairsTable::slide);
    cells.put("slide_cents", each -> ofSlide(each, Slide::intervalCents, 1));
    cells.put(
        "slide_duration_s", each -> ofSlide(each, slide -> slide.time().durationS(), DECIMALS));
    return cells;
  }

  private static String slide(PlayedNote note) {
    String none = note.part.hasSlidesMeasured() ? "no" : "";
    return note.slide.map(slide -> note.slides ? slide.kind().text() : "doubtful").orElse(none);
  }

  private static String ofSlide(PlayedNote note, ToDoubleFunction<Slide> figure, int decimals) {
    return note.slides
        ? Decimals.format(figure.applyAsDouble(note.slide.orElseThrow()), decimals)
        : "";
  }

  private static Place place(Pairing.Row row) {
    return Stream.concat(row.reference().stream(), row.own().stream())
        .map(each -> each.place)
        .filter(place -> !place.note().isEmpty())
        .findFirst()
        .orElse(Place.NONE);
  }

  /** A row for each performance, part of the reference, and figure. */
  public static Rows differences(List<Pairing> pairings) {
    Rows rows =
        new Rows(
            List.of(
                "recording", "reference", "part", "figure", "difference", "low", "high", "notes"),
            Set.of("recording", "reference", "figure"));
    for (Pairing pairing : pairings) {
      for (Part part : pairing.reference().parts()) {
        for (Figure figure : Pairing.COMPARED) {
          pairing
              .difference(figure, part)
              .ifPresent(each -> rows.add(row(pairing, part, figure, each)));
        }
      }
    }
    return rows;
  }

  private static List<String> row(
      Pairing pairing, Part part, Figure figure, Pairing.Difference found) {
    return List.of(
        pairing.own().id(),
        pairing.reference().id(),
        "" + part.number(),
        figure.column(),
        Decimals.format(found.estimate().value(), DECIMALS),
        Decimals.format(found.estimate().low(), DECIMALS),
        Decimals.format(found.estimate().high(), DECIMALS),
        "" + found.notes());
  }
}
