package undula.compare;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import undula.media.BadFile;
import undula.media.TextTable;

/** The group of each recording, from a column of a user's table. */
public final class Labels {
  private Labels() {}

  /**
   * The column that names the recordings is the one that names most. Those that it lacks are left
   * out.
   */
  public static Map<Path, String> of(List<Recording> recordings, TextTable table, String by)
      throws BadFile {
    int column = table.column(by);
    Set<String> folders = recordings.stream().map(Labels::folder).collect(Collectors.toSet());
    int naming =
        IntStream.range(0, table.header().size())
            .boxed()
            .max(
                Comparator.comparingLong(
                    each ->
                        recordings.stream()
                            .limit(100)
                            .filter(recording -> !rows(table, each, recording, folders).isEmpty())
                            .count()))
            .orElse(0);
    Map<Path, String> labels = new HashMap<>();
    for (Recording recording : recordings) {
      List<String> values =
          rows(table, naming, recording, folders).stream()
              .map(row -> TextTable.cell(row, column))
              .filter(value -> !value.isEmpty())
              .distinct()
              .toList();
      if (values.size() > 1) {
        throw new BadFile(
            table.file(),
            "it gives "
                + recording.name()
                + " both '"
                + values.get(0)
                + "' and '"
                + values.get(1)
                + "'; name files with their folders");
      }
      values.forEach(value -> labels.put(recording.file(), value));
    }
    if (labels.isEmpty()) {
      throw new BadFile(table.file(), "no column names any of the recordings");
    }
    // One group, however its name is capitalised.
    Map<String, String> spellings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    table
        .rows()
        .forEach(
            row -> spellings.putIfAbsent(TextTable.cell(row, column), TextTable.cell(row, column)));
    labels.replaceAll((file, value) -> spellings.getOrDefault(value, value));
    return labels;
  }

  /** The rows that match most of the end of a recording's path, with or without its ending. */
  private static List<List<String>> rows(
      TextTable table, int column, Recording recording, Set<String> folders) {
    String path = folder(recording) + folded(recording.name());
    String stem = path.replaceFirst("\\.[^./]*$", "");
    TreeMap<Integer, List<List<String>>> matches = new TreeMap<>(Map.of(0, List.of()));
    for (List<String> row : table.rows()) {
      String cell = folded(TextTable.cell(row, column));
      for (int from = 0; from >= 0 && from < cell.length(); from = cell.indexOf('/', from + 1)) {
        if ((path.endsWith(cell.substring(from)) || stem.endsWith(cell.substring(from)))
            && !isElsewhere(cell, from, folder(recording), folders)) {
          matches
              .computeIfAbsent(
                  (int) cell.substring(from).chars().filter(c -> c == '/').count(),
                  key -> new ArrayList<>())
              .add(row);
        }
      }
    }
    return matches.lastEntry().getValue();
  }

  /** Whether the cell's next folder, before the end that matches, is one of other recordings. */
  private static boolean isElsewhere(String cell, int from, String own, Set<String> folders) {
    if (from == 0) {
      return false;
    }
    String named = cell.substring(cell.lastIndexOf('/', from - 1), cell.lastIndexOf('/'));
    return !own.endsWith(named) && folders.stream().anyMatch(folder -> folder.endsWith(named));
  }

  private static String folder(Recording recording) {
    return folded(
        recording.file().toAbsolutePath().normalize().resolveSibling(".").normalize().toString());
  }

  private static String folded(String name) {
    return "/"
        + Normalizer.normalize(name, Normalizer.Form.NFKC)
            .toLowerCase(Locale.ROOT)
            .replace('\\', '/');
  }
}
