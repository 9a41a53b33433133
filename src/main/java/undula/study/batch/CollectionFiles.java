package undula.study.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;
import undula.io.files.BadFile;
import undula.io.files.Drafts;
import undula.io.files.Outputs;
import undula.io.results.Column;
import undula.io.results.Tables;

/** Reads and writes the two tables in one folder. The notes are never held in memory. */
final class CollectionFiles {
  static final String NOTES = "undula-notes.csv";
  static final String RECORDINGS = "undula-recordings.csv";

  private static final List<String> OWN_NOTE_COLUMNS =
      Column.NOTES.stream().map(Column::name).toList();
  private static final List<String> NOTE_COLUMNS =
      Stream.concat(Stream.of("recording"), OWN_NOTE_COLUMNS.stream()).toList();

  /**
   * What the table of recordings holds.
   *
   * @param rows by name, in its order
   * @param lacksColumns whether an earlier release wrote it
   */
  record Stored(Map<String, CollectionRow> rows, boolean lacksColumns) {
    static final Stored NONE = new Stored(Map.of(), false);
  }

  private CollectionFiles() {}

  static Stored read(Path folder) throws IOException {
    Path file = folder.resolve(RECORDINGS);
    Map<String, CollectionRow> rows = new LinkedHashMap<>();
    int columns =
        StoredCsv.read(
            file,
            CollectionRow.COLUMNS,
            cells -> {
              if (rows.put(cells.get(0), CollectionRow.stored(folder, cells)) != null) {
                throw new StoredCsv.Foreign(file, "has two rows for " + cells.get(0));
              }
            });
    return new Stored(rows, columns < CollectionRow.COLUMNS.size());
  }

  /**
   * What the tables are to hold.
   *
   * @param notesOf for each recording whose notes are read afresh, its own table of them
   * @param dropped the recordings whose notes go
   */
  record Contents(List<CollectionRow> rows, Map<String, Path> notesOf, Set<String> dropped) {}

  /**
   * Writes both tables, and returns whether that changed one.
   *
   * @param keepNotes whether the notes of all other recordings are carried over
   */
  static boolean write(Path folder, Contents contents, boolean keepNotes, Consumer<String> warn)
      throws IOException {
    Path notes = folder.resolve(NOTES);
    Path recordings = folder.resolve(RECORDINGS);
    try (Drafts drafts = new Drafts()) {
      Path notesDraft = drafts.reserve(notes);
      try (CSVPrinter csv = Tables.printer(Files.newOutputStream(notesDraft))) {
        csv.printRecord(NOTE_COLUMNS);
        writeNotes(contents, keepNotes ? notes : null, csv);
      } catch (StoredCsv.Foreign e) {
        throw e;
      } catch (IOException e) {
        throw BadFile.of(notes, e);
      }
      Stream<List<String>> rows = contents.rows().stream().map(CollectionRow::cells);
      drafts.add(recordings, out -> Tables.write(CollectionRow.COLUMNS, rows, out));
      boolean changed = drafts.keepChanged();
      Outputs.of(folder, true).publish(drafts).forEach(warn);
      return changed;
    }
  }

  /** Merges fresh notes with the earlier table's, in the order of the recordings. */
  private static void writeNotes(Contents contents, @Nullable Path earlier, CSVPrinter csv)
      throws IOException {
    List<String> names = contents.rows().stream().map(CollectionRow::name).toList();
    Map<String, Integer> places = new HashMap<>();
    Deque<Integer> fresh = new ArrayDeque<>();
    for (int place = 0; place < names.size(); place++) {
      places.put(names.get(place), place);
      if (contents.notesOf().containsKey(names.get(place))) {
        fresh.add(place);
      }
    }
    if (earlier != null) {
      StoredCsv.read(
          earlier,
          NOTE_COLUMNS,
          note -> {
            String name = note.get(0);
            if (!contents.notesOf().containsKey(name) && !contents.dropped().contains(name)) {
              while (!fresh.isEmpty() && fresh.element() < places.getOrDefault(name, 0)) {
                copyNotes(names.get(fresh.remove()), contents, csv);
              }
              csv.printRecord(note);
            }
          });
    }
    for (int place : fresh) {
      copyNotes(names.get(place), contents, csv);
    }
  }

  private static void copyNotes(String name, Contents contents, CSVPrinter csv) throws IOException {
    StoredCsv.read(
        Objects.requireNonNull(contents.notesOf().get(name)),
        OWN_NOTE_COLUMNS,
        note -> csv.printRecord(Stream.concat(Stream.of(name), note.stream()).toList()));
  }
}
