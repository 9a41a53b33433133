package undula.present.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.annotations.XYAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.data.xy.XYDataset;
import org.jspecify.annotations.Nullable;

/**
 * One panel of a figure. In print the labels of its upright axes stand above it as headings, since
 * a column has no width to spare, and a low panel no height for them.
 */
public final class Panel extends XYPlot {
  public static final int HEADING_PX = 20;

  private static final long serialVersionUID = 1;
  private static final float FONT_PX = 15;
  private static final Color GRID = new Color(0xDDDDDD);

  private final transient Sheet sheet;
  // Of the left axis, and then of the right one.
  private final transient List<String> headings = new ArrayList<>();

  public Panel(Sheet sheet, @Nullable XYDataset lines, ValueAxis up, XYItemRenderer pen) {
    super(lines, null, up, pen);
    this.sheet = sheet;
    takeLabel(up);
    setDomainGridlinePaint(GRID);
    setRangeGridlinePaint(getDomainGridlinePaint());
    // Dashes would pass for a verdict's dots.
    setDomainGridlineStroke(new BasicStroke(0.5f));
    setRangeGridlineStroke(getDomainGridlineStroke());
  }

  /** Adds a mark under the lines. */
  void addBehind(XYAnnotation mark) {
    getRenderer().addAnnotation(mark, Layer.BACKGROUND);
  }

  /** In place of the label of its left axis. */
  void setHeading(String text) {
    headings.clear();
    headings.add(text);
    getRangeAxis().setLabel(null);
  }

  void setRightAxis(ValueAxis axis) {
    setRangeAxis(1, axis);
    takeLabel(axis);
  }

  private void takeLabel(ValueAxis axis) {
    if (sheet.isPrint()) {
      headings.add(axis.getLabel());
      axis.setLabel(null);
    }
  }

  @Override
  public void drawOutline(Graphics2D pen, Rectangle2D area) {
    super.drawOutline(pen, area);
    double roomPx = area.getWidth();
    for (int side = headings.size() - 1; side >= 0; side--) {
      ValueAxis axis = getRangeAxis(side);
      String text = sheet.fitted(headings.get(side), FONT_PX, roomPx);
      double widthPx = sheet.widthPx(text, FONT_PX);
      pen.setFont(sheet.font(FONT_PX, text));
      pen.setPaint(axis.getLabelPaint());
      double x = side == 0 ? area.getX() : area.getMaxX() - widthPx;
      pen.drawString(text, (float) x, (float) area.getY() - 4);
      roomPx -= widthPx + FONT_PX;
    }
  }
}
