package undula.study.batch;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.commons.lang3.StringUtils;
import undula.io.files.FileNames;
import undula.io.results.RecordingRow;
import undula.io.results.Tables;

/**
 * A row of {@code undula-recordings.csv}, with its cells as they are written.
 *
 * @param folder the table's, from which its paths are counted
 */
record CollectionRow(Path folder, List<String> cells) {
  static final List<String> COLUMNS =
      RecordingRow.arranged(
          List.of("recording", "file"), RecordingRow.NAMES, List.of("warnings", "failure"));

  private static final List<Integer> FIGURES =
      RecordingRow.NAMES.stream().map(COLUMNS::indexOf).toList();
  private static final int FAILURE = COLUMNS.indexOf("failure");

  /** The stem is that of the outcome's results, counted from the table's folder. */
  static CollectionRow of(Path folder, Path stem, Outcome outcome) {
    String name = stem.toString().replace(stem.getFileSystem().getSeparator(), "/");
    String file = FileNames.relative(folder, outcome.input());
    // Messages name the recording and its results as the command line did.
    String[] named = {outcome.input().toString(), outcome.stem().toString()};
    UnaryOperator<String> cell =
        message ->
            Tables.asText(StringUtils.replaceEach(message, named, new String[] {file, name}));
    return new CollectionRow(
        folder,
        RecordingRow.arranged(
            List.of(Tables.asText(name), Tables.asText(file)),
            StoredCsv.padded(outcome.figures(), FIGURES.size()),
            List.of(
                cell.apply(String.join("; ", outcome.warnings())),
                cell.apply(Objects.requireNonNullElse(outcome.failure(), "")))));
  }

  /** Up to 0.2.0, a recording had its whole path, or one from the working folder. */
  static CollectionRow stored(Path folder, List<String> cells) {
    List<String> migrated = new ArrayList<>(cells);
    Path file = path(cells.get(1)).orElse(null);
    if (file != null
        && (file.isAbsolute() || (Files.exists(file) && Files.notExists(folder.resolve(file))))) {
      migrated.set(1, Tables.asText(FileNames.relative(folder, file)));
    }
    return new CollectionRow(folder, migrated);
  }

  CollectionRow withFailureOf(CollectionRow failed) {
    List<String> changed = new ArrayList<>(cells);
    changed.set(FAILURE, failed.cells.get(FAILURE));
    return new CollectionRow(folder, changed);
  }

  String name() {
    return cells.get(0);
  }

  List<String> figures() {
    return FIGURES.stream().map(cells::get).toList();
  }

  boolean hasResult() {
    return figures().stream().anyMatch(cell -> !cell.isEmpty());
  }

  /** The stem of its results, counted from the table's folder. */
  Optional<Path> stem() {
    return path(name());
  }

  /** The recording. */
  Optional<Path> file() {
    return path(cells.get(1)).map(file -> FileNames.resolved(folder, file));
  }

  /** The folder whose analysis would give the recording this name, if there is one. */
  Optional<Path> sourceFolder() {
    Optional<Path> source = file().map(Path::getParent);
    for (Path below = stem().map(Path::getParent).orElse(null);
        below != null;
        below = below.getParent()) {
      Path last = below.getName(below.getNameCount() - 1);
      source = source.filter(each -> each.endsWith(last)).map(Path::getParent);
    }
    return source;
  }

  /** Empty for a name that this system cannot have. */
  private static Optional<Path> path(String cell) {
    boolean escaped = cell.startsWith("'") && Tables.asText(cell.substring(1)).equals(cell);
    try {
      return cell.isEmpty()
          ? Optional.empty()
          : Optional.of(Path.of(escaped ? cell.substring(1) : cell));
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }
}
