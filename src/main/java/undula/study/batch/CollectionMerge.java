package undula.study.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import undula.io.files.BadFile;
import undula.io.files.Listing;
import undula.study.batch.CollectionFiles.Contents;
import undula.study.batch.CollectionFiles.Stored;

/** Decides what one folder's tables hold after a run: its rows, and all that they held besides. */
final class CollectionMerge {

  private final Run run;
  private final Path folder;
  private final boolean isOwn;
  private final boolean isOwnCollection;
  private final boolean lackedColumns;
  private final Map<String, CollectionRow> rows;
  private final Map<Path, String> nameOfFile = new HashMap<>();

  private final Set<Path> sourceFolders = new HashSet<>();

  private final Set<String> ofRun = new LinkedHashSet<>();
  private final Map<String, Path> notesOf = new HashMap<>();
  private final Set<String> dropped = new HashSet<>();
  // The end of each warning, with the recordings that it is about.
  private final Map<String, Set<String>> warnings = new LinkedHashMap<>();

  /**
   * Takes in a run.
   *
   * @param isOwn whether the folder is the run's, and not one above or below it
   * @param outcomes by the stem of their results, counted from the folder
   */
  CollectionMerge(Run run, Path folder, boolean isOwn, Stored stored, Map<Path, Outcome> outcomes)
      throws BadFile {
    this.run = run;
    this.folder = folder;
    this.isOwn = isOwn;
    isOwnCollection = isOwn && run.wroteCsv() && run.isOfCollection();
    lackedColumns = stored.lacksColumns();
    rows = new LinkedHashMap<>(stored.rows());
    for (CollectionRow row : rows.values()) {
      if (row.hasResult()) {
        row.file().ifPresent(file -> nameOfFile.put(file, row.name()));
      }
      row.sourceFolder().ifPresent(sourceFolders::add);
    }
    for (Map.Entry<Path, Outcome> entry : outcomes.entrySet()) {
      CollectionRow row = CollectionRow.of(folder, entry.getKey(), entry.getValue());
      if (entry.getValue().failure() != null) {
        takeFailure(row, entry.getValue().wasRefused());
      } else if (run.wroteCsv()) {
        takeResult(row, entry.getValue().stem());
      } else if (rows.containsKey(row.name())) {
        if (!new Stamp(entry.getValue().stem()).vouchesForNotes()) {
          warnOfNewerResult(row);
        }
      }
    }
  }

  /** An earlier result is still there after a failure, and so its figures stay. */
  private void takeFailure(CollectionRow failed, boolean refused) {
    CollectionRow earlier = rows.get(failed.name());
    if (earlier != null && earlier.hasResult()) {
      if (!refused && earlier.file().equals(failed.file())) {
        rows.put(failed.name(), earlier.withFailureOf(failed));
      }
      ofRun.add(failed.name());
    } else if (earlier != null || (isOwn && run.startsTables())) {
      rows.put(failed.name(), failed);
      ofRun.add(failed.name());
    }
  }

  /** A recording has one row, so that none counts twice. */
  private void takeResult(CollectionRow row, Path stem) {
    CollectionRow namesake = rows.get(row.name());
    Optional<String> elsewhere = otherName(row);
    if (elsewhere.isPresent()) {
      String name = elsewhere.get();
      if (isOwnCollection) {
        drop(name);
        warn("now hold %s under another name; the earlier results are still in the folder", name);
      } else {
        if (isOwn || namesake != null) {
          warn(
              "are stale for %s: this run's results have another name. Analyse the whole collection"
                  + " again, or give --out the folder of the earlier results",
              name);
        }
        return;
      }
    }
    if (isOwn
        || namesake != null
        || row.sourceFolder().filter(sourceFolders::contains).isPresent()) {
      rows.put(row.name(), row);
      ofRun.add(row.name());
      notesOf.put(row.name(), ResultFile.NOTES.path(stem));
    }
  }

  /** The name that the tables know the same recording by, unless it is this one. */
  private Optional<String> otherName(CollectionRow row) {
    CollectionRow namesake = rows.get(row.name());
    Optional<Path> file = row.file();
    if (file.isEmpty() || (namesake != null && namesake.file().equals(file))) {
      return Optional.empty();
    }

    return file.map(nameOfFile::get)
        .map(rows::get)
        .filter(other -> other.file().equals(file))
        .map(CollectionRow::name);
  }

  /** Whether the tables hold, or should hold, any of the run's results. */
  boolean bearsOnTables() {
    return !ofRun.isEmpty() || !warnings.isEmpty();
  }

  /**
   * Checks the other rows against their results, and gives what is to be written.
   *
   * @param hasNotes whether the table of notes is there; else it is gathered again
   */
  Contents contents(boolean hasNotes) {
    List<Path> searched = run.searched();
    for (CollectionRow row : List.copyOf(rows.values())) {
      Optional<Path> stem = row.stem().map(folder::resolve);
      if (stem.isPresent() && !notesOf.containsKey(row.name())) {
        if (isOwnCollection && !ofRun.contains(row.name())) {
          dropIfGone(row, stem.get(), searched);
        }
        if (rows.containsKey(row.name()) && row.hasResult()) {
          check(row, stem.get(), hasNotes);
        }
      }
    }
    // A run of the whole collection gives the same tables, whatever they held.
    Set<String> order = ofRun.containsAll(rows.keySet()) ? ofRun : rows.keySet();
    return new Contents(
        order.stream().map(name -> Objects.requireNonNull(rows.get(name))).toList(),
        notesOf,
        dropped);
  }

  /** A row goes only when its recording and its results have both gone. */
  private void dropIfGone(CollectionRow row, Path stem, List<Path> searched) {
    Optional<Path> gone = row.file().filter(Files::notExists);
    boolean wasSearchedFor =
        gone.filter(file -> searched.stream().anyMatch(file::startsWith)).isPresent();
    if (wasSearchedFor && row.hasResult() && Files.exists(ResultFile.NOTES.path(stem))) {
      warn("still hold %s, with no recording any more; a row goes when its results do", row.name());
    } else if (wasSearchedFor || (gone.isPresent() && !row.hasResult())) {
      drop(row.name());
    }
  }

  /** A run that was killed may have left a row behind its result. */
  private void check(CollectionRow row, Path stem, boolean hasNotes) {
    Stamp stamp = new Stamp(stem);
    if (stamp.hasFigures() && !stamp.figures().equals(row.figures())) {
      warnOfNewerResult(row);
    }
    if (!hasNotes) {
      Path notes = ResultFile.NOTES.path(stem);
      if (Files.exists(notes)) {
        notesOf.put(row.name(), notes);
      } else {
        warn("lack the notes of %s, which are gone", row.name());
      }
    }
    if (lackedColumns) {
      warn("keep an earlier release's figures for %s, whose newer columns are empty", row.name());
    }
  }

  private void drop(String name) {
    rows.remove(name);
    dropped.add(name);
  }

  private void warnOfNewerResult(CollectionRow row) {
    warn(
        "are stale for %s: a later analysis is not in them. Repeat it with --write csv",
        row.name());
  }

  private void warn(String text, String recording) {
    warnings.computeIfAbsent(text, key -> new LinkedHashSet<>()).add(recording);
  }

  /** Each goes on from the names of the tables. */
  List<String> warnings() {
    return warnings.entrySet().stream()
        .map(each -> each.getKey().replace("%s", Listing.of(List.copyOf(each.getValue()))))
        .toList();
  }
}
