package undula.study.compare;

import java.io.File;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import undula.io.files.BadFile;
import undula.io.files.FileNames;
import undula.io.tables.GroupFile;

/** The rows of a user's table that belong to each recording. */
public final class TableRows {
  private static final Pattern ENDING = Pattern.compile("\\.[^./]*$");
  private static final Pattern SPACES = Pattern.compile("\\s+");

  private static final Pattern LEADING_ZEROS = Pattern.compile("(?<=/)0+(?=\\d+(\\.[^./]*)?$)");

  private final GroupFile table;
  private final int fileColumn;
  private final Map<Path, List<List<String>>> rowsOfResult;

  /** What speaks for a column as that of the files, from least to most. */
  private enum Evidence {
    ROW_NUMBERS,
    NUMBERS,
    NAME_ALONE,
    WORDS,
    NAME
  }

  /** A column, taken as that of the files. */
  private record Naming(int column, Evidence evidence, Map<Path, List<List<String>>> rowsOfResult) {
    boolean contradicts(Naming other) {
      return rowsOfResult.entrySet().stream()
          .anyMatch(
              each ->
                  Collections.disjoint(
                      each.getValue(),
                      other.rowsOfResult.getOrDefault(each.getKey(), each.getValue())));
    }
  }

  /** Finds the column that names the files, and warns of the rows that have no result. */
  public TableRows(GroupFile table, List<Recording> recordings, Consumer<String> warn)
      throws BadFile {
    this.table = table;
    Naming naming = naming(recordings);
    rowsOfResult = naming.rowsOfResult;
    fileColumn = naming.column;
    Map<List<String>, Recording> takerOfRow = new HashMap<>();
    for (Recording each : recordings) {
      for (List<String> row : rowsOfResult.getOrDefault(each.file(), List.of())) {
        Recording first = takerOfRow.computeIfAbsent(row, key -> each);
        if (!folders(first).equals(folders(each)) && !first.isOfSameFile(each)) {
          throw new BadFile(
              table.file(),
              "'%s' may be the recording of %s or of %s; name files with their folders"
                  .formatted(GroupFile.cell(row, naming.column), first.file(), each.file()));
        }
      }
    }
    List<String> unused =
        table.rows().stream()
            .filter(row -> !takerOfRow.containsKey(row))
            .map(row -> GroupFile.cell(row, naming.column))
            .filter(cell -> !cell.isEmpty())
            .toList();
    if (!unused.isEmpty()) {
      warn.accept(table.file() + ": there is no result for " + String.join(", ", unused));
    }
  }

  /** Files called 1.wav fit any column of small numbers, so the number of fits comes last. */
  private Naming naming(List<Recording> recordings) throws BadFile {
    Set<String> folders =
        recordings.stream()
            .flatMap(each -> folders(each).stream())
            .flatMap(folder -> ends(folder).stream())
            .collect(Collectors.toSet());
    List<Naming> namings = new ArrayList<>();
    for (int column = 0; column < table.header().size(); column++) {
      Map<String, List<List<String>>> index = index(table, column, folders);
      Map<Path, List<List<String>>> named = new HashMap<>();
      for (Recording each : recordings) {
        named.put(each.file(), withoutOtherFiles(rows(index, paths(each)), column, each));
      }
      named.values().removeIf(List::isEmpty);
      // A column "file" may hold something else, but then mere numbers do not stand in for it.
      if (!named.isEmpty() || table.isOfFiles(column)) {
        namings.add(
            new Naming(column, named.isEmpty() ? Evidence.NAME_ALONE : evidence(column), named));
      }
    }
    Naming best =
        namings.stream()
            .max(
                Comparator.comparing(Naming::evidence)
                    .thenComparingInt(each -> each.rowsOfResult.size()))
            .filter(each -> !each.rowsOfResult.isEmpty())
            .orElseThrow(() -> new BadFile(table.file(), "no column names any of the recordings"));
    for (Naming rival : namings) {
      if (rival.evidence == best.evidence && rival.contradicts(best)) {
        throw new BadFile(
            table.file(),
            "the files may be in the column '%s' or '%s'; call just one of them 'file'"
                .formatted(table.header().get(best.column), table.header().get(rival.column)));
      }
    }
    return best;
  }

