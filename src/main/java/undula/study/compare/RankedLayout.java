package undula.study.compare;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.util.Comparator;
import java.util.List;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import undula.present.plot.Markers;
import undula.present.plot.Marks;
import undula.present.plot.Panels;
import undula.present.plot.Sheet;

/** A caterpillar plot: too many groups to name, from the lowest to the highest. */
record RankedLayout(List<Group> groups, Sheet sheet) implements GroupLayout {
  private static final double MARKER_PX = 5;

  @Override
  public String explanation() {
    return (sheet.isGrey() ? "Markers" : "Dark dots")
        + " are groups, and pale lines their intervals; comparison.csv has the names";
  }

  @Override
  public LegendItemCollection key() {
    LegendItemCollection key = new LegendItemCollection();
    for (IntervalBar bar : IntervalBar.values()) {
      key.add(
          sheet.isGrey()
              ? Markers.key(bar.text(), bar.marker(), MARKER_PX, Color.BLACK, false)
              : bar.key(new BasicStroke(2), bar.colour(sheet)));
    }
    return key;
  }

  @Override
  public boolean sharesAxis() {
    return false;
  }

  @Override
  public XYPlot panel(Measure measure) {
    List<GroupEstimate> ordered =
        groups.stream()
            .map(measure::of)
            .filter(GroupEstimate::isKnown)
            .sorted(Comparator.comparingDouble(GroupEstimate::value))
            .toList();
    Marks marks = new Marks();
    int opacity = IntervalBar.opacity(ordered.size(), sheet);
    BasicStroke thin = new BasicStroke(1);
    for (int i = 0; i < ordered.size(); i++) {
      GroupEstimate each = ordered.get(i);
      marks.line(
          new Line2D.Double(i + 1, each.low(), i + 1, each.high()),
          thin,
          Panels.faded(IntervalBar.of(each).colour(sheet), opacity));
    }
    for (int i = 0; i < ordered.size(); i++) {
      GroupEstimate each = ordered.get(i);
      Shape dot =
          sheet.isGrey() ? Markers.of(IntervalBar.of(each).marker(), MARKER_PX) : Marks.circle(4);
      marks.dot(i + 1, each.value(), dot, Color.BLACK);
    }
    NumberAxis ranks = Panels.linear(sheet, axisLabel(ordered.size()));
    ranks.setStandardTickUnits(NumberAxis.createIntegerTickUnits());
    ranks.setRange(-0.01 * ordered.size(), 1.01 * ordered.size() + 1);
    XYPlot panel = measure.panel(marks, sheet);
    panel.setDomainAxis(ranks);
    return panel;
  }

  private String axisLabel(int known) {
    String some =
        known
            + " of "
            + groups.size()
            + " groups"
            + (sheet.isPrint() ? "" : " that have this figure");
    return "The "
        + (known == groups.size() ? known + " groups" : some)
        + ", from lowest to highest";
  }
}
