package undula.io.tables;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.w3c.dom.Element;
import undula.io.files.BadFile;
import undula.io.files.TextFile;
import undula.io.files.Xml;

/**
 * A user's table of numbers, from text or a workbook.
 *
 * @param header empty if there is none
 */
record NumberTable(Path file, List<ColumnName> header, List<Row> rows, boolean tabbed) {
  private static final Pattern CLOCK = Pattern.compile("(?:(\\d+):)?(\\d+):(\\d+(?:[.,]\\d*)?)");
  private static final Pattern UNKNOWN =
      Pattern.compile("(?i)|nan|#?n/?a|null|none|\\?|-+|-*undefined-*|-?inf");
  private static final int LONGEST_SHOWN = 30;

  static NumberTable read(Path file) throws BadFile {
    return Spreadsheet.isOne(file)
        ? TableHeader.table(file, Spreadsheet.rows(file), TableHeader.NO_SEPARATOR)
        : of(file, TextFile.read(file));
  }

  static NumberTable of(Path file, String text) throws BadFile {
    if (TextGridFile.isPraats(text)) {
      throw new BadFile(file, "an object of Praat, where a table is needed");
    }
    if (text.stripLeading().startsWith("<")) {
      return ofLayer(file, Xml.parse(file, text));
    }
    DelimitedText split = DelimitedText.of(file, text, true);
    return TableHeader.table(file, split.rows(), split.separator());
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
      rows.add(Row.of(rows.size() + 1, List.of(time, point.getAttribute("value"))));
    }
    if (rows.isEmpty()) {
      throw new BadFile(file, "the layer has no points");
    }
    String value = ("value " + models.get(0).getAttribute("units")).strip();
    return new NumberTable(
        file, List.of(ColumnName.of("time (s)"), ColumnName.of(value)), rows, false);
  }

  /** NaN for what is no number. */
  static double parse(String cell) {
    Matcher clock = CLOCK.matcher(cell);
    if (!clock.matches()) {
      return Numbers.parse(cell);
    }
    double hours = clock.group(1) == null ? 0 : parse(clock.group(1));
    return 3600 * hours + 60 * parse(clock.group(2)) + parse(clock.group(3));
  }

  /** Whether a cell is empty, or says so as R, Praat and spreadsheets do. */
  static boolean isUnknown(String cell) {
    return UNKNOWN.matcher(cell).matches();
  }

  ColumnName name(int column) {
    return column >= 0 && column < header.size() ? header.get(column) : ColumnName.NONE;
  }

  /** The column whose name has just these words; else -1. */
  int column(String words) {
    for (int column = 0; column < header.size(); column++) {
      if (header.get(column).words().equals(words)) {
        return column;
      }
    }
    return -1;
  }

  int width() {
    return rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
  }

  /** Those of a column that are not unknown. */
  Stream<String> cells(int column) {
    return rows.stream().map(row -> row.cell(column)).filter(cell -> !isUnknown(cell));
  }

  NumberTable with(int column, ColumnName name, UnaryOperator<String> change) {
    return new NumberTable(
        file,
        IntStream.range(0, header.size()).mapToObj(i -> i == column ? name : name(i)).toList(),
        rows.stream().map(row -> row.with(column, change)).toList(),
        tabbed);
  }

  /** 1,500 is whole where other columns show a decimal point, and its own has no decimals. */
  NumberTable withoutThousandsMarks() {
    Set<Character> decimalMarks =
        Numbers.decimalMarks(rows.stream().flatMap(row -> row.cells().stream()));
    String mark = decimalMarks.contains('.') ? "," : ".";
    NumberTable plain = this;
    for (int column = 0, width = width(); decimalMarks.size() == 1 && column < width; column++) {
      if (cells(column).anyMatch(cell -> cell.contains(mark))
          && cells(column)
              .allMatch(
                  cell ->
                      cell.matches("-?\\d{1,3}")
                          || (cell.contains(mark) && Numbers.isAmbiguous(cell)))) {
        plain = plain.with(column, name(column), cell -> cell.replace(mark, ""));
      }
    }
    return plain;
  }

  /** A column's numbers, without the cells that hold none. */
  double[] numbers(int column) {
    return rows.stream().mapToDouble(row -> row.number(column)).filter(Double::isFinite).toArray();
  }

  boolean isFilled(int column) {
    return cells(column).findAny().isPresent();
  }

  boolean hasClockTimes(int column) {
    return rows.stream().anyMatch(row -> row.cell(column).indexOf(':') > 0);
  }

  /** Whether the first column counts the rows, from 0 or 1. */
  boolean hasRowNumbers() {
    int first = !rows.isEmpty() && rows.get(0).cell(0).equals("0") ? 0 : 1;
    return IntStream.range(0, rows.size())
        .allMatch(i -> rows.get(i).cell(0).equals(Integer.toString(first + i)));
  }

  /**
   * How many columns without any number come before the numbers, such as Sonic Annotator's file
   * name.
   */
  int leadingTextColumns() {
    int columns = 0;
    for (int width = width(); columns < width - 2 && numbers(columns).length == 0; ) {
      columns++;
    }
    return columns;
  }

  /** A number, or NaN where the cell is empty or says that it is unknown. */
  double optional(Row row, int column) throws BadFile {
    return isUnknown(row.cell(column)) ? Double.NaN : required(row, column);
  }

  double required(Row row, int column) throws BadFile {
    double number = row.number(column);
    if (!Double.isFinite(number)) {
      throw fault(row, column, "is not a number");
    }
    return number;
  }

  static String shortened(String cell) {
    return cell.length() > LONGEST_SHOWN ? cell.substring(0, LONGEST_SHOWN) + "..." : cell;
  }

  BadFile fault(Row row, int column, String cause) {
    return fault(
        row, "'" + shortened(row.cell(column)) + "' in column " + (column + 1) + " " + cause);
  }

  BadFile fault(Row row, String cause) {
    return new BadFile(file, "line " + row.line() + ": " + cause);
  }
}
