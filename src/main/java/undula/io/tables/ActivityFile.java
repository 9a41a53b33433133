package undula.io.tables;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import undula.io.files.BadFile;
import undula.music.Interval;

/** Reads when each player plays: a part, a start and an end in each row. */
public final class ActivityFile {
  private static final String EXAMPLE = "part,start,end";

  private ActivityFile() {}

  /** For each part up to the highest that is named, its stretches. */
  public static TableReading<List<List<Interval>>> read(
      Path file, int mostParts, RecordingClock clock) throws BadFile {
    NumberTable table = NumberTable.read(file);
    ColumnChoice choice = new ColumnChoice(table);
    int partColumn = choice.orUnnamed(choice.named("part", Quantity.PART), "part", EXAMPLE);
    choice.take(partColumn, "part", "");
    SpanColumns span = SpanColumns.take(choice, layout(choice), clock);
    choice.checkSpelling("part", "player", "duration");
    List<List<Interval>> parts = new ArrayList<>();
    for (Row row : table.rows()) {
      double part = row.number(partColumn);
      if (!(part >= 1 && part <= mostParts && part == Math.rint(part))) {
        throw table.fault(row, "the part must be a whole number from 1 to " + mostParts);
      }
      while (parts.size() < part) {
        parts.add(new ArrayList<>());
      }
      parts.get((int) part - 1).add(span.time(row));
    }
    return choice.reading(parts);
  }

  private static SpanLayout layout(ColumnChoice choice) throws BadFile {
    Optional<SpanLayout> named = SpanLayout.named(choice);
    if (named.isPresent()) {
      return named.get();
    }
    List<Integer> columns = new ArrayList<>(choice.unnamed());
    int start = choice.named("start", Quantity.START, Quantity.TIME);
    if (start >= 0) {
      columns.add(0, start);
    }
    if (columns.size() < 2) {
      throw choice.missing("start and the end", EXAMPLE);
    }
    if (columns.size() > 2
        && columns.get(0) == 1
        && choice.table().hasRowNumbers()
        && choice.table().numbers(columns.get(2)).length > 0) {
      throw choice.refusal(
          "column 1 may be the part or the row's number; add a header such as " + EXAMPLE);
    }
    return new SpanLayout(columns.get(0), columns.get(1), false);
  }
}
