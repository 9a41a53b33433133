package undula.media;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import undula.media.NumberTable.Row;

/**
 * Takes a spreadsheet's formatting off a table's numbers: thousands separators, and units in cells.
 */
final class FormattedNumbers {
  // The separator cannot be a decimal mark: it is a space, comes twice, or another mark follows.
  private static final Pattern GROUPED =
      Pattern.compile(
          "-?[1-9]\\d{0,2}(?=[ '’]|[.,]\\d{3}[.,])([ '’.,])\\d{3}(?:\\1\\d{3})*(?:(?!\\1)[.,]\\d+)?");
  private static final Pattern GROUPED_OR_DECIMAL = Pattern.compile("-?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern WITH_UNIT = Pattern.compile("([-+]?\\d[\\d.,]*) ?(\\p{L}+)");

  private FormattedNumbers() {}

  /** Without the thousands separators that the cell alone shows to be such. */
  static String ungrouped(String cell) {
    Matcher number = GROUPED.matcher(cell);
    return number.matches() ? cell.replace(number.group(1), "") : cell;
  }

  /** The number alone, if a unit follows it. */
  static String withoutUnit(String cell) {
    Matcher number = WITH_UNIT.matcher(cell);
    return number.matches() && Unit.of(number.group(2).toLowerCase(Locale.ROOT)).isPresent()
        ? number.group(1)
        : cell;
  }

  /** Decides what takes a whole column to tell. */
  static NumberTable plain(NumberTable table) {
    NumberTable plain = table;
    for (int column = 0; column < table.header().size(); column++) {
      plain = withUnitInHeader(plain, column);
    }
    boolean points = hasDecimalMark(plain, ".");
    if (points == hasDecimalMark(plain, ",")) {
      return plain;
    }
    String separator = points ? "," : ".";
    for (int column = 0, width = plain.width(); column < width; column++) {
      // Beside other decimals in its column, 1,500 has been typed by hand.
      if (cells(plain, column).anyMatch(cell -> cell.contains(separator))
          && cells(plain, column)
              .allMatch(
                  cell ->
                      cell.matches("-?\\d{1,3}")
                          || (cell.contains(separator)
                              && GROUPED_OR_DECIMAL.matcher(cell).matches()))) {
        plain = changed(plain, plain.header(), column, cell -> cell.replace(separator, ""));
      }
    }
    return plain;
  }

  private static boolean hasDecimalMark(NumberTable table, String mark) {
    return table.rows().stream()
        .flatMap(row -> row.cells().stream())
        .anyMatch(
            cell ->
                cell.contains(mark)
                    && !Double.isNaN(Decimals.parse(cell))
                    && !GROUPED_OR_DECIMAL.matcher(cell).matches());
  }

  /** Cells that disagree on their unit, or with the header, stay text and are refused as such. */
  private static NumberTable withUnitInHeader(NumberTable table, int column) {
    ColumnName name = table.name(column);
    if (name.quantity() == Quantity.OTHER
        || !cells(table, column).allMatch(cell -> !withoutUnit(cell).equals(cell))) {
      return table;
    }
    List<String> words =
        cells(table, column)
            .map(
                cell -> cell.substring(withoutUnit(cell).length()).strip().toLowerCase(Locale.ROOT))
            .distinct()
            .toList();
    if (words.size() != 1
        || (name.unit() != Unit.UNSTATED
            && !Unit.of(words.get(0)).equals(Optional.of(name.unit())))) {
      return table;
    }
    List<ColumnName> header = new ArrayList<>(table.header());
    header.set(
        column,
        name.unit() == Unit.UNSTATED ? ColumnName.of(name.text() + " " + words.get(0)) : name);
    return changed(table, header, column, FormattedNumbers::withoutUnit);
  }

  private static Stream<String> cells(NumberTable table, int column) {
    return table.rows().stream()
        .map(row -> row.cell(column))
        .filter(cell -> !NumberTable.isUnknown(cell));
  }

  private static NumberTable changed(
      NumberTable table, List<ColumnName> header, int column, UnaryOperator<String> change) {
    List<Row> rows =
        table.rows().stream()
            .map(
                row ->
                    new Row(
                        row.line(),
                        IntStream.range(0, row.cells().size())
                            .mapToObj(i -> i == column ? change.apply(row.cell(i)) : row.cell(i))
                            .toList()))
            .toList();
    return new NumberTable(table.file(), header, rows, table.tabbed());
  }
}
