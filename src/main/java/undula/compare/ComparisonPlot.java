package undula.compare;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Random;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.TextTitle;
import undula.export.Fonts;
import undula.export.Panels;
import undula.music.Figure;
import undula.music.Note;
import undula.music.NoteFilter;

/** The rate, extent and share of each group, and extent against level. */
final class ComparisonPlot {
  private static final int PANEL_HEIGHT = 480;
  private static final int MOST_DOTS = 20_000;
  // Each colour with each of two shapes.
  private static final int MOST_TOLD_APART = 2 * Panels.COLOURS;

  private ComparisonPlot() {}

  static void write(List<Group> groups, NoteFilter filter, OutputStream out) throws IOException {
    Fonts.drawing(
        () -> {
          List<JFreeChart> charts = charts(groups, filter);
          BufferedImage image =
              new BufferedImage(
                  Panels.WIDTH, PANEL_HEIGHT * charts.size(), BufferedImage.TYPE_INT_RGB);
          Graphics2D pen = image.createGraphics();
          for (int i = 0; i < charts.size(); i++) {
            double top = i * (double) PANEL_HEIGHT;
            charts.get(i).draw(pen, new Rectangle2D.Double(0, top, Panels.WIDTH, PANEL_HEIGHT));
          }
          pen.dispose();
          ChartUtils.writeBufferedImageAsPNG(out, image);
        });
  }

  private static List<JFreeChart> charts(List<Group> groups, NoteFilter filter) {
    XYPlot rate = GroupPanel.median(groups, "Rate (Hz)", Figure.RATE_HZ, Group::rateHz);
    rate.setFixedLegendItems(GroupPanel.legend(groups));
    JFreeChart first = chart(GroupPanel.key(groups), rate);
    first.addSubtitle(new TextTitle(ComparisonText.filter(groups, filter), Panels.TEXT));
    return List.of(
        first,
        chart(
            "",
            GroupPanel.median(groups, "Extent (± cents)", Figure.EXTENT_CENTS, Group::extentCents)),
        chart("", GroupPanel.share(groups)),
        chart("", againstLevel(groups)));
  }

  private static JFreeChart chart(String title, XYPlot plot) {
    boolean hasLegend = plot.getFixedLegendItems() != null;
    JFreeChart chart = new JFreeChart(title, Panels.TEXT, plot, hasLegend);
    chart.setBackgroundPaint(Color.WHITE);
    if (hasLegend) {
      chart.getLegend().setItemFont(Panels.TEXT);
    }
    return chart;
  }

  /** Levels are counted from each recording's median, since gains differ. */
  private static XYPlot againstLevel(List<Group> groups) {
    boolean toldApart = groups.size() <= MOST_TOLD_APART;
    int count = groups.stream().mapToInt(group -> group.pooled().notesWithVibrato()).sum();
    Random random = new Random(1);
    Marks marks = new Marks();
    LegendItemCollection legend = new LegendItemCollection();
    for (int i = 0; i < groups.size(); i++) {
      Group group = groups.get(i);
      Color colour =
          toldApart ? Marks.faded(Panels.colour(i), 160) : Marks.faded(Color.DARK_GRAY, 70);
      Shape symbol =
          toldApart && i >= Panels.COLOURS
              ? new Rectangle2D.Double(-4, -1.5, 8, 3)
              : Marks.circle(6);
      if (toldApart) {
        legend.add(
            new LegendItem(GroupPanel.shortened(group.name()), null, null, null, symbol, colour));
      }
      for (Group.Member member : group.members()) {
        double usualDb = member.median(Figure.LEVEL_DB);
        for (Note note : member.notesWithVibrato()) {
          if (random.nextInt(count) < MOST_DOTS) {
            double aboveDb = note.figures().orNaN(Figure.LEVEL_DB) - usualDb;
            marks.dot(aboveDb, note.figures().orNaN(Figure.EXTENT_CENTS), symbol, colour);
          }
        }
      }
    }
    NumberAxis across = Panels.linear("Level above the recording's median (dB)");
    NumberAxis up = Panels.linear("Extent (± cents)");
    marks.fitAcross(across);
    marks.fitUp(up);
    XYPlot plot = marks.plot(across, up);
    if (toldApart) {
      plot.setFixedLegendItems(legend);
    }
    return plot;
  }
}
