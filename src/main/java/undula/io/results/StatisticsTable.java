package undula.io.results;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import undula.io.files.Decimals;
import undula.statistics.Against;
import undula.statistics.Point;
import undula.statistics.Quantity;
import undula.statistics.Statistics;
import undula.statistics.Topic;
import undula.statistics.Topic.Relation;

/** The statistics as a long table, with a row for each value. docs/statistics.md describes it. */
public final class StatisticsTable {
  private static final int DECIMALS = 4;

  private StatisticsTable() {}

  public static Rows of(List<Statistics> groups) {
    Rows rows =
        new Rows(
            List.of(
                "group",
                "topic",
                "figure",
                "against",
                "at",
                "statistic",
                "value",
                "low",
                "high",
                "interval_over",
                "notes",
                "recordings"),
            Set.of("group", "topic", "figure", "against", "statistic", "interval_over"));
    for (Statistics group : groups) {
      for (Topic topic : Topic.values()) {
        for (Relation relation : topic.relations()) {
          group.points(relation).forEach(point -> rows.add(row(group, topic, relation, point)));
        }
      }
    }
    return rows;
  }

  private static List<String> row(Statistics group, Topic topic, Relation relation, Point point) {
    boolean placed = relation.against() != Against.NOTHING;
    String ofNotes = relation.quantity() == Quantity.SHARE ? "share" : "median";
    return List.of(
        group.name(),
        topic.id(),
        relation.quantity().name().toLowerCase(Locale.ROOT),
        placed ? relation.against().name().toLowerCase(Locale.ROOT) : "",
        placed ? Decimals.format(relation.against().value(point.place()), 3) : "",
        point.isSlope() ? "slope" : ofNotes,
        Decimals.format(point.estimate().value(), DECIMALS),
        Decimals.format(point.estimate().low(), DECIMALS),
        Decimals.format(point.estimate().high(), DECIMALS),
        point.basis(),
        "" + point.notes(),
        "" + point.recordings());
  }
}
