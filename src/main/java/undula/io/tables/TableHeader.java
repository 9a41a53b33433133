package undula.io.tables;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import undula.io.files.BadFile;
import undula.io.files.Listing;

/** Finds where a table's numbers start, and what names and units its columns have. */
final class TableHeader {
  /** That of a workbook. */
  static final char NO_SEPARATOR = 0;

  static final String TOO_WIDE =
      ": it has more cells than the header; name every column, and quote a cell that holds the separator";

  private static final Pattern SOUND_FILE =
      Pattern.compile("(?i).+\\.(wav|flac|mp[34]|m4a|ogg|opus|aiff?|mov|mkv|webm)");
  private static final Pattern WITH_UNIT = Pattern.compile("([-+]?\\d[\\d.,]*) ?(\\p{L}+)");
  private static final Pattern SPACED_NAME =
      Pattern.compile("[^\\s(\\[]+(?: ?[(\\[][^)\\]]*[)\\]])*");

  private TableHeader() {}

  /** The table in a file's rows. Titles may stand above its header, which is optional. */
  static NumberTable table(Path file, List<Row> all, char separator) throws BadFile {
    boolean spaced = separator == ' ';
    List<String> header = List.of();
    List<Row> rows = new ArrayList<>();
    for (Row row : all) {
      String first = row.cells().stream().filter(cell -> !cell.isEmpty()).findFirst().orElse("");
      boolean comment = isComment(first);
      // Audacity writes a label's frequency range on a line that starts with a backslash.
      if (first.equals("\\") || (comment && !rows.isEmpty())) {
        continue;
      }
      if (!rows.isEmpty() || (!comment && isData(row, header, spaced))) {
        rows.add(row);
      } else if (row.filledCells() > 1) {
        header = after(header, spaced ? spacedNames(row.cells()) : row.cells(), comment);
      }
    }
    if (rows.isEmpty()) {
      throw new BadFile(file, "no row with two numbers was found");
    }
    NumberTable table =
        new NumberTable(file, aligned(header, rows, spaced), rows, separator == '\t');
    checkIsOfOneRecording(table);
    if (separator == ',') {
      checkWidths(table);
    }
    for (int column = 0; column < table.header().size(); column++) {
      table = withUnitOfCells(table, column);
    }
    return table.withoutThousandsMarks();
  }

  /** A spreadsheet's errors, such as #N/A, start with the same sign. */
  static boolean isComment(String cell) {
    return cell.startsWith("#") && !cell.matches("#(N/A|[A-Z/0]+[!?].*)");
  }

  /** One number is enough, so that a damaged first row is reported and not taken for a title. */
  private static boolean isData(Row row, List<String> header, boolean spaced) {
    boolean named = knownNames(header) > 1;
    long numbers =
        row.cells().stream()
            .filter(cell -> Double.isFinite(NumberTable.parse(named ? withoutUnit(cell) : cell)))
            .count();
    boolean year = row.cells().stream().anyMatch(cell -> cell.matches("(19|20)\\d\\d"));
    boolean mayBeProse = spaced && header.isEmpty() && !NumberTable.isUnknown(row.cell(1));
    return numbers > 1 || (numbers == 1 && row.cells().size() > 1 && !year && !mayBeProse);
  }

  /** The header, given one more line of words. NumPy writes its header as a comment. */
  private static List<String> after(List<String> header, List<String> line, boolean comment) {
    if (header.size() >= line.size()
        && line.stream()
            .allMatch(cell -> NumberTable.isUnknown(cell) || ColumnName.of(cell).isUnit())) {
      return IntStream.range(0, header.size())
          .mapToObj(
              i ->
                  i < line.size() && !NumberTable.isUnknown(line.get(i))
                      ? (header.get(i) + " " + line.get(i)).strip()
                      : header.get(i))
          .toList();
    }
    // Remarks under the names must not take their place.
    return knownNames(line) < 2 && (comment || knownNames(header) > 1) ? header : line;
  }

  private static long knownNames(List<String> line) {
    return line.stream().filter(cell -> ColumnName.of(cell).quantity() != Quantity.UNKNOWN).count();
  }

  /** Between spaces, a unit in brackets belongs to the name before it. */
  private static List<String> spacedNames(List<String> words) {
    String line = String.join(" ", words).replaceFirst("^# ", "");
    return SPACED_NAME.matcher(line).results().map(MatchResult::group).toList();
  }

  private static List<ColumnName> aligned(List<String> header, List<Row> rows, boolean spaced) {
    List<ColumnName> names = new ArrayList<>(header.stream().map(ColumnName::of).toList());
    if (!names.isEmpty() && lacksRowNumbers(names.size(), rows)) {
      names.add(0, ColumnName.NONE);
    }
    int width = rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
    // Between spaces, a title or names of several words would put each name over the wrong column.
    return spaced && names.size() > width ? List.of() : names;
  }

  /** R leaves the row numbers out of its header. */
  static boolean lacksRowNumbers(int names, List<Row> rows) {
    return !rows.isEmpty()
        && IntStream.range(0, rows.size())
            .allMatch(
                i ->
                    rows.get(i).cell(0).equals(Integer.toString(i + 1))
                        && rows.get(i).cells().size() == names + 1
                        && !rows.get(i).cell(names).isEmpty());
  }

  /** A number beyond the header in only some rows is the rest of one with a decimal comma. */
  private static void checkWidths(NumberTable table) throws BadFile {
    int names = table.header().size();
    Optional<Row> wide =
        table.rows().stream().filter(row -> row.cell(names).matches("\\d+")).findFirst();
    if (names > 0
        && wide.isPresent()
        && table.rows().stream().anyMatch(row -> row.cells().size() == names)) {
      throw new BadFile(table.file(), "line " + wide.get().line() + TOO_WIDE);
    }
  }

  /**
   * Sonic Annotator names each recording before its first row, and a collection's table in each.
   */
  private static void checkIsOfOneRecording(NumberTable table) throws BadFile {
    int named = table.column("recording");
    List<String> names =
        (named >= 0 ? table.cells(named) : table.cells(0).filter(SOUND_FILE.asMatchPredicate()))
            .distinct()
            .toList();
    if (names.size() > 1) {
      throw new BadFile(
          table.file(),
          "it holds rows of several recordings (" + Listing.of(names) + "); keep those of one");
    }
  }

  private static String withoutUnit(String cell) {
    return unitWord(cell).isEmpty() ? cell : WITH_UNIT.matcher(cell).replaceFirst("$1");
  }

  /** Empty unless the cell is a number and a unit. */
  private static String unitWord(String cell) {
    Matcher number = WITH_UNIT.matcher(cell);
    String word = number.matches() ? number.group(2).toLowerCase(Locale.ROOT) : "";
    return Unit.of(word).isPresent() ? word : "";
  }

  /** Cells that disagree on their unit, or with the header, stay text and are refused as such. */
  private static NumberTable withUnitOfCells(NumberTable table, int column) {
    ColumnName name = table.name(column);
    String word = table.cells(column).findFirst().map(TableHeader::unitWord).orElse("");
    if (word.isEmpty()
        || name.quantity() == Quantity.OTHER
        || (name.unit() != Unit.UNSTATED && !Unit.of(word).equals(Optional.of(name.unit())))
        || !table.cells(column).map(TableHeader::unitWord).allMatch(word::equals)) {
      return table;
    }
    return table.with(
        column,
        name.unit() == Unit.UNSTATED ? ColumnName.of(name.text() + " " + word) : name,
        TableHeader::withoutUnit);
  }
}
