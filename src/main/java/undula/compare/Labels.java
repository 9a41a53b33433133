package undula.compare;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import undula.media.BadFile;
import undula.media.GroupFile;

/** The group of each recording, from a column of a user's table. */
final class Labels {
  private static final Pattern ENDING = Pattern.compile("\\.[^./]*$");
  private static final Pattern SPACES = Pattern.compile("\\s+");

  private Labels() {}

  /**
   * The column that names the recordings is the one that names most. Those that it lacks are left
   * out.
   */
  static Map<Path, String> of(List<Recording> recordings, GroupFile table, String by)
      throws BadFile {
    int column = table.column(by);
    List<String> paths = recordings.stream().map(Labels::path).toList();
    Set<String> folders =
        paths.stream().flatMap(path -> ends(folder(path)).stream()).collect(Collectors.toSet());
    Map<String, List<List<String>>> naming = Map.of();
    long mostNamed = 0;
    for (int each = 0; each < table.header().size(); each++) {
      Map<String, List<List<String>>> index = index(table, each, folders);
      long named = paths.stream().filter(path -> !rows(index, path).isEmpty()).count();
      if (named > mostNamed) {
        mostNamed = named;
        naming = index;
      }
    }
    Map<Path, String> labels = new HashMap<>();
    for (Recording recording : recordings) {
      List<String> values =
          rows(naming, path(recording)).stream()
              .map(row -> GroupFile.cell(row, column))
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
      throw new BadFile(
          table.file(),
          mostNamed == 0
              ? "no column names any of the recordings"
              : "its column '" + by + "' is empty for all of the recordings");
    }
    // One group, however its name is typed; the first spelling stands for it.
    Map<String, String> spellings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (List<String> row : table.rows()) {
      String value = GroupFile.cell(row, column);
      spellings.putIfAbsent(plain(value), value);
    }
    labels.replaceAll((file, value) -> spellings.getOrDefault(plain(value), value));
    return labels;
  }

  /**
   * The rows under each end of the path in their cell. A cell that names a folder of some recording
   * labels no namesake in another folder.
   *
   * @param folders every end of the recordings' folders
   */
  private static Map<String, List<List<String>>> index(
      GroupFile table, int column, Set<String> folders) {
    Map<String, List<List<String>>> index = new HashMap<>();
    for (List<String> row : table.rows()) {
      for (String end : ends(folded(GroupFile.cell(row, column)))) {
        index.computeIfAbsent(end, key -> new ArrayList<>()).add(row);
        if (folders.contains(folder(end))) {
          break;
        }
      }
    }
    return index;
  }

  /** The rows that match most of the end of a recording's path, with or without its ending. */
  private static List<List<String>> rows(Map<String, List<List<String>>> index, String path) {
    for (String end : ends(path)) {
      List<List<String>> rows =
          Stream.of(end, ENDING.matcher(end).replaceFirst(""))
              .distinct()
              .flatMap(key -> index.getOrDefault(key, List.of()).stream())
              .toList();
      if (!rows.isEmpty()) {
        return rows;
      }
    }
    return List.of();
  }

  /** Of /a/b: that, and /b. */
  private static List<String> ends(String path) {
    List<String> ends = new ArrayList<>();
    for (int from = path.indexOf('/'); from >= 0; from = path.indexOf('/', from + 1)) {
      ends.add(path.substring(from));
    }
    return ends;
  }

  private static String folder(String path) {
    return path.substring(0, path.lastIndexOf('/'));
  }

  /** The recording's name, in the folder of its result. */
  private static String path(Recording recording) {
    return folded(recording.folder().toString()) + folded(recording.name());
  }

  /** Without what a word processor does to apostrophes and dashes, and with single spaces. */
  private static String plain(String text) {
    return SPACES
        .matcher(text.replace('‘', '\'').replace('’', '\'').replace('–', '-').replace('—', '-'))
        .replaceAll(" ");
  }

  private static String folded(String name) {
    return "/"
        + plain(Normalizer.normalize(name, Normalizer.Form.NFKC))
            .toLowerCase(Locale.ROOT)
            .replace('\\', '/');
  }
}
