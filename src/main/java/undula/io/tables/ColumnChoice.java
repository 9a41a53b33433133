package undula.io.tables;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;
import undula.io.files.BadFile;

/** Chooses the columns of one table by their names, and keeps an account of the choices. */
final class ColumnChoice {
  private static final int LONG_NAME_LETTERS = 7;

  private final NumberTable table;
  private final Map<Integer, String> taken = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();

  ColumnChoice(NumberTable table) {
    this.table = table;
  }

  NumberTable table() {
    return table;
  }

  /**
   * The column of the first of these quantities that is named; else -1.
   *
   * @throws BadFile if two are named equally well and differ
   */
  int named(String role, Quantity... quantities) throws BadFile {
    List<Quantity> order = List.of(quantities);
    return best(
        role,
        name -> order.contains(name.quantity()),
        Comparator.comparing((ColumnName name) -> !name.unit().converts())
            .thenComparing(name -> !name.exact())
            .thenComparing(name -> order.indexOf(name.quantity()))
            .thenComparing(name -> name.unit() == Unit.SAMPLES));
  }

  /** The same for the least name in an order of preference. */
  int best(String role, Predicate<ColumnName> wanted, Comparator<ColumnName> preference)
      throws BadFile {
    List<Integer> columns =
        IntStream.range(0, table.header().size())
            .filter(column -> !taken.containsKey(column) && wanted.test(table.name(column)))
            .boxed()
            .sorted(
                Comparator.comparing((Integer column) -> !table.isFilled(column))
                    .thenComparing(table::name, preference))
            .toList();
    if (columns.isEmpty()) {
      return -1;
    }
    int best = columns.get(0);
    for (int rival : columns.subList(1, columns.size())) {
      if (preference.compare(table.name(best), table.name(rival)) == 0
          && table.isFilled(rival)
          && differ(best, rival)) {
        throw refusal(
            "the %s may be %s or %s; delete or rename one of them"
                .formatted(role, title(best), title(rival)));
      }
    }
    return best;
  }

  /** One quantity may well stand twice, in two units. */
  private boolean differ(int column, int other) {
    Unit unit = table.name(column).unit();
    Unit otherUnit = table.name(other).unit();
    return (unit == otherUnit || unit == Unit.UNSTATED || otherUnit == Unit.UNSTATED)
        && table.rows().stream()
            .anyMatch(row -> Double.compare(row.number(column), row.number(other)) != 0);
  }

  /** The columns that are not taken, and whose names say nothing, after any leading one of text. */
  List<Integer> unnamed() {
    boolean numbered =
        !table.header().isEmpty() && table.name(0).words().isEmpty() && table.hasRowNumbers();
    return IntStream.range(table.leadingTextColumns(), table.width())
        .filter(column -> !taken.containsKey(column) && (column > 0 || !numbered))
        .filter(column -> table.name(column).quantity() == Quantity.UNKNOWN)
        .boxed()
        .toList();
  }

  /** The named column, or if that is -1, the first whose name says nothing. */
  int orUnnamed(int named, String role, String example) throws BadFile {
    return named >= 0
        ? named
        : unnamed().stream().findFirst().orElseThrow(() -> missing(role, example));
  }

  void take(int column, String role, String unit) {
    taken.put(column, role + " from " + title(column) + (unit.isEmpty() ? "" : " in " + unit));
  }

  String title(int column) {
    String text = table.name(column).text();
    return text.isEmpty() ? "column " + (column + 1) : "'" + NumberTable.shortened(text) + "'";
  }

  void warn(String text) {
    warnings.add(table.file().getFileName() + ": " + text);
  }

  BadFile refusal(String cause) {
    return new BadFile(table.file(), cause);
  }

  /** Says that a column is needed, and what the header has instead. */
  BadFile missing(String role, String example) {
    String names =
        table.header().stream()
            .map(name -> NumberTable.shortened(name.text()))
            .filter(name -> !name.isEmpty())
            .limit(12)
            .collect(Collectors.joining(", "));
    return refusal(
        "no column holds the %s%s; name the columns, such as %s"
            .formatted(role, names.isEmpty() ? "" : " (there are " + names + ")", example));
  }

  /**
   * Names each unread column that is one letter off a name that the table lacks. A long name is
   * surely meant, so the table is refused; a short one may be another word.
   */
  void checkSpelling(String... known) throws BadFile {
    for (int column = 0; column < table.header().size(); column++) {
      for (String name : known) {
        if (!taken.containsKey(column)
            && table.isFilled(column)
            && table.column(name) < 0
            // A letter in front makes another word, such as aperiodicity.
            && !table.name(column).words().endsWith(name)
            && new DamerauLevenshteinDistance(1).apply(table.name(column).words(), name) > 0) {
          String cause =
              "the column %s is not read; rename it, to %s if that is meant"
                  .formatted(title(column), name.replace(' ', '_'));
          if (name.length() >= LONG_NAME_LETTERS) {
            throw refusal(cause);
          }
          warn(cause);
        }
      }
    }
  }

  <T> TableReading<T> reading(T content) {
    return new TableReading<>(
        content, table.file() + ": " + String.join(", ", taken.values()), warnings);
  }
}
