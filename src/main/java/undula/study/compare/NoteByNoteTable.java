package undula.study.compare;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;
import undula.io.files.Decimals;
import undula.io.results.Column;
import undula.io.results.Tables;
import undula.music.Figure;
import undula.music.Note;
import undula.music.NoteFilter;
import undula.music.Part;

/**
 * {@code comparison-notes.csv}: a row for each note of a score and each time that it is played,
 * with columns for each performance.
 */
final class NoteByNoteTable {
  // Each block has these columns for each performance. Programs rely on the first block's place.
  private static final List<Figure> FIRST_BLOCK = List.of(Figure.RATE_HZ, Figure.EXTENT_CENTS);
  private static final List<Figure> AFTER_VERDICT =
      List.of(Figure.RATE_MARGIN_HZ, Figure.EXTENT_MARGIN_CENTS);

  private NoteByNoteTable() {}

  /**
   * The recordings with a score, if they are several and most notes of the shortest stand at the
   * same place in each other one. Else none.
   */
  static List<Recording> performancesOfOneScore(List<Recording> recordings) {
    List<Recording> scored = recordings.stream().filter(NoteByNoteTable::isScored).toList();
    if (scored.size() < 2) {
      return List.of();
    }
    List<Set<List<String>>> places = scored.stream().map(NoteByNoteTable::places).toList();
    Set<List<String>> shortest = Collections.min(places, Comparator.comparingInt(Set::size));
    return places.stream()
            .allMatch(
                other -> 2 * shortest.stream().filter(other::contains).count() > shortest.size())
        ? scored
        : List.of();
  }

  private static boolean isScored(Recording recording) {
    List<Note> notes = recording.notes();
    return notes.stream().anyMatch(NoteByNoteTable::isInScore)
        && notes.stream().allMatch(note -> isInScore(note) || note.edit().isPresent());
  }

  /** A note that a person has added may stand nowhere in the score. */
  private static boolean isInScore(Note note) {
    return !note.place().note().isEmpty();
  }

  private static Set<List<String>> places(Recording recording) {
    return recording.comparedParts().stream()
        .flatMap(
            part ->
                part.notes().stream()
                    .filter(NoteByNoteTable::isInScore)
                    .map(note -> place(part, note)))
        .collect(Collectors.toSet());
  }

  private static List<String> place(Part part, Note note) {
    return List.of(
        "" + part.number(),
        Tables.asText(note.place().bar()),
        Decimals.format(note.place().beat(), 3),
        Tables.asText(note.place().note()));
  }

  static void write(
      List<Recording> performances, Map<Path, Path> names, NoteFilter filter, OutputStream out)
      throws IOException {
    CSVPrinter csv = Tables.printer(out);
    csv.printRecord(header(performances.stream().map(r -> "" + names.get(r.file())).toList()));
    for (Map.Entry<List<String>, Map<Integer, Note>> row : rows(performances).entrySet()) {
      List<String> first = new ArrayList<>(row.getKey());
      List<String> second = new ArrayList<>();
      for (int i = 0; i < performances.size(); i++) {
        Note note = row.getValue().get(i);
        first.addAll(figures(note, FIRST_BLOCK, filter));
        second.add(note == null ? "" : Column.verdict(note, filter));
        second.addAll(figures(note, AFTER_VERDICT, filter));
      }
      first.addAll(second);
      csv.printRecord(first);
    }
    csv.flush();
  }

  private static List<String> header(List<String> names) {
    List<String> header =
        new ArrayList<>(List.of("part", "bar", "beat", "score_note", "time_played"));
    for (String name : names) {
      FIRST_BLOCK.forEach(figure -> header.add(figure.column() + " " + name));
    }
    for (String name : names) {
      header.add("vibrato " + name);
      AFTER_VERDICT.forEach(figure -> header.add(figure.column() + " " + name));
    }
    return header;
  }

  /** For each place and time played, the note of each performance that has it, by its index. */
  private static Map<List<String>, Map<Integer, Note>> rows(List<Recording> performances) {
    Map<List<String>, Map<Integer, Note>> rows = new LinkedHashMap<>();
    for (int i = 0; i < performances.size(); i++) {
      Map<List<String>, Integer> times = new HashMap<>();
      for (Part part : performances.get(i).comparedParts()) {

        Set<Note> deleted = Set.copyOf(part.deletedNotes());
        for (Note note : part.notesInScore()) {
          List<String> place = place(part, note);
          List<String> key = new ArrayList<>(place);
          key.add("" + times.merge(place, 1, Integer::sum));
          Map<Integer, Note> row = rows.computeIfAbsent(key, fresh -> new HashMap<>());
          if (!deleted.contains(note)) {
            row.put(i, note);
          }
        }
      }
    }
    return rows;
  }

  private static List<String> figures(@Nullable Note note, List<Figure> wanted, NoteFilter filter) {
    // A note that was forced to have no vibrato may still hold what was measured.
    if (note == null || !filter.counts(note) || !note.hasVibrato()) {
      return Collections.nCopies(wanted.size(), "");
    }
    return wanted.stream()
        .map(figure -> Decimals.format(note.figures().orNaN(figure), figure.decimals()))
        .toList();
  }
}
