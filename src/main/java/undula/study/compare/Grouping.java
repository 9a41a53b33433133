package undula.study.compare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import undula.io.files.BadFile;
import undula.io.files.Stems;
import undula.music.NoteFilter;
import undula.music.Part;

/** Which group each part of a recording is in, and how the groups are ordered. */
public final class Grouping {
  /** What results can be grouped by without a table. */
  public static final Set<String> BUILT_IN = Set.of("folder", "part", "recording");

  /** What the order is used for. */
  enum Use {
    /** The groups' names are numbers, which may only name them. */
    SORTING,
    /** Each group is one date or number. */
    GROUPS_ON_AXIS,
    /** Groups of another kind, whose recordings have dates or numbers. */
    RECORDINGS_ON_AXIS
  }

  private final BiFunction<Recording, Part, String> label;
  private final @Nullable Order order;
  private final Use use;

  private Grouping(BiFunction<Recording, Part, String> label, @Nullable Order order, Use use) {
    this.label = label;
    this.order = order;
    this.use = use;
  }

  /** By one of {@link #BUILT_IN}. */
  public static Grouping builtIn(String by, List<Recording> recordings) {
    // An ending is added, since a stem is a name without one.
    Function<Recording, Path> named =
        by.equals("recording") ? Recording::file : each -> Path.of(each.folder() + ".d");
    Map<Path, Path> names = Stems.of(recordings.stream().map(named).toList());
    return new Grouping(
        switch (by) {
          case "part" -> (recording, part) -> part.title();
          case "recording" -> (recording, part) -> "" + names.get(recording.file());
          default ->
              (recording, part) ->
                  ("" + names.get(named.apply(recording))).replaceFirst("\\.d$", "");
        },
        null,
        Use.SORTING);
  }

  /**
   * By a column of a user's table. If it holds numbers, the groups are in their order, and if dates
   * or years, on an axis of time too.
   *
   * @param ordered whether {@link #orderedBy} follows
   */
  public static Grouping byColumn(
      String by,
      TableRows table,
      boolean ordered,
      List<Recording> recordings,
      Consumer<String> warn)
      throws BadFile {
    Map<Path, String> cells = table.cells(recordings, by);
    warnOfMissing(recordings, cells.keySet(), by, warn);
    BiFunction<Recording, Part, String> label =
        (recording, part) -> cells.getOrDefault(recording.file(), "");
    try {
      Order order = ordered ? null : Order.read(table.table(), by, cells);
      if (order != null && order.positions().size() == cells.size()) {
        return order.isCalendar() ? onAxis(order, cells) : new Grouping(label, order, Use.SORTING);
      }
    } catch (BadFile e) {
      if (2 * cells.values().stream().filter(Dates::isDate).count() > cells.size()) {
        warn.accept("warning: the groups are in the order of their names: " + e.getMessage());
      }
    }
    return new Grouping(label, null, Use.SORTING);
  }

  /** A group for each date or number of a column. */
  public static Grouping byOrder(
      String column, TableRows table, List<Recording> recordings, Consumer<String> warn)
      throws BadFile {
    Map<Path, String> cells = table.cells(recordings, column);
    Order order = Order.read(table.table(), column, cells);
    warnOfMissing(recordings, order.positions().keySet(), column, warn);
    return onAxis(order, cells);
  }

  /** One date is one group however it is written, and one spelling stands for it. */
  private static Grouping onAxis(Order order, Map<Path, String> cells) {
    Map<Position, String> names = new HashMap<>();
    new TreeMap<>(order.positions())
        .forEach((file, position) -> names.putIfAbsent(position, cells.getOrDefault(file, "")));
    return new Grouping(
        (recording, part) -> names.getOrDefault(order.positions().get(recording.file()), ""),
        order,
        Use.GROUPS_ON_AXIS);
  }

  /** The same groups in the order of a column. Recordings that have no value in it are left out. */
  public Grouping orderedBy(
      String column, TableRows table, List<Recording> recordings, Consumer<String> warn)
      throws BadFile {
    List<Recording> grouped =
        recordings.stream()
            .filter(
                each -> each.parts().stream().anyMatch(part -> !label.apply(each, part).isEmpty()))
            .toList();
    Order read = Order.read(table.table(), column, table.cells(grouped, column));
    warnOfMissing(grouped, read.positions().keySet(), column, warn);
    return new Grouping(
        (recording, part) ->
            read.positions().containsKey(recording.file()) ? label.apply(recording, part) : "",
        read,
        Use.RECORDINGS_ON_AXIS);
  }

  private static void warnOfMissing(
      List<Recording> recordings, Set<Path> known, String column, Consumer<String> warn) {
    for (Recording each : recordings) {
      if (!known.contains(each.file())) {
        warn.accept(
            each.file() + ": warning: the table gives it no " + column + ", so it was left out");
      }
    }
  }

  /** In the order of their earliest recordings, and else of their names. */
  List<Group> groups(List<Recording> recordings, NoteFilter filter, Consumer<String> warn) {
    List<Group> groups =
        new ArrayList<>(Group.of(recordings, Duplicates.leftOut(recordings, label, warn), filter));
    if (order != null) {
      groups.sort(Comparator.comparing(order::first));
    }
    return groups;
  }

  /** Present if the groups stand on an axis. */
  Optional<Order> axis() {
    return Optional.ofNullable(use == Use.SORTING ? null : order);
  }

  /** Whether a group's name is its place on the axis. */
  boolean namesPositions() {
    return use == Use.GROUPS_ON_AXIS;
  }
}
