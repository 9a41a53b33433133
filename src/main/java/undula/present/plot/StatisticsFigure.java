package undula.present.plot;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.OutputStream;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import undula.music.Estimate;
import undula.present.text.Words;
import undula.signal.Range;
import undula.statistics.Against;
import undula.statistics.Point;
import undula.statistics.Quantity;
import undula.statistics.Statistics;
import undula.statistics.Topic;
import undula.statistics.Topic.Relation;

/** One topic of the statistics: a panel for each relation, with a line for each group. */
public final class StatisticsFigure {
  private static final double LEAST_PRINT_PANEL_PX = 230;
  private static final double PRINT_PANEL_HEIGHT_PX = 210;
  private static final double SCREEN_PANEL_HEIGHT_PX = 440;
  // Of a step. The groups at one place stand side by side within it.
  private static final double ASIDE_SHARE = 0.3;

  private final List<Statistics> groups;
  private final Sheet sheet;

  private StatisticsFigure(List<Statistics> groups, Sheet sheet) {
    this.groups = groups;
    this.sheet = sheet;
  }

  public static void write(Topic topic, List<Statistics> groups, Sheet sheet, OutputStream out)
      throws IOException {
    Fonts.drawing(() -> new StatisticsFigure(groups, sheet).draw(topic, out));
  }

  private void draw(Topic topic, OutputStream out) throws IOException {
    List<JFreeChart> panels =
        drawn(topic)
            .map(relation -> ChartText.chart(sheet, "", 15, panel(topic, relation)))
            .toList();
    // Four panels are two pairs.
    int wanted = panels.size() == 4 ? 2 : panels.size();
    int columns = wanted * LEAST_PRINT_PANEL_PX <= sheet.widthPx() ? wanted : 1;
    double widthPx = sheet.widthPx() / columns;
    double heightPx = sheet.isPrint() ? PRINT_PANEL_HEIGHT_PX : SCREEN_PANEL_HEIGHT_PX;
    double panelsPx = heightPx * panels.size() / columns;
    JFreeChart caption = ChartText.caption(sheet, note(topic), key());
    double captionPx = ChartText.heightPx(sheet, caption);
    sheet.write(
        topic.title(),
        panelsPx + captionPx,
        pen -> {
          for (int i = 0; i < panels.size(); i++) {
            int row = i / columns;
            panels
                .get(i)
                .draw(
                    pen,
                    new Rectangle2D.Double(
                        widthPx * (i % columns), heightPx * row, widthPx, heightPx));
          }
          caption.draw(pen, new Rectangle2D.Double(0, panelsPx, sheet.widthPx(), captionPx));
        },
        out);
  }

  private static Stream<Relation> drawn(Topic topic) {
    return topic.relations().stream().filter(relation -> relation.against() != Against.NOTHING);
  }

  private String note(Topic topic) {
    Set<String> bases = new TreeSet<>();
    groups.forEach(group -> bases.add(group.recordings() > 1 ? "recordings" : "notes"));
    boolean shares = topic.relations().stream().anyMatch(each -> each.quantity() == Quantity.SHARE);
    return (shares ? "Medians and shares" : "Medians")
        + ", with 95 % intervals over "
        + String.join(" or ", bases)
        + Words.when(topic == Topic.CYCLE_SHAPE, "; the dashes are a sinusoid");
  }

  private LegendItemCollection key() {
    LegendItemCollection key = new LegendItemCollection();
    for (int i = 0; i < groups.size() && !groups.get(i).name().isEmpty(); i++) {
      key.add(
          Markers.key(
              ChartText.keyLabel(sheet, groups.get(i).name(), ""),
              i,
              markerPx(),
              sheet.colour(i),
              true));
    }
    return key;
  }

  private double markerPx() {
    return sheet.isPrint() ? 6 : 9;
  }

  private List<Point> points(Statistics group, Relation relation) {
    return group.points(relation).stream().filter(point -> !point.isSlope()).toList();
  }

  private Stream<Point> points(Relation relation) {
    return groups.stream().flatMap(group -> points(group, relation).stream());
  }

