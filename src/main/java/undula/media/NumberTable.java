package undula.media;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.w3c.dom.Element;

/**
 * A user's table whose rows begin with numbers, as editors and spreadsheets save it: any common
 * separator, decimal points or commas, and title lines before an optional header.
 *
 * @param header the column names in lower case, without punctuation; empty if there are none
 */
record NumberTable(Path file, List<String> header, List<Row> rows, boolean tabbed) {

  private static final Pattern CLOCK = Pattern.compile("(?:(\\d+):)?(\\d+):(\\d+(?:[.,]\\d*)?)");
  private static final Pattern UNKNOWN =
      Pattern.compile("(?i)|nan|#?n/?a|null|none|-+|-*undefined-*|-?inf");
  private static final int SAMPLE_LINES = 200;

  /** The cells of one line of the file. */
  record Row(int line, List<String> cells) {
    /** NaN for a missing cell and for one that is no number. */
    double number(int column) {
      return parse(cell(column));
    }

    /** Empty for a missing cell, and for column -1. */
    String cell(int column) {
      return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }
  }

  static NumberTable read(Path file) throws BadFile {
    return of(file, Text.read(file));
  }

  static NumberTable of(Path file, String text) throws BadFile {
    if (TextGridFile.isPraats(text)) {
      throw new BadFile(
          file,
          "a Praat object, not a table; in Praat, make a listing or a spreadsheet file of it");
    }
    if (text.stripLeading().startsWith("<")) {
      return ofLayer(file, Xml.parse(file, text));
    }
    List<String> lines = text.lines().toList();
    char separator = separator(lines);
    List<String> header = List.of();
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      Row row = new Row(i + 1, cells(lines.get(i), separator));
      String first = row.cells.stream().filter(cell -> !cell.isEmpty()).findFirst().orElse("#");
      // Audacity writes a label's frequency range on a line that starts with a backslash.
      if (first.equals("\\") || (isComment(first) && (!rows.isEmpty() || first.length() < 2))) {
        continue;
      }
      // A damaged first row must be reported, not skipped as a title.
      boolean damaged =
          (separator != ' ' || !header.isEmpty())
              && !isComment(first)
              && row.cells.size() > 1
              && row.cells.stream().anyMatch(cell -> !Double.isNaN(parse(cell)) && !isYear(cell));
      if (!rows.isEmpty() || isData(row) || damaged) {
        rows.add(row);
      } else if (row.cells.stream().filter(cell -> !cell.isEmpty()).count() > 1) {
        header = row.cells.stream().map(NumberTable::columnName).toList();
      }
    }
    if (rows.isEmpty()) {
      throw new BadFile(file, "no row with two numbers was found");
    }
    return new NumberTable(file, header, rows, separator == '\t');
  }

  private static boolean isData(Row row) {
    long numbers = row.cells.stream().filter(cell -> !Double.isNaN(parse(cell))).count();
    boolean silent = row.cells.size() > 1 && UNKNOWN.matcher(row.cells.get(1)).matches();
    return numbers > 1 || (silent && !Double.isNaN(row.number(0)) && !isYear(row.cells.get(0)));
  }

  /** A spreadsheet's errors, such as #N/A, start with the same sign. */
  static boolean isComment(String cell) {
    return cell.startsWith("#") && !cell.matches("#(N/A|[A-Z/0]+[!?].*)");
  }

  /** Whether a cell stands where a number was meant to, and so starts no title. */
  static boolean isBrokenNumber(String cell) {
    return UNKNOWN.matcher(cell).matches() || cell.startsWith("#");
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
        count += !trailing && isData(new Row(i, cells)) ? 1 : 0;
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
      return List.of(line.strip().split("\\s+"));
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
    return cells.map(String::strip).toList();
  }

  private static String columnName(String cell) {
    return cell.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]+", " ").strip();
  }

  /** NaN for what is no number. */
  static double parse(String cell) {

    Matcher clock = CLOCK.matcher(cell);
    if (!clock.matches()) {
      return Decimals.parse(cell);
    }
    double hours = clock.group(1) == null ? 0 : parse(clock.group(1));
    return 3600 * hours + 60 * parse(clock.group(2)) + parse(clock.group(3));
  }

  /** A layer as Sonic Visualiser and Tony save it, in an .svl file. */
  private static NumberTable ofLayer(Path file, Element root) throws BadFile {
    List<Element> models = Xml.all(root, "data", "model");
    List<Element> sets = Xml.all(root, "data", "dataset");
    double rateHz = models.isEmpty() ? Double.NaN : parse(models.get(0).getAttribute("sampleRate"));
    if (sets.size() != 1 || !(rateHz > 0)) {
      throw new BadFile(file, "XML, but not one layer of Sonic Visualiser or Tony");
    }
    List<Row> rows = new ArrayList<>();
    for (Element point : Xml.all(sets.get(0), "point")) {
      String time = Double.toString(parse(point.getAttribute("frame")) / rateHz);
      String duration = Double.toString(parse(point.getAttribute("duration")) / rateHz);
      rows.add(new Row(rows.size() + 1, List.of(time, point.getAttribute("value"), duration)));
    }
    if (rows.isEmpty()) {
      throw new BadFile(file, "the layer has no points");
    }
    return new NumberTable(file, List.of("time", "value", "duration"), rows, false);
  }

  /** The first column with one of these words in its name, trying them in order; else -1. */
  int column(String... words) {
    for (String word : words) {
      for (int column = 0; column < header.size(); column++) {
        if ((" " + header.get(column) + " ").contains(" " + word + " ")) {
          return column;
        }
      }
    }
    return -1;
  }

  /** A time in seconds, from a cell that must hold one. */
  double timeS(Row row, int column) throws BadFile {
    String name = column < header.size() ? header.get(column) : "";
    if (name.matches(".*\\b(frames?|samples?)\\b.*")) {
      throw new BadFile(file, "its times are counted in frames; export them in seconds");
    }
    double seconds = required(row, column) / (name.matches(".*\\b(ms|milliseconds)") ? 1000 : 1);
    if (seconds < 0 || seconds > InputLimits.LONGEST_S) {
      throw fault(row, "the time is not between 0 and " + InputLimits.LONGEST_HOURS + " hours");
    }
    return seconds;
  }

  /** A number, or NaN where the cell is empty or says that it is unknown. */
  double optional(Row row, int column) throws BadFile {
    return isUnknown(row.cell(column)) ? Double.NaN : required(row, column);
  }

  /** Whether a cell is empty, or says so as R and spreadsheets do. */
  static boolean isUnknown(String cell) {
    return UNKNOWN.matcher(cell).matches();
  }

  private double required(Row row, int column) throws BadFile {
    double number = row.number(column);
    if (!Double.isFinite(number)) {
      throw fault(row, column, "is not a number");
    }
    return number;
  }

  BadFile fault(Row row, int column, String cause) {
    String cell = row.cell(column);
    String shown = cell.length() > 30 ? cell.substring(0, 30) + "..." : cell;
    return fault(row, "'" + shown + "' in column " + (column + 1) + " " + cause);
  }

  BadFile fault(Row row, String cause) {
    return new BadFile(file, "line " + row.line + ": " + cause);
  }
}
