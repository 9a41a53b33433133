package undula.io.tables;

import java.nio.file.Path;
import java.text.Normalizer;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import undula.io.files.BadFile;
import undula.io.files.TextFile;
import undula.signal.Range;

/** A user's table of what is known of each recording, such as its performer or its date. */
public record GroupFile(Path file, List<String> header, List<List<String>> rows) {
  private static final Pattern SERIAL = Pattern.compile("(\\d{4,5})([.,]\\d+)?");
  private static final LocalDate SERIAL_ZERO = LocalDate.of(1899, 12, 30);
  // From October 1905 to 2099. A smaller number is a year.
  private static final Range SERIAL_DAYS = new Range(2101, 73_050);

  /** Reads it from the first row that names one of some columns. Titles may stand above that. */
  public static GroupFile read(Path file, List<String> columns) throws BadFile {
    boolean workbook = Spreadsheet.isOne(file);
    List<Row> all =
        workbook
            ? Spreadsheet.rows(file)
            : DelimitedText.of(file, TextFile.read(file), false).rows();
    List<Row> wide = all.stream().filter(row -> row.filledCells() > 1).toList();
    if (wide.isEmpty()) {
      throw new BadFile(file, "it needs a header, and rows of two columns or more");
    }
    Row header =
        wide.stream()
            .filter(row -> columns.stream().anyMatch(name -> indexOf(row.cells(), name) >= 0))
            .findFirst()
            .orElse(Collections.max(wide, Comparator.comparingLong(Row::filledCells)));
    List<Row> rows = all.stream().filter(row -> row.line() > header.line()).toList();
    List<String> names = new ArrayList<>(header.cells());
    if (TableHeader.lacksRowNumbers(names.size(), rows)) {
      names.add(0, "");
    }
    for (Row row : workbook ? List.<Row>of() : rows) {
      if (row.cells().stream().skip(names.size()).anyMatch(cell -> !cell.isEmpty())) {
        throw new BadFile(file, "line " + row.line() + TableHeader.TOO_WIDE);
      }
    }
    return new GroupFile(file, names, rows.stream().map(Row::cells).toList());
  }

  private static int indexOf(List<String> names, String name) {
    String wanted = Normalizer.normalize(name.strip(), Normalizer.Form.NFKC);
    return IntStream.range(0, names.size())
        .filter(
            i -> Normalizer.normalize(names.get(i), Normalizer.Form.NFKC).equalsIgnoreCase(wanted))
        .findFirst()
        .orElse(-1);
  }

  /** The column of this name, in any letter case. */
  public int column(String name) throws BadFile {
    int column = indexOf(header, name);
    if (column < 0) {
      throw new BadFile(file, "it has no column '" + name + "', only " + String.join(", ", header));
    }
    return column;
  }

  public static String cell(List<String> row, int column) {
    return column < row.size() ? row.get(column) : "";
  }

  /** Whether a column's name says that it holds the files, and no more than that. */
  public boolean isOfFiles(int column) {
    return Quantity.of(ColumnName.of(header.get(column)).words().replaceFirst(" names?$", ""))
        == Quantity.FILE;
  }

  /** The same table with dates, where a column of dates has lost a spreadsheet's format. */
  public GroupFile withSerialsAsDates(String name, Consumer<String> warn) throws BadFile {
    int column = column(name);
    Optional<String> serial =
        rows.stream()
            .map(row -> cell(row, column))
            .filter(cell -> !asDate(cell).equals(cell))
            .findFirst();
    if (serial.isEmpty() || !ColumnName.of(header.get(column)).mentions(Quantity.DATE)) {
      return this;
    }
    warn.accept(
        "%s: '%s' holds a spreadsheet's day numbers, so %s is taken as %s"
            .formatted(file, header.get(column), serial.get(), asDate(serial.get())));
    return new GroupFile(
        file,
        header,
        rows.stream()
            .map(
                row ->
                    IntStream.range(0, row.size())
                        .mapToObj(i -> i == column ? asDate(row.get(i)) : row.get(i))
                        .toList())
            .toList());
  }

  private static String asDate(String cell) {
    Matcher serial = SERIAL.matcher(cell);
    int day = serial.matches() ? Integer.parseInt(serial.group(1)) : 0;
    return SERIAL_DAYS.holds(day) ? SERIAL_ZERO.plusDays(day).toString() : cell;
  }

  /** Whether a column's name says that it counts the rows. R and pandas leave that name empty. */
  public boolean isOfRowNumbers(int column) {
    ColumnName name = ColumnName.of(header.get(column));
    return name.words().isEmpty() || name.quantity() == Quantity.ROW_NUMBER;
  }
}
