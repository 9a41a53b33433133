package undula.study.compare;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnitSource;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import undula.present.plot.Markers;
import undula.present.plot.Marks;
import undula.present.plot.Panels;
import undula.present.plot.Sheet;
import undula.present.plot.Strokes;

/** Groups along an axis of dates or numbers. One that spans several is a line through them. */
final class OrderedLayout implements GroupLayout {
  // With more, markers would hide each other, and bars and lines are pale.
  private static final double PX_PER_CLEAR_STEP = 9;
  private static final double SIDE_BY_SIDE_PX = 6;
  private static final double MOST_ASIDE_PX = 9;

  private final Order order;
  private final Sheet sheet;
  private final List<Group> groups;
  private final boolean groupsArePositions;
  private final List<List<Order.Step>> lines;
  // The lines that have a step at each position.
  private final Map<Position, List<Integer>> linesAt = new HashMap<>();
  private final List<Trend> trends;
  private final int steps;
  private final double least;
  private final double most;

  OrderedLayout(
      List<Group> groups,
      Order order,
      boolean groupsArePositions,
      List<Trend> trends,
      Sheet sheet) {
    this.trends = trends;
    this.order = order;
    this.sheet = sheet;
    this.groups = groups;
    this.groupsArePositions = groupsArePositions;
    List<List<Order.Step>> ofGroups = groups.stream().map(order::steps).toList();
    lines =
        groupsArePositions ? List.of(ofGroups.stream().flatMap(List::stream).toList()) : ofGroups;
    for (int line = 0; line < lines.size(); line++) {
      for (Order.Step step : lines.get(line)) {
        linesAt.computeIfAbsent(step.position(), key -> new ArrayList<>()).add(line);
      }
    }
    steps = lines.stream().mapToInt(List::size).sum();
    least = Collections.min(linesAt.keySet()).value();
    most = Collections.max(linesAt.keySet()).value();
  }

  /** Whether each group has its own marker, which the key names. */
  boolean namesGroups() {
    return !groupsArePositions && groups.size() <= Markers.COUNT;
  }

  private boolean isCrowded() {
    return steps * PX_PER_CLEAR_STEP > sheet.widthPx();
  }

  private boolean joins() {
    return lines.stream().anyMatch(line -> line.size() > 1) && !(groupsArePositions && isCrowded());
  }

  private Stream<Trend> drawnTrends() {
    return trends.stream().filter(trend -> trend.group().isEmpty() || namesGroups());
  }

  private boolean setsAside() {
    return namesGroups() && !isCrowded() && steps > linesAt.size();
  }

  @Override
  public String explanation() {
    boolean pooling =
        lines.stream().flatMap(List::stream).anyMatch(step -> step.group().members().size() > 1);
    return "A marker is a group's figure with its interval"
        + (joins() && !groupsArePositions ? "; a line joins those of one group" : "")
        + (drawnTrends().findAny().isPresent() ? "; a broad line is a trend" : "")
        + (pooling ? "; pale dots are recordings" : "")
        + (setsAside() ? "; those at one place stand side by side" : "")
        + (namesGroups() || groupsArePositions ? "" : "; comparison.csv has the names");
  }

  @Override
  public LegendItemCollection key() {
    LegendItemCollection key = new LegendItemCollection();
    for (IntervalBar bar : IntervalBar.values()) {
      if (lines.stream()
          .flatMap(List::stream)
          .flatMap(step -> Stream.of(Measure.values()).map(each -> each.of(step.group())))
          .anyMatch(estimate -> estimate.isKnown() && IntervalBar.of(estimate) == bar)) {
        key.add(bar.key(bar.stroke(1.5f), Color.BLACK));
      }
    }
    return key;
  }

  /** Empty unless it {@link #namesGroups}. */
  LegendItemCollection keyOfGroups() {
    LegendItemCollection key = new LegendItemCollection();
    for (int i = 0; namesGroups() && i < groups.size(); i++) {
      key.add(
          Markers.key(
              NamedLayout.name(groups.get(i), sheet), i, markerPx(), sheet.colour(i), joins()));
    }
    return key;
  }

  @Override
  public boolean sharesAxis() {
    return true;
  }

