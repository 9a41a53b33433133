package undula.present.plot;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;
import undula.music.Interval;
import undula.signal.Span;

/** Marks whose size is in pixels, whatever a panel's axes span. */
final class Overlay extends AbstractXYAnnotation {
  private static final long serialVersionUID = 1;

  /** Where the times and values of a panel lie on the sheet. */
  record Scale(Rectangle2D area, ValueAxis time, ValueAxis up) {
    double x(double timeS) {
      return time.valueToJava2D(timeS, area, RectangleEdge.BOTTOM);
    }

    double y(double value) {
      return up.valueToJava2D(value, area, RectangleEdge.LEFT);
    }
  }

  private final transient BiConsumer<Graphics2D, Scale> marks;

  Overlay(BiConsumer<Graphics2D, Scale> marks) {
    this.marks = marks;
  }

  /**
   * The stretches of x that some times cover, as boxes of the panel's height. They are sampled four
   * times a pixel, so that their number does not grow with the recording.
   */
  static List<Rectangle2D> bands(List<Interval> times, Scale scale) {
    int perPx = 4;
    BitSet covered = new BitSet();
    for (Interval time : times) {
      covered.set(
          (int) Math.max(0, Math.round(perPx * scale.x(time.startS()))),
          (int) Math.max(0, Math.round(perPx * scale.x(time.endS()))));
    }
    Rectangle2D area = scale.area();
    List<Rectangle2D> bands = new ArrayList<>();
    for (Span run : Span.where(covered.length(), covered::get)) {
      double left = (double) run.from() / perPx;
      double widthPx = (double) run.length() / perPx;
      bands.add(new Rectangle2D.Double(left, area.getY(), widthPx, area.getHeight()));
    }
    return bands;
  }

  @Override
  public void draw(
      Graphics2D pen,
      XYPlot plot,
      Rectangle2D area,
      ValueAxis time,
      ValueAxis up,
      int renderer,
      PlotRenderingInfo info) {
    marks.accept(pen, new Scale(area, time, up));
  }
}
