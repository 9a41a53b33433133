package undula.present.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import org.jfree.chart.LegendItem;

/** Symbols that tell parts or groups apart without colour. None is a triangle, as a slide is. */
public final class Markers {
  public static final int COUNT = 14;

  private static final int OUTLINES = COUNT / 2;

  private Markers() {}

  /** A shape to fill, around the origin. Every other one is hollow. */
  public static Shape of(int index, double sizePx) {
    Shape outline = outline(index % OUTLINES, sizePx / 2);
    return index % 2 == 0 ? outline : hollow(outline, sizePx);
  }

  private static Shape outline(int kind, double radiusPx) {
    return switch (kind) {
      case 0 -> new Ellipse2D.Double(-radiusPx, -radiusPx, 2 * radiusPx, 2 * radiusPx);
      case 1 -> star(4, 1.25 * radiusPx, 0.88 * radiusPx, Math.PI / 4);
      case 2 -> star(4, 1.25 * radiusPx, 0.88 * radiusPx, 0);
      case 3 -> star(5, 1.4 * radiusPx, 0.7 * radiusPx, 0);
      case 4 -> star(4, 1.5 * radiusPx, 0.5 * radiusPx, Math.PI / 4);
      case 5 ->
          new Rectangle2D.Double(-0.55 * radiusPx, -1.3 * radiusPx, 1.1 * radiusPx, 2.6 * radiusPx);
      default ->
          new Rectangle2D.Double(-1.3 * radiusPx, -0.55 * radiusPx, 2.6 * radiusPx, 1.1 * radiusPx);
    };
  }

  private static Shape star(int points, double outerPx, double innerPx, double turn) {
    Path2D star = new Path2D.Double();
    star.moveTo(outerPx * Math.sin(turn), -outerPx * Math.cos(turn));
    for (int corner = 1; corner < 2 * points; corner++) {
      double angle = turn + corner * Math.PI / points;
      double radiusPx = corner % 2 == 0 ? outerPx : innerPx;
      star.lineTo(radiusPx * Math.sin(angle), -radiusPx * Math.cos(angle));
    }
    star.closePath();
    return star;
  }

  private static Shape hollow(Shape outline, double sizePx) {
    Rectangle2D box = outline.getBounds2D();
    double rimsPx = 0.36 * sizePx;
    Path2D rim = new Path2D.Double(Path2D.WIND_EVEN_ODD);
    rim.append(outline, false);
    rim.append(
        AffineTransform.getScaleInstance(1 - rimsPx / box.getWidth(), 1 - rimsPx / box.getHeight())
            .createTransformedShape(outline),
        false);
    return rim;
  }

  /** Draws one on white, so that no line shows through it. */
  public static void draw(
      Graphics2D pen, int index, double sizePx, Color colour, double x, double y) {
    pen.setColor(Color.WHITE);
    pen.fill(at(outline(index % OUTLINES, sizePx / 2), x, y));
    pen.setColor(colour);
    pen.fill(at(of(index, sizePx), x, y));
  }

  public static Shape at(Shape symbol, double x, double y) {
    // As an ellipse, a dot takes a third of a path's room in an SVG.
    if (symbol instanceof Ellipse2D dot) {
      return new Ellipse2D.Double(x + dot.getX(), y + dot.getY(), dot.getWidth(), dot.getHeight());
    }
    return AffineTransform.getTranslateInstance(x, y).createTransformedShape(symbol);
  }

  /** For a key: the marker between two ends of its line. */
  public static LegendItem key(
      String label, int index, double sizePx, Color colour, boolean onLine) {
    Path2D line = new Path2D.Double();
    line.append(new Line2D.Double(-12, 0, -sizePx / 2, 0), false);
    line.append(new Line2D.Double(sizePx / 2, 0, 12, 0), false);
    Stroke stroke = new BasicStroke(1.5f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND);
    LegendItem item = PlotKey.item(label, of(index, sizePx), colour, line, stroke, colour);
    item.setLineVisible(onLine);
    return item;
  }
}
