package undula.study.compare;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import undula.io.results.Rows;
import undula.music.Estimate;
import undula.present.text.Fact;
import undula.present.text.Words;
import undula.statistics.StraightLine;

/**
 * How one measure changes along the order: a straight line through its figure at each date. The
 * recordings of one date share a day's form and a room, and so are one point.
 *
 * @param group empty for all groups together
 * @param line over the order's positions
 */
record Trend(
    String group, Measure measure, StraightLine line, Unit unit, double first, double last) {
  private static final double DAYS_PER_YEAR = 365.25;
  private static final double LEAST_YEARS_FOR_DECADES = 20;

  /**
   * What a slope is given for.
   *
   * @param size in the order's positions
   */
  record Unit(String name, double size) {}

  /** One for each measure of each line that has three dates or more. */
  static List<Trend> of(List<Group> groups, Order order) {
    Group all = Group.of("", groups.stream().flatMap(group -> group.members().stream()).toList());
    Unit unit = unit(order, order.last(all).value() - order.first(all).value());
    // Groups of one date each, such as years or recordings, have a trend only together.
    boolean together = groups.stream().noneMatch(order::spansSeveral);
    List<Trend> trends = new ArrayList<>();
    for (Group group : together ? List.of(all) : groups) {
      List<Order.Step> steps = order.steps(group);
      for (Measure measure : Measure.values()) {
        List<Order.Step> known =
            steps.stream().filter(step -> measure.of(step.group()).isKnown()).toList();
        double[] x = known.stream().mapToDouble(step -> step.position().value()).toArray();
        StraightLine.through(
                x, known.stream().mapToDouble(step -> measure.of(step.group()).value()).toArray())
            .ifPresent(
                line ->
                    trends.add(
                        new Trend(group.name(), measure, line, unit, x[0], x[x.length - 1])));
      }
    }
    return trends;
  }

  private static Unit unit(Order order, double span) {
    if (!order.isCalendar()) {
      return new Unit(order.column(), 1);
    }
    double year = order.dates() ? DAYS_PER_YEAR : 1;
    if (span < year) {
      return new Unit("week", 7);
    }
    return span < LEAST_YEARS_FOR_DECADES * year
        ? new Unit("year", year)
        : new Unit("decade", 10 * year);
  }

  /** In the measure's unit for each {@link #unit}. */
  Estimate slope() {
    Estimate slope = line.slope();
    return new Estimate(
        slope.value() * unit.size, slope.low() * unit.size, slope.high() * unit.size);
  }

  static Rows table(List<Trend> trends) {
    Rows rows =
        new Rows(
            List.of("group", "figure", "per", "slope", "low", "high", "points"),
            Set.of("group", "figure", "per"));
    for (Trend each : trends) {
      Estimate slope = each.slope();
      rows.add(
          List.of(
              each.group,
              each.measure.column(),
              each.unit.name,
              number(slope.value(), 6),
              number(slope.low(), 6),
              number(slope.high(), 6),
              "" + each.line.points()));
    }
    return rows;
  }

  /**
   * For each line, such as "Rate (Hz): +0.12 per decade (95 % interval 0.051 to 0.19, over 9
   * points)".
   */
  static Map<String, Fact> facts(List<Trend> trends) {
    Map<String, Fact> facts = new LinkedHashMap<>();
    trends.stream()
        .collect(
            Collectors.groupingBy(
                Trend::group,
                LinkedHashMap::new,
                Collectors.mapping(Trend::text, Collectors.toList())))
        .forEach((group, lines) -> facts.put(group, new Fact("Trend", lines)));
    return facts;
  }

  private String text() {
    Estimate slope = slope();
    DoubleFunction<String> brief = value -> number(value, 2).replace('-', '−');
    String interval =
        Double.isNaN(slope.low())
            ? "no interval"
            : "95 % interval " + brief.apply(slope.low()) + " to " + brief.apply(slope.high());
    return "%s: %s%s per %s (%s, over %s points)"
        .formatted(
            measure.label(),
            Words.when(slope.value() > 0, "+"),
            brief.apply(slope.value()),
            unit.name,
            interval,
            line.points());
  }

  /** By significant digits, since the order's numbers may have any size. */
  private static String number(double value, int digits) {
    return Double.isNaN(value)
        ? ""
        : BigDecimal.valueOf(value)
            .round(new MathContext(digits))
            .stripTrailingZeros()
            .toPlainString();
  }
}
