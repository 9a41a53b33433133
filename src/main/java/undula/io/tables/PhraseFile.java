package undula.io.tables;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import undula.io.files.BadFile;

/** Reads phrases: the first and the last bar of one in each row. They may lie within each other. */
public final class PhraseFile {
  /** Bars are numbered as printed. */
  public record Bars(int first, int last) {}

  private PhraseFile() {}

  public static List<Bars> read(Path file) throws BadFile {
    NumberTable table = NumberTable.read(file);
    ColumnChoice choice = new ColumnChoice(table);
    int start = bars(choice, Quantity.START);
    int end = bars(choice, Quantity.END);
    if (start < 0 || end < 0) {
      List<Integer> columns =
          IntStream.range(table.leadingTextColumns(), table.width())
              .filter(column -> table.numbers(column).length > 0)
              .boxed()
              .toList();
      boolean numbered = columns.size() > 2 && table.hasRowNumbers();
      if (columns.size() < 2
          || (numbered && table.header().isEmpty() && table.rows().size() == 1)) {
        throw choice.missing("first and the last bar", "first,last");
      }
      start = columns.get(numbered ? 1 : 0);
      end = columns.get(numbered ? 2 : 1);
    }
    List<Bars> phrases = new ArrayList<>();
    for (Row row : table.rows()) {
      double first = row.number(start);
      double last = row.number(end);
      if (!(first >= 0 && last >= first && first == (int) first && last == (int) last)) {
        throw table.fault(
            row, "a phrase needs its first and its last bar, as whole numbers in that order");
      }
      phrases.add(new Bars((int) first, (int) last));
    }
    return phrases;
  }

  private static int bars(ColumnChoice choice, Quantity quantity) throws BadFile {
    int column =
        choice.best(
            quantity == Quantity.START ? "first bar" : "last bar",
            name -> name.quantity() == quantity,
            Comparator.comparing((ColumnName name) -> name.unit() != Unit.BARS)
                .thenComparing(name -> !name.exact()));
    Unit unit = choice.table().name(column).unit();
    if (unit != Unit.BARS && unit != Unit.UNSTATED) {
      throw choice.refusal(
          choice.title(column) + " is in " + unit.text() + ", and phrases are counted in bars");
    }
    return column;
  }
}
