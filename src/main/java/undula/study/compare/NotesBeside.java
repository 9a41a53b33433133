package undula.study.compare;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import undula.io.files.BadFile;
import undula.io.files.Decimals;
import undula.io.files.Stems;
import undula.io.results.Cells;
import undula.io.tables.GroupFile;
import undula.music.Note;
import undula.music.Part;
import undula.music.Region;
import undula.study.batch.Stamp;

/**
 * The table of notes beside a result's JSON, which a later analysis or the user may have changed.
 */
final class NotesBeside {
  private static final List<String> COMPARED =
      List.of("part", "start_s", "end_s", "vibrato", "override", "rate_hz", "extent_cents");

  private NotesBeside() {}

  /**
   * The result with the notes and slides of the tables, if those are a later correction.
   *
   * @throws BadFile if the table has changed in another way since the JSON was written
   */
  static Recording applied(Recording result, Consumer<String> warn) throws BadFile {
    Path json = result.file();
    Path stem = json.resolveSibling(Stems.withoutExtension(String.valueOf(json.getFileName())));
    Path table = stem.resolveSibling(stem.getFileName() + ".notes.csv");
    Stamp stamp = new Stamp(stem);
    if (!Files.isRegularFile(table)) {
      return result;
    }
    boolean ofLastAnalysis = stamp.vouchesForNotes();
    if ((ofLastAnalysis && stamp.vouchesForJson()) || agrees(result, table)) {
      return result;
    }
    if (ofLastAnalysis) {
      List<Cells> notes = rows(table);
      if (!corrects(result, notes)) {
        throw new BadFile(
            json,
            "it is stale, as "
                + table
                + " is of a later analysis, so it was left out; repeat that with --write csv,json");
      }
      warn.accept(
          json
              + " is stale, so the notes and slides of "
              + table
              + " count; analyse with --write csv,json to have its settings and deleted notes too");
      return withTables(result, notes, stem);
    }
    if (table.toFile().lastModified() < json.toFile().lastModified()) {
      return result;
    }
    throw new BadFile(
        json,
        "it lacks the corrections in %1$s, so it was left out; analyse its recording again with --notes %1$s --write json --force"
            .formatted(table));
  }

  /** An analysis of another kind may list other notes and parts than the JSON says. */
  private static boolean corrects(Recording result, List<Cells> notes) {
    return notes.stream().anyMatch(row -> !(row.text("edit") + row.text("override")).isEmpty())
        && result.parts().stream().mapToLong(part -> of(part, notes).count()).sum() == notes.size();
  }

  private static boolean agrees(Recording result, Path table) throws BadFile {

    Stream<Cells> stored =
        result.parts().stream()
            .flatMap(part -> part.notes().stream().map(note -> Cells.of(part, note)));
    return values(stored).equals(values(rows(table).stream()));
  }

  /** Whatever a spreadsheet has done to their order and to the spelling of numbers. */
  private static Set<List<String>> values(Stream<Cells> rows) {
    UnaryOperator<String> value =
        cell -> Double.isNaN(Decimals.parse(cell)) ? cell : "" + Decimals.parse(cell);
    return rows.map(row -> COMPARED.stream().map(row::text).map(value).toList())
        .collect(Collectors.toSet());
  }

  private static List<Cells> rows(Path file) throws BadFile {
    GroupFile table = GroupFile.read(file, List.of("start_s"));
    List<String> header = table.header();
    List<Cells> rows = new ArrayList<>();
    for (List<String> row : table.rows()) {
      rows.add(name -> header.contains(name) ? GroupFile.cell(row, header.indexOf(name)) : "");
    }
    return rows;
  }

  /** Empty if the table is missing, as that of cycles is beside a result of release 0.2.0. */
  private static List<Cells> rows(Path stem, String ending) throws BadFile {
    Path file = stem.resolveSibling(stem.getFileName() + ending);
    return Files.exists(file) ? rows(file) : List.of();
  }

  private static Recording withTables(Recording result, List<Cells> notes, Path stem)
      throws BadFile {
    List<Cells> slides = rows(stem.resolveSibling(stem.getFileName() + ".slides.csv"));
    List<Cells> regions = rows(stem, ".regions.csv");
    List<Cells> cycles = rows(stem, ".cycles.csv");
    List<Part> parts = new ArrayList<>();
    for (Part stale : result.parts()) {
      List<Note> own = of(stale, notes).map(Cells::note).toList();
      List<Region> passages =
          Cells.regions(of(stale, regions).toList(), of(stale, cycles).toList());
      Part part = new Part(stale.number(), stale.name(), own, passages, Map.of());
      if (stale.hasSlidesMeasured()) {
        part = part.withSlides(of(stale, slides).map(Cells::slide).toList());
      }
      parts.add(stale.hasFixedPitch() ? part.withFixedPitch() : part);
    }
    return result.with(parts);
  }

  private static Stream<Cells> of(Part part, List<Cells> rows) {
    return rows.stream().filter(row -> row.text("part").equals("" + part.number()));
  }
}
