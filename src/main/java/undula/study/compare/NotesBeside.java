package undula.study.compare;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import undula.io.files.BadFile;
import undula.io.files.Decimals;
import undula.io.files.Stems;
import undula.io.tables.GroupFile;
import undula.music.Part;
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
    boolean ofLastAnalysis = stamp.vouchesForNotes(stem);
    if ((ofLastAnalysis && stamp.vouchesForJson(stem)) || agrees(result, table)) {
      return result;
    }
    if (ofLastAnalysis) {
      List<UnaryOperator<String>> notes = rows(table);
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
      return withTables(
          result, notes, rows(stem.resolveSibling(stem.getFileName() + ".slides.csv")));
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
  private static boolean corrects(Recording result, List<UnaryOperator<String>> notes) {
    return notes.stream().anyMatch(row -> !(row.apply("edit") + row.apply("override")).isEmpty())
        && result.parts().stream().mapToLong(part -> of(part, notes).count()).sum() == notes.size();
  }

  private static boolean agrees(Recording result, Path table) throws BadFile {
    // The first release says no of a note that today has no verdict.
    List<String> columns =
        COMPARED.stream()
            .filter(column -> !column.equals("vibrato") || !result.provenance().isFirstRelease())
            .toList();
    Stream<UnaryOperator<String>> stored =
        result.parts().stream()
            .flatMap(part -> part.notes().stream().map(note -> StoredNotes.cells(part, note)));
    return values(stored, columns).equals(values(rows(table).stream(), columns));
  }

  /** Whatever a spreadsheet has done to their order and to the spelling of numbers. */
  private static Set<List<String>> values(
      Stream<UnaryOperator<String>> rows, List<String> columns) {
    return rows.map(
            row ->
                columns.stream()
                    .map(row)
                    .map(
                        cell ->
                            Double.isNaN(Decimals.parse(cell)) ? cell : "" + Decimals.parse(cell))
                    .toList())
        .collect(Collectors.toSet());
  }

  private static List<UnaryOperator<String>> rows(Path file) throws BadFile {
    GroupFile table = GroupFile.read(file, List.of("start_s"));
    return table.rows().stream()
        .<UnaryOperator<String>>map(
            row ->
                column ->
                    table.header().contains(column)
                        ? GroupFile.cell(row, table.header().indexOf(column))
                        : "")
        .toList();
  }

  private static Recording withTables(
      Recording result, List<UnaryOperator<String>> notes, List<UnaryOperator<String>> slides) {
    return result.with(
        result.parts().stream()
            .map(
                part ->
                    StoredNotes.part(
                        part.number(),
                        part.name(),
                        part.hasFixedPitch(),
                        of(part, notes).map(StoredNotes::note).toList(),
                        List.of(),
                        part.hasSlidesMeasured()
                            ? of(part, slides).map(StoredNotes::slide).toList()
                            : null))
            .toList());
  }

  private static Stream<UnaryOperator<String>> of(Part part, List<UnaryOperator<String>> rows) {
    return rows.stream().filter(row -> row.apply("part").equals("" + part.number()));
  }
}
