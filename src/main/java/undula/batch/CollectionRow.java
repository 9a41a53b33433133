package undula.batch;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import undula.export.RecordingRow;
import undula.export.Tables;

/** A row of {@code undula-recordings.csv}, with its cells as they are written. */
record CollectionRow(List<String> cells) {
  static final List<String> COLUMNS =
      RecordingRow.arranged(
          List.of("recording", "file"), RecordingRow.NAMES, List.of("warnings", "failure"));

  private static final List<Integer> FIGURES =
      RecordingRow.NAMES.stream().map(COLUMNS::indexOf).toList();
  private static final int FAILURE = COLUMNS.indexOf("failure");

  /** The stem is that of the outcome's results, counted from the table's folder. */
  static CollectionRow of(Path stem, Outcome outcome) {
    String name = stem.toString().replace(stem.getFileSystem().getSeparator(), "/");
    return new CollectionRow(
        RecordingRow.arranged(
            List.of(Tables.asText(name), Tables.asText(outcome.input().toString())),
            StoredCsv.padded(outcome.figures(), FIGURES.size()),
            List.of(
                Tables.asText(String.join("; ", outcome.warnings())),
                Tables.asText(Objects.requireNonNullElse(outcome.failure(), "")))));
  }

  CollectionRow withFailureOf(CollectionRow failed) {
    List<String> changed = new ArrayList<>(cells);
    changed.set(FAILURE, failed.cells.get(FAILURE));
    return new CollectionRow(changed);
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

  Optional<Path> fileAsNamed() {
    return path(cells.get(1));
  }

  /** The recording. A relative name is counted from the working folder. */
  Optional<Path> file() {
    return fileAsNamed().map(file -> file.toAbsolutePath().normalize());
  }

  /** The folder whose analysis would give the recording this name, if there is one. */
  Optional<Path> sourceFolder() {
    Optional<Path> folder = file().map(Path::getParent);
    for (Path below = stem().map(Path::getParent).orElse(null);
        below != null;
        below = below.getParent()) {
      Path last = below.getName(below.getNameCount() - 1);
      folder = folder.filter(each -> each.endsWith(last)).map(Path::getParent);
    }
    return folder;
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
