package undula.io.tables;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import undula.io.files.BadFile;

/**
 * Where a table has the times of its rows.
 *
 * @param other the column of the end, or of the duration
 */
record SpanLayout(int start, int other, boolean duration) {
  /** The layout that the header names, if it names an end or a duration. */
  static Optional<SpanLayout> named(ColumnChoice choice) throws BadFile {
    NumberTable table = choice.table();
    int start = choice.named("start", Quantity.START, Quantity.TIME);
    int end = choice.named("end", Quantity.END);
    int duration = choice.named("duration", Quantity.DURATION);
    if (end < 0 && duration < 0) {
      return Optional.empty();
    }
    start = choice.orUnnamed(start, "start", "start,end");
    SpanLayout ended = new SpanLayout(start, end, false);
    // An "offset" may be anything, so beside a duration it must look like an end.
    boolean usable =
        end >= 0
            && (duration < 0
                || (table.name(end).unit().converts()
                    && (table.name(end).exact() || !table.name(duration).exact())
                    && 2 * table.rows().stream().filter(row -> ended.length(row) > 0).count()
                        > table.rows().size()));
    return Optional.of(usable ? ended : new SpanLayout(start, duration, true));
  }

  /** In the table's own unit. */
  double length(Row row) {
    return row.number(other) - (duration ? 0 : row.number(start));
  }

  /** Whether it gives spans that follow one another. */
  boolean fits(NumberTable table) {
    List<Row> rows = new ArrayList<>(table.rows());
    rows.sort(Comparator.comparingDouble(row -> row.number(start)));
    double previousStart = Double.NaN;
    double previousEnd = 0;
    for (Row row : rows) {
      double from = row.number(start);
      double to = from + length(row);
      boolean repeated = from == previousStart && to == previousEnd;
      if (!(to >= from) || (to > from && !repeated && from < previousEnd - NoteOverlaps.DRAWN_S)) {
        return false;
      }
      if (to > from) {
        previousStart = from;
        previousEnd = to;
      }
    }
    return previousEnd > 0 || !duration;
  }

  String text(ColumnChoice choice) {
    return "a start in %s and %s in %s"
        .formatted(choice.title(start), duration ? "a duration" : "an end", choice.title(other));
  }
}
