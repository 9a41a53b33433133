package undula.present.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jfree.chart.annotations.XYAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.event.AnnotationChangeListener;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jspecify.annotations.Nullable;

/**
 * All dots, lines and boxes of a panel, as one annotation. JFreeChart goes through all its data for
 * each series or annotation that is added, which takes quadratic time. A mark with an unknown
 * coordinate is left out.
 */
public final class Marks implements XYAnnotation {
  private interface Mark {
    void draw(Graphics2D pen, AffineTransform toPixels);
  }

  private static final double MARGIN_SHARE = 0.05;

  private final List<Mark> marks = new ArrayList<>();
  private final DoubleSummaryStatistics across = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics up = new DoubleSummaryStatistics();

  /** The symbol is in pixels around the origin. */
  public void dot(double x, double y, Shape symbol, Color colour) {
    add(
        new Line2D.Double(x, y, x, y),
        (pen, toPixels) -> {
          Point2D at = toPixels.transform(new Point2D.Double(x, y), null);
          pen.setColor(colour);
          pen.fill(Markers.at(symbol, at.getX(), at.getY()));
        });
  }

  /** One of {@link Markers}. */
  public void marker(double x, double y, int index, double sizePx, Color colour) {
    add(
        new Line2D.Double(x, y, x, y),
        (pen, toPixels) -> {
          Point2D at = toPixels.transform(new Point2D.Double(x, y), null);
          Markers.draw(pen, index, sizePx, colour, at.getX(), at.getY());
        });
  }

  public void line(Shape line, BasicStroke stroke, Color colour) {
    add(
        line,
        (pen, toPixels) -> {
          pen.setColor(colour);
          pen.setStroke(stroke);
          pen.draw(toPixels.createTransformedShape(line));
        });
  }

  public void box(Line2D diagonal, Color colour) {
    area(diagonal.getBounds2D(), colour);
  }

  public void area(Shape outline, Color colour) {
    add(
        outline,
        (pen, toPixels) -> {
          pen.setColor(colour);
          pen.fill(toPixels.createTransformedShape(outline));
        });
  }

  private void add(Shape shape, Mark mark) {
    Rectangle2D bounds = shape.getBounds2D();
    if (Double.isFinite(bounds.getMaxX() + bounds.getMaxY())) {
      across.accept(bounds.getMinX());
      across.accept(bounds.getMaxX());
      up.accept(bounds.getMinY());
      up.accept(bounds.getMaxY());
      marks.add(mark);
    }
  }

  public static Shape circle(double sizePx) {
    return new Ellipse2D.Double(-sizePx / 2, -sizePx / 2, sizePx, sizePx);
  }

  /** How many notes a panel shows, at random. Each takes room in a file of vectors. */
  public static int mostNotes(Sheet sheet) {
    return sheet.isPrint() ? 2_000 : 20_000;
  }

  /** A panel of these marks, which lacks its lower axis. */
  public Panel plot(ValueAxis range, Sheet sheet) {
    Panel plot = new Panel(sheet, null, range, new XYLineAndShapeRenderer());
    plot.addAnnotation(this);
    if (marks.isEmpty()) {
      plot.setNoDataMessage("Too few notes");
      plot.setNoDataMessageFont(sheet.font(15));
    }
    return plot;
  }

  /** The same, with a heading above it on a screen too. */
  public XYPlot plot(ValueAxis range, Sheet sheet, String heading) {
    Panel plot = plot(range, sheet);
    plot.setHeading(heading);
    return plot;
  }

  public void fitAcross(ValueAxis axis, double leastSpan) {
    fit(axis, across, leastSpan);
  }

  public void fitUp(ValueAxis axis, double leastSpan) {
    fit(axis, up, leastSpan);
  }

  private static void fit(ValueAxis axis, DoubleSummaryStatistics values, double leastSpan) {
    if (values.getCount() > 0) {
      // Nearly equal values still get an axis whose labels differ.
      double margin = MARGIN_SHARE * Math.max(leastSpan, values.getMax() - values.getMin());
      axis.setRange(values.getMin() - margin, values.getMax() + margin);
    }
  }

  @Override
  public void draw(
      Graphics2D pen,
      XYPlot plot,
      Rectangle2D area,
      ValueAxis domain,
      ValueAxis range,
      int rendererIndex,
      @Nullable PlotRenderingInfo info) {
    AffineTransform toPixels = AffineTransform.getTranslateInstance(area.getX(), area.getMaxY());
    toPixels.scale(
        area.getWidth() / domain.getRange().getLength(),
        -area.getHeight() / range.getRange().getLength());
    toPixels.translate(-domain.getLowerBound(), -range.getLowerBound());
    marks.forEach(mark -> mark.draw(pen, toPixels));
  }

  // A plot is drawn once, when all marks are there.
  @Override
  public void addChangeListener(AnnotationChangeListener listener) {}

  @Override
  public void removeChangeListener(AnnotationChangeListener listener) {}
}