  private Evidence evidence(int column) {
    if (table.isOfFiles(column)) {
      return Evidence.NAME;
    }
    if (table.rows().stream().anyMatch(row -> GroupFile.cell(row, column).matches(".*\\p{L}.*"))) {
      return Evidence.WORDS;
    }
    return table.isOfRowNumbers(column) ? Evidence.ROW_NUMBERS : Evidence.NUMBERS;
  }

  /** A path may be from another machine, but one that leads to another recording means that one. */
  private List<List<String>> withoutOtherFiles(
      List<List<String>> rows, int column, Recording recording) throws BadFile {
    List<List<String>> own = new ArrayList<>();
    for (List<String> row : rows) {
      String cell = GroupFile.cell(row, column).replace('\\', '/');
      File named =
          new File(cell).isAbsolute()
              ? new File(cell)
              : new File(FileNames.folder(table.file()).toFile(), cell);
      if (!cell.contains("/")
          || cell.startsWith("//")
          || !named.isFile()
          || recording.mayBeOf(named.toPath())) {
        own.add(row);
      }
    }
    return own;
  }

  /** Says which column was taken. */
  public String reading() {
    return "%s: the files from '%s'".formatted(table.file(), table.header().get(fileColumn));
  }

  GroupFile table() {
    return table;
  }

  /**
   * The cell of each recording in a column, by the file of its result. Empty cells are left out.
   */
  Map<Path, String> cells(List<Recording> recordings, String name) throws BadFile {
    int column = table.column(name);
    // One group, however its name is typed; the first spelling stands for it.
    Map<String, String> spellings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (List<String> row : table.rows()) {
      spellings.putIfAbsent(plain(GroupFile.cell(row, column)), GroupFile.cell(row, column));
    }
    Map<Path, String> cells = new HashMap<>();
    for (Recording recording : recordings) {
      List<String> values =
          rowsOfResult.getOrDefault(recording.file(), List.of()).stream()
              .map(row -> spellings.getOrDefault(plain(GroupFile.cell(row, column)), ""))
              .filter(value -> !value.isEmpty())
              .distinct()
              .toList();
      if (values.size() > 1) {
        throw new BadFile(
            table.file(),
            "it gives %s both '%s' and '%s'; name files with their folders"
                .formatted(recording.name(), values.get(0), values.get(1)));
      }
      values.forEach(value -> cells.put(recording.file(), value));
    }
    if (cells.isEmpty()) {
      throw new BadFile(
          table.file(), "its column '" + name + "' is empty for all of the recordings");
    }
    return cells;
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
  private static List<List<String>> rows(
      Map<String, List<List<String>>> index, List<String> paths) {
    for (String end :
        paths.stream()
            .flatMap(path -> ends(path).stream())
            .sorted(Comparator.comparingInt(path -> -ends(path).size()))
            .toList()) {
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

  private static List<String> folders(Recording recording) {
    return paths(recording).stream().map(TableRows::folder).toList();
  }

  private static String folder(String path) {
    return path.substring(0, path.lastIndexOf('/'));
  }

  /** Where the recording lay, and its name in the folder of its result. */
  private static List<String> paths(Recording recording) {
    return Stream.concat(
            recording.place().map(Path::toString).stream(),
            Stream.of(recording.folder() + "/" + recording.name()))
        .map(TableRows::folded)
        .toList();
  }

  /** Without what a word processor does to apostrophes and dashes, and with single spaces. */
  private static String plain(String text) {
    return SPACES
        .matcher(text.replace('‘', '\'').replace('’', '\'').replace('–', '-').replace('—', '-'))
        .replaceAll(" ");
  }

  /** A spreadsheet makes 1 of 01. */
  private static String folded(String name) {
    String path =
        "/"
            + plain(Normalizer.normalize(name, Normalizer.Form.NFKC))
                .toLowerCase(Locale.ROOT)
                .replace('\\', '/');
    return LEADING_ZEROS.matcher(path).replaceFirst("");
  }
}
