package undula.present.plot;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.title.Title;
import org.jfree.chart.ui.RectangleInsets;

/** What stands around a chart's panels: its title, notes and keys. They wrap at its width. */
public final class ChartText {
  private ChartText() {}

  /** An empty title takes no room in print. */
  public static JFreeChart chart(Sheet sheet, String title, float screenFontPx, XYPlot panels) {
    boolean untitled = title.isEmpty() && sheet.isPrint();
    JFreeChart chart =
        new JFreeChart(untitled ? null : title, sheet.font(screenFontPx, title), panels, false);
    chart.setBackgroundPaint(null);
    if (sheet.isPrint()) {
      chart.setPadding(new RectangleInsets(2, 2, 0, 2));
      // The first panel's heading stands above it, and the last tick's label beyond it.
      panels.setInsets(new RectangleInsets(Panel.HEADING_PX, 0, 2, 20));
    }
    return chart;
  }

  /** A chart without panels, for what is said below several charts. An empty key is left out. */
  public static JFreeChart caption(Sheet sheet, String text, LegendItemCollection items) {
    XYPlot nothing = new XYPlot();
    nothing.setInsets(RectangleInsets.ZERO_INSETS);
    JFreeChart chart = new JFreeChart(null, null, nothing, false);
    chart.setBackgroundPaint(null);
    chart.setPadding(new RectangleInsets(2, 2, 2, 2));
    if (items.getItemCount() > 0) {
      chart.addSubtitle(key(sheet, items));
    }
    chart.addSubtitle(note(sheet, text));
    return chart;
  }

  public static TextTitle note(Sheet sheet, String text) {
    return new TextTitle(text, sheet.font(sheet.isPrint() ? 13 : 15, text));
  }

  public static LegendTitle key(Sheet sheet, LegendItemCollection items) {
    float fontPx = sheet.isPrint() ? 13 : 15;
    for (int i = 0; i < items.getItemCount(); i++) {
      items.get(i).setLabelFont(sheet.font(fontPx, items.get(i).getLabel()));
    }
    LegendTitle key = new LegendTitle(() -> items);
    if (sheet.isPrint()) {
      key.setItemLabelPadding(new RectangleInsets(1, 2, 1, 6));
    }
    return key;
  }

  /** A user's name with the program's words after it, short enough for a line of a key. */
  public static String keyLabel(Sheet sheet, String name, String after) {
    String text = sheet.printable(name);
    return (sheet.isPrint()
            ? sheet.fitted(text, 13, sheet.widthPx() - 60 - sheet.widthPx(after, 13))
            : text)
        + after;
  }

  /** The height that a chart's text and insets take from its panels. */
  public static double heightPx(Sheet sheet, JFreeChart chart) {
    List<Title> titles = new ArrayList<>(chart.getSubtitles());
    Optional.ofNullable(chart.getTitle()).ifPresent(titles::add);
    Graphics2D ruler = ruler();
    RectangleConstraint room =
        new RectangleConstraint(
            new org.jfree.data.Range(0, chart.getPadding().trimWidth(sheet.widthPx())),
            new org.jfree.data.Range(0, Integer.MAX_VALUE));
    double textPx =
        titles.stream()
            .filter(Title::isVisible)
            .mapToDouble(each -> each.arrange(ruler, room).height)
            .sum();
    return chart.getPlot().getInsets().extendHeight(chart.getPadding().extendHeight(textPx));
  }

  /** Measures text as it is in print. */
  static Graphics2D ruler() {
    Graphics2D ruler = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
    ruler.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    return ruler;
  }
}
