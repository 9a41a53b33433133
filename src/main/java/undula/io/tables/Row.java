package undula.io.tables;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** The cells of one row of a user's table. */
final class Row {
  private static final Pattern SPACE = Pattern.compile("[\\h\\v]");

  private final int line;
  private final List<String> cells;
  private final double[] numbers;

  /** Takes the line of the file on which the row starts. */
  Row(int line, List<String> cells) {
    this.line = line;
    this.cells = cells.stream().map(Row::tidied).toList();
    numbers = this.cells.stream().mapToDouble(NumberTable::parse).toArray();
  }

  private static String tidied(String cell) {
    return SPACE.matcher(Normalizer.normalize(cell, Normalizer.Form.NFC)).replaceAll(" ").strip();
  }

  int line() {
    return line;
  }

  List<String> cells() {
    return cells;
  }

  /** Empty for a missing cell, and for column -1. */
  String cell(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  /** NaN for a missing cell and for one that is no number. */
  double number(int column) {
    return column >= 0 && column < numbers.length ? numbers[column] : Double.NaN;
  }

  long filledCells() {
    return cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  long numberCells() {
    return Arrays.stream(numbers).filter(Double::isFinite).count();
  }

  Row with(int column, UnaryOperator<String> change) {
    List<String> changed = new ArrayList<>(cells);
    if (column < changed.size()) {
      changed.set(column, change.apply(cell(column)));
    }
    return new Row(line, changed);
  }
}