  private double markerPx() {
    return (sheet.isPrint() ? 7.5 : 10) * (isCrowded() ? (namesGroups() ? 0.8 : 0.55) : 1);
  }

  private Color colour(int line) {
    return namesGroups() ? sheet.colour(line) : Color.BLACK;
  }

  /** A lone position gets an axis of two days, or of two units. */
  private double span() {
    return most > least ? most - least : 2;
  }

  private double x(int line, Order.Step step) {
    List<Integer> here = linesAt.getOrDefault(step.position(), List.of(line));
    if (!setsAside() || here.size() == 1) {
      return step.position().value();
    }
    double gapPx = Math.min(SIDE_BY_SIDE_PX, 2 * MOST_ASIDE_PX / (here.size() - 1));
    double asidePx = gapPx * (here.indexOf(line) - (here.size() - 1) / 2.0);
    return step.position().value() + asidePx * span() / sheet.widthPx();
  }

  @Override
  public XYPlot panel(Measure measure) {
    Marks marks = new Marks();
    List<String> names = groups.stream().map(Group::name).toList();
    for (Trend trend : drawnTrends().filter(each -> each.measure() == measure).toList()) {
      marks.line(
          new Line2D.Double(
              trend.first(),
              trend.line().at(trend.first()),
              trend.last(),
              trend.line().at(trend.last())),
          Strokes.bar(4),
          Panels.faded(
              trend.group().isEmpty() ? Color.BLACK : colour(names.indexOf(trend.group())), 70));
    }
    for (int line = 0; line < lines.size(); line++) {
      drawBehind(marks, measure, line);
    }
    for (int line = 0; line < lines.size(); line++) {
      for (Order.Step step : lines.get(line)) {
        double y = measure.of(step.group()).value();
        marks.marker(x(line, step), y, namesGroups() ? line : 0, markerPx(), colour(line));
      }
    }
    XYPlot panel = measure.panel(marks, sheet);
    panel.setDomainAxis(axis());
    return panel;
  }

  /** A group's recordings, its intervals and the line between its markers. */
  private void drawBehind(Marks marks, Measure measure, int line) {
    Color colour = colour(line);
    Color ofBar =
        isCrowded() ? Panels.faded(colour, IntervalBar.opacity(2 * steps, sheet)) : colour;
    Color ofLine = namesGroups() || groupsArePositions ? colour : Panels.faded(colour, 90);
    Shape dot = Marks.circle(markerPx() * 0.7);
    Point2D before = null;
    for (Order.Step step : lines.get(line)) {
      GroupEstimate each = measure.of(step.group());
      if (each.isKnown()) {
        double x = x(line, step);
        if (!each.isOverNotes()) {
          step.group()
              .members()
              .forEach(member -> marks.dot(x, measure.of(member), dot, Panels.faded(colour, 70)));
        }
        marks.line(
            new Line2D.Double(x, each.low(), x, each.high()),
            IntervalBar.of(each).stroke(isCrowded() ? 1 : 1.5f),
            ofBar);
        Point2D here = new Point2D.Double(x, each.value());
        if (before != null && joins()) {
          marks.line(new Line2D.Double(before, here), new BasicStroke(1), ofLine);
        }
        before = here;
      }
    }
  }

  private ValueAxis axis() {
    String label = sheet.fitted(sheet.printable(order.column()), 15, 0.8 * sheet.widthPx());
    NumberAxis axis =
        Panels.styled(sheet, order.dates() ? new CalendarAxis(label) : new NumberAxis(label));
    axis.setLabelFont(sheet.font(15, label));
    boolean whole = linesAt.keySet().stream().allMatch(each -> each.value() % 1 == 0);
    axis.setStandardTickUnits(new NumberTickUnitSource(whole));
    // The axis takes its labels to be as long as those of its ends, so these get few decimals.
    int decimals = whole ? 0 : (int) Math.max(0, 2 - Math.floor(Math.log10(span())));
    axis.setNumberFormatOverride(
        new DecimalFormat(
            decimals == 0 ? "0" : "0." + "#".repeat(decimals),
            DecimalFormatSymbols.getInstance(Locale.ROOT)));
    double half = span() * (0.53 + MOST_ASIDE_PX / sheet.widthPx());
    axis.setRange((least + most) / 2 - half, (least + most) / 2 + half);
    return axis;
  }
}
