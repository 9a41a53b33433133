package undula.study.compare;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import undula.music.NoteFilter;
import undula.present.plot.ChartText;
import undula.present.plot.Fonts;
import undula.present.plot.Panel;
import undula.present.plot.Sheet;

/** A panel for each measure of the groups, and one of extent against level. */
final class ComparisonPlot {
  private static final int SCREEN_PANEL_PX = 480;
  private static final int SCREEN_STACKED_PANEL_PX = 340;
  // In print: a quarter of the width or the least, and lower only to fit a page.
  private static final double PANEL_SHARE = 0.25;
  private static final double USUAL_PANEL_PX = 130;
  private static final double LEAST_PANEL_PX = 50;
  private static final double LEVEL_AXIS_PX = 48;
  private static final double GAP_PX = Panel.HEADING_PX + 4;

  /** A chart of so many panels, which in print needs this height for gaps and its lower axis. */
  private record Block(JFreeChart chart, int panels, double besidesPx) {}

  private final Sheet sheet;
  private final List<Trend> trends;
  private final List<Block> blocks = new ArrayList<>();

  private ComparisonPlot(List<Trend> trends, Sheet sheet) {
    this.trends = trends;
    this.sheet = sheet;
  }

  static void write(
      List<Group> groups,
      Grouping grouping,
      List<Trend> trends,
      NoteFilter filter,
      Sheet sheet,
      OutputStream out)
      throws IOException {
    Fonts.drawing(() -> new ComparisonPlot(trends, sheet).draw(groups, grouping, filter, out));
  }

  private void draw(List<Group> groups, Grouping grouping, NoteFilter filter, OutputStream out)
      throws IOException {
    GroupLayout layout = layout(groups, grouping);
    addMeasures(layout, Measure.shown(groups));
    JFreeChart first = blocks.get(0).chart();
    first.addSubtitle(ChartText.note(sheet, ComparisonText.filter(groups, filter)));
    addKey(first, layout.key());
    if (layout instanceof OrderedLayout ordered) {
      addKey(first, ordered.keyOfGroups());
    }
    XYPlot level = LevelPanel.of(groups, sheet, sheet.isGrey() || layout instanceof OrderedLayout);
    add("", level, 1, LEVEL_AXIS_PX);
    if (level.getFixedLegendItems() != null) {
      addKey(blocks.get(blocks.size() - 1).chart(), level.getFixedLegendItems());
    }
    double[] heightsPx = heightsPx();
    sheet.write("Comparison", DoubleStream.of(heightsPx).sum(), pen -> draw(pen, heightsPx), out);
  }

  private GroupLayout layout(List<Group> groups, Grouping grouping) {
    if (grouping.axis().isPresent()) {
      return new OrderedLayout(
          groups, grouping.axis().get(), grouping.namesPositions(), trends, sheet);
    }
    return NamedLayout.fits(groups, sheet)
        ? new NamedLayout(groups, sheet)
        : new RankedLayout(groups, sheet);
  }

  private void addMeasures(GroupLayout layout, List<Measure> measures) {
    List<XYPlot> panels = measures.stream().map(layout::panel).toList();
    if (layout.sharesAxis()) {
      CombinedDomainXYPlot stack = new CombinedDomainXYPlot(panels.get(0).getDomainAxis());
      stack.setGap(GAP_PX);
      panels.forEach(stack::add);
      if (!sheet.isPrint()) {
        stack.setInsets(new RectangleInsets(4, 8, 4, 24));
      }
      double besidesPx = (panels.size() - 1) * GAP_PX + layout.axisPx();
      add(layout.explanation(), stack, panels.size(), besidesPx);
    } else {
      panels.forEach(
          panel -> add(blocks.isEmpty() ? layout.explanation() : "", panel, 1, layout.axisPx()));
    }
  }

  private void add(String title, XYPlot plot, int panels, double besidesPx) {
    JFreeChart chart = ChartText.chart(sheet, title, sheet.isPrint() ? 13 : 15, plot);
    blocks.add(new Block(chart, panels, besidesPx));
  }

  private void addKey(JFreeChart chart, LegendItemCollection items) {
    if (items.getItemCount() > 0) {
      LegendTitle key = ChartText.key(sheet, items);
      key.setMargin(new RectangleInsets(1, 1, 1, 1));
      key.setPosition(RectangleEdge.BOTTOM);
      chart.addSubtitle(key);
    }
  }

  private double[] heightsPx() {
    if (!sheet.isPrint()) {
      return blocks.stream()
          .mapToDouble(
              block ->
                  block.panels() > 1 ? block.panels() * SCREEN_STACKED_PANEL_PX : SCREEN_PANEL_PX)
          .toArray();
    }
    double roomPx =
        (sheet.pageHeightPx() - blocks.stream().mapToDouble(this::aroundPx).sum())
            / blocks.stream().mapToInt(Block::panels).sum();
    double wantedPx = Math.max(USUAL_PANEL_PX, PANEL_SHARE * sheet.widthPx());
    double panelPx = Math.max(LEAST_PANEL_PX, Math.min(wantedPx, roomPx));
    return blocks.stream()
        .mapToDouble(block -> block.panels() * panelPx + aroundPx(block))
        .toArray();
  }

  private double aroundPx(Block block) {
    return ChartText.heightPx(sheet, block.chart()) + block.besidesPx();
  }

  private void draw(Graphics2D pen, double[] heightsPx) {
    double top = 0;
    for (int i = 0; i < blocks.size(); i++) {
      Rectangle2D area = new Rectangle2D.Double(0, top, sheet.widthPx(), heightsPx[i]);
      blocks.get(i).chart().draw(pen, area);
      top += heightsPx[i];
    }
  }
}
