package undula.io.tables;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * The cells of one row of a user's table.
 *
 * @param line of the file, on which the row starts
 * @param numbers the cells' values, parsed once
 */
@SuppressWarnings("ArrayRecordComponent")
record Row(int line, List<String> cells, double[] numbers) {
  private static final Pattern SPACE = Pattern.compile("[\\h\\v]");

  static Row of(int line, List<String> given) {
    List<String> cells = given.stream().map(Row::tidied).toList();
    return new Row(line, cells, cells.stream().mapToDouble(NumberTable::parse).toArray());
  }

  private static String tidied(String cell) {
    return SPACE.matcher(Normalizer.normalize(cell, Normalizer.Form.NFC)).replaceAll(" ").strip();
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
    return of(line, changed);
  }
}
