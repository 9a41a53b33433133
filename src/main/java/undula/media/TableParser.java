package undula.media;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import undula.media.NumberTable.Row;

/**
 * Finds the header and the rows of a table of numbers, as editors and spreadsheets save it: any
 * common separator, decimal points or commas, and title lines before an optional header.
 */
final class TableParser {
  private static final int SAMPLE_LINES = 200;
  private static final Pattern SOUND_FILE =
      Pattern.compile("(?i).+\\.(wav|flac|mp[34]|m4a|ogg|opus|aiff?|mov|mkv|webm)");

  private TableParser() {}

  static NumberTable ofText(Path file, String text) throws BadFile {
    List<String> lines = text.lines().toList();
    char separator = separator(lines);
    return table(file, lines.stream().map(line -> cells(line, separator)).toList(), separator);
  }

  static NumberTable ofCells(Path file, List<List<String>> lines) throws BadFile {
    return table(file, lines, ',');
  }

  private static NumberTable table(Path file, List<List<String>> lines, char separator)
      throws BadFile {
    List<String> header = List.of();
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      Row row = new Row(i + 1, lines.get(i));
      String first = row.cells().stream().filter(cell -> !cell.isEmpty()).findFirst().orElse("\\");
      // Audacity writes a label's frequency range on a line that starts with a backslash.
      if (first.equals("\\") || Text.isCodeFence(first) || (isComment(first) && !rows.isEmpty())) {
        continue;
      }
      if (!rows.isEmpty()
          || (!isComment(first)
              && (isData(named(header) > 1 ? withoutUnits(row) : row)
                  || isDamagedData(row, separator != ' ' || !header.isEmpty())))) {
        rows.add(row);
      } else if (row.cells().stream().filter(cell -> !cell.isEmpty()).count() > 1) {
        header =
            headerAfter(
                header,
                separator == ' ' ? spacedNames(row.cells()) : row.cells(),
                isComment(first));
      }
    }
    if (rows.isEmpty()) {
      throw new BadFile(file, "no row with two numbers was found");
    }
    NumberTable table =
        new NumberTable(file, aligned(header, rows, separator), rows, separator == '\t');
    checkIsOfOneRecording(table);
    return FormattedNumbers.plain(table);
  }

  /** A damaged first row must be reported, not skipped as a title. */
  private static boolean isDamagedData(Row row, boolean separated) {
    return separated
        && row.cells().size() > 1
        && row.cells().stream()
            .anyMatch(cell -> !Double.isNaN(NumberTable.parse(cell)) && !isYear(cell));
  }

  /**
   * The header, given one more line of words above the rows. NumPy writes its header as a comment.
   */
  private static List<String> headerAfter(List<String> header, List<String> line, boolean comment) {
    boolean units =
        header.size() >= line.size()
            && line.stream()
                .allMatch(cell -> NumberTable.isUnknown(cell) || ColumnName.of(cell).isUnit());
    if (units) {
      return IntStream.range(0, header.size())
          .mapToObj(
              i ->
                  i < line.size() && !NumberTable.isUnknown(line.get(i))
                      ? (header.get(i) + " " + line.get(i)).strip()
                      : header.get(i))
          .toList();
    }
    // Remarks under the names must not take their place.
    return named(line) < 2 && (comment || named(header) > 1) ? header : line;
  }

  private static long named(List<String> line) {
    return line.stream().filter(cell -> ColumnName.of(cell).quantity() != Quantity.UNKNOWN).count();
  }

  /** Between spaces, a unit in brackets belongs to the name before it. */
  private static List<String> spacedNames(List<String> words) {
    String line = String.join(" ", words).replaceFirst("^# ", "");
    return Pattern.compile("[^\\s(\\[]+(?: ?[(\\[][^)\\]]*[)\\]])*")
        .matcher(line)
        .results()
        .map(MatchResult::group)
        .toList();
  }

  private static List<ColumnName> aligned(List<String> header, List<Row> rows, char separator) {
    List<ColumnName> names = new ArrayList<>(header.stream().map(ColumnName::of).toList());
    boolean longer =
        !names.isEmpty()
            && rows.stream()
                .allMatch(
                    row ->
                        row.cells().size() == names.size() + 1
                            && !row.cell(names.size()).isEmpty());
    // R leaves the row numbers out of its header.
    if (longer
        && IntStream.range(0, rows.size())
            .allMatch(i -> rows.get(i).number(0) == i + 1 && rows.get(i).cell(0).matches("\\d+"))) {
      names.add(0, ColumnName.NONE);
    }
    int width = rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
    // Between spaces, a title or names of several words would put each name over the wrong column.
    return separator == ' ' && names.size() > width ? List.of() : names;
  }

  /** Sonic Annotator names each recording before its first row. */
  private static void checkIsOfOneRecording(NumberTable table) throws BadFile {
    List<String> names =
        table.rows().stream()
            .map(row -> row.cell(0))
            .filter(SOUND_FILE.asMatchPredicate())
            .distinct()
            .toList();
    if (names.size() > 1) {
      throw new BadFile(
          table.file(),
          "it holds rows of several recordings (" + Listing.of(names) + "); keep those of one");
    }
  }

  private static Row withoutUnits(Row row) {
    return new Row(row.line(), row.cells().stream().map(FormattedNumbers::withoutUnit).toList());
  }

  private static boolean isData(Row row) {
    long numbers =
        row.cells().stream().filter(cell -> !Double.isNaN(NumberTable.parse(cell))).count();
    boolean silent = row.cells().size() > 1 && NumberTable.isUnknown(row.cell(1));
    return numbers > 1 || (silent && !Double.isNaN(row.number(0)) && !isYear(row.cell(0)));
  }

  /** A spreadsheet's errors, such as #N/A, start with the same sign. */
  static boolean isComment(String cell) {
    return cell.startsWith("#") && !cell.matches("#(N/A|[A-Z/0]+[!?].*)");
  }

  private static boolean isYear(String cell) {
    return cell.matches("(19|20)\\d\\d");
  }

  /** The first separator, in this order, under which the most lines hold two numbers. */
  private static char separator(List<String> lines) {
    int stride = Math.max(1, lines.size() / SAMPLE_LINES);
    char best = ',';
    int most = 0;
    for (char candidate : new char[] {'\t', ';', '|', ' ', ','}) {
      int count = 0;
      for (int i = 0; i < lines.size(); i += stride) {
        List<String> cells = cells(lines.get(i), candidate);
        boolean trailing = candidate == ' ' && cells.stream().anyMatch(c -> c.matches(".*[,;]"));
        count += !trailing && isData(withoutUnits(new Row(i, cells))) ? 1 : 0;
      }
      if (count > most) {
        most = count;
        best = candidate;
      }
    }
    return best;
  }

  private static List<String> cells(String raw, char separator) {
    String line = Normalizer.normalize(raw, Normalizer.Form.NFKC).replace('\u2212', '-');
    if (separator == ' ') {
      return Arrays.stream(line.strip().split("\\s+"))
          .map(cell -> cell.replaceFirst("^\"([^\"]*)\"$", "$1"))
          .toList();
    }
    Stream<String> cells = Arrays.stream(line.split("\\" + separator, -1));
    if (line.indexOf('"') >= 0) {
      CSVFormat format =
          CSVFormat.DEFAULT
              .builder()
              .setDelimiter(separator)
              .setIgnoreSurroundingSpaces(true)
              .get();
      try (CSVParser parser = CSVParser.parse(line, format)) {
        cells = parser.getRecords().stream().flatMap(CSVRecord::stream);
      } catch (IOException | UncheckedIOException e) {
        // Sonic Annotator and Audacity leave quotes in labels unescaped; the plain split stands.
      }
    }
    return cells.map(String::strip).map(FormattedNumbers::ungrouped).toList();
  }
}
