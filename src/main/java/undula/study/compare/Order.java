package undula.study.compare;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import undula.io.files.BadFile;
import undula.io.tables.GroupFile;

/**
 * Where each recording stands in a column of dates or numbers.
 *
 * @param column its heading
 * @param dates whether the positions count days
 * @param positions of the recordings that have one, by their file
 */
record Order(String column, boolean dates, Map<Path, Position> positions) {
  private static final Pattern UNKNOWN =
      Pattern.compile("(?i)[-–—?]+|#?n/?a|nan|nat|null|none|n\\. ?d\\.|unknown|undated");
  private static final int FIRST_YEAR = 1850;
  private static final int LAST_YEAR = 2100;

  /** The recordings of a group that share a position. */
  record Step(Position position, Group group) {}

  /**
   * Reads a column. All of it decides how a cell is read, but only the recordings' cells must be
   * readable.
   *
   * @param cells of each recording, by its file
   */
  static Order read(GroupFile table, String column, Map<Path, String> cells) throws BadFile {
    int index = table.column(column);
    List<String> all =
        table.rows().stream()
            .map(row -> GroupFile.cell(row, index))
            .filter(cell -> !cell.isEmpty() && !UNKNOWN.matcher(cell).matches())
            .toList();
    OrderColumn reader = new OrderColumn(all);
    Map<Path, Position> positions = new HashMap<>();
    for (Map.Entry<Path, String> cell : new TreeMap<>(cells).entrySet()) {
      try {
        if (!UNKNOWN.matcher(cell.getValue()).matches()) {
          positions.put(cell.getKey(), reader.read(cell.getValue()));
        }
      } catch (IllegalArgumentException e) {
        throw new BadFile(
            table.file(),
            "in the column '%s', '%s' (of %s) %s"
                .formatted(column, cell.getValue(), cell.getKey().getFileName(), e.getMessage()));
      }
    }
    return new Order(table.header().get(index), reader.holdsDates(), positions);
  }

  /** Whether it holds dates or years, and not numbers that may only name something. */
  boolean isCalendar() {
    return dates
        || positions.values().stream()
            .mapToDouble(Position::value)
            .allMatch(value -> value % 1 == 0 && value >= FIRST_YEAR && value <= LAST_YEAR);
  }

  Position of(Group.Member member) {
    return Objects.requireNonNull(positions.get(member.recording().file()));
  }

  Position first(Group group) {
    return Collections.min(group.members().stream().map(this::of).toList());
  }

  Position last(Group group) {
    return Collections.max(group.members().stream().map(this::of).toList());
  }

  boolean spansSeveral(Group group) {
    return !first(group).equals(last(group));
  }

  /** In order. */
  List<Step> steps(Group group) {
    if (!spansSeveral(group)) {
      return List.of(new Step(first(group), group));
    }
    return group.members().stream()
        .collect(Collectors.groupingBy(this::of, TreeMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(each -> new Step(each.getKey(), Group.of(group.name(), each.getValue())))
        .toList();
  }
}