  private XYPlot panel(Topic topic, Relation relation) {
    Against against = relation.against();
    Marks marks = new Marks();
    List<Point> all = points(relation).toList();
    if (against == Against.PHASE_DEG && !all.isEmpty()) {
      addSinusoid(marks);
    }
    for (int i = 0; i < groups.size(); i++) {
      double aside = ASIDE_SHARE * against.step() * (i - (groups.size() - 1) / 2.0) / groups.size();
      addLine(
          marks,
          points(groups.get(i), relation),
          against,
          against == Against.PHASE_DEG ? 0 : aside,
          i);
    }
    NumberAxis up = Panels.linear(sheet, relation.quantity().label());
    // The panels of one quantity have one scale.
    fit(
        up,
        drawn(topic)
            .filter(each -> each.quantity() == relation.quantity())
            .flatMap(this::points)
            .toList(),
        relation.quantity());
    XYPlot panel = marks.plot(up, sheet);
    panel.setDomainAxis(across(against, all));
    panel.setRangeZeroBaselineVisible(!all.isEmpty());
    panel.setRangeZeroBaselinePaint(Color.GRAY);
    return panel;
  }

  private static void addSinusoid(Marks marks) {
    Path2D sinusoid = new Path2D.Double();
    sinusoid.moveTo(-180, -1);
    for (int degrees = -175; degrees <= 180; degrees += 5) {
      sinusoid.lineTo(degrees, Math.cos(Math.toRadians(degrees)));
    }
    marks.line(sinusoid, Strokes.dashes(1), Color.GRAY);
  }

  private void addLine(Marks marks, List<Point> points, Against against, double aside, int group) {
    Color colour = sheet.colour(group);
    for (int i = 0; i < points.size(); i++) {
      Estimate here = points.get(i).estimate();
      double x = points.get(i).place() + aside;
      marks.line(new Line2D.Double(x, here.low(), x, here.high()), Strokes.bar(1), colour);
      if (i > 0 && against != Against.PITCH_CLASS) {
        Point before = points.get(i - 1);
        marks.line(
            new Line2D.Double(before.place() + aside, before.estimate().value(), x, here.value()),
            Strokes.solid(1),
            colour);
      }
    }
    points.forEach(
        point ->
            marks.marker(
                point.place() + aside, point.estimate().value(), group, markerPx(), colour));
  }

  /**
   * An interval that rests on two or three values would flatten the rest, and runs off the panel.
   */
  private static void fit(NumberAxis up, List<Point> points, Quantity quantity) {
    DoubleSummaryStatistics values =
        points.stream().mapToDouble(each -> each.estimate().value()).summaryStatistics();
    if (quantity == Quantity.SHARE || points.isEmpty()) {
      up.setRange(-0.04, 1.04);
      return;
    }
    double reach = Math.max(quantity.leastSpan(), values.getMax() - values.getMin());
    Range shown = new Range(values.getMin() - reach, values.getMax() + reach);
    points.stream()
        .flatMapToDouble(each -> DoubleStream.of(each.estimate().low(), each.estimate().high()))
        .filter(Double::isFinite)
        .forEach(end -> values.accept(shown.clamp(end)));
    double span = Math.max(quantity.leastSpan(), values.getMax() - values.getMin());
    up.setRangeAboutValue((values.getMin() + values.getMax()) / 2, 1.08 * span);
  }

  private NumberAxis across(Against against, List<Point> points) {
    NumberAxis axis = Panels.styled(sheet, new NumberAxis(against.label()));
    DoubleSummaryStatistics places =
        (points.isEmpty() ? DoubleStream.of(0) : points.stream().mapToDouble(Point::place))
            .summaryStatistics();
    double step = against.step();
    axis.setRange(places.getMin() - 0.6 * step, places.getMax() + 0.6 * step);
    axis.setTickLabelsVisible(!points.isEmpty());
    double steps = (places.getMax() - places.getMin()) / step;
    int stepsPerTick =
        switch (against) {
          case PHASE_DEG -> 6;
          case PITCH_CLASS -> 1;
          default -> (int) Math.ceil((steps + 1) / 7);
        };
    axis.setTickUnit(Panels.ticks(step * stepsPerTick, against::text));
    return axis;
  }
}
