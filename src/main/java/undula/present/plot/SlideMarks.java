package undula.present.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.LegendItem;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.music.Slide;

/** Slides on a pitch panel: a band along each, and a triangle above it that points its way. */
final class SlideMarks {
  static final Color COLOUR = new Color(0xB2182B);

  private static final double SIZE_PX = 9;
  private static final float BAND_PX = 5;
  // A slide's time spans this much of its interval, about the middle.
  private static final double TIMED_SHARE = 0.8;

  private SlideMarks() {}

  static void addTo(Panel panel, Part part, NoteFilter filter, Sheet sheet) {
    // Those that count lie on top.
    for (boolean counts : List.of(false, true)) {
      List<Slide> slides = slides(part, filter, counts);
      if (!slides.isEmpty()) {
        panel.addBehind(
            new Overlay((pen, scale) -> draw(pen, scale, slides, counts, colour(sheet))));
      }
    }
  }

  private static List<Slide> slides(Part part, NoteFilter filter, boolean counts) {
    return part.slides().stream().filter(slide -> filter.counts(slide) == counts).toList();
  }

  private static Color colour(Sheet sheet) {
    return sheet.isGrey() ? Color.BLACK : COLOUR;
  }

  private static void draw(
      Graphics2D pen, Overlay.Scale scale, List<Slide> slides, boolean counts, Color colour) {
    double freeX = Double.NEGATIVE_INFINITY;
    for (Slide slide : slides) {
      double startX = scale.x(slide.time().startS());
      double endX = scale.x(slide.time().endS());
      double x = (startX + endX) / 2;
      // In a long recording, marks would lie on each other.
      if (x < freeX) {
        continue;
      }
      freeX = x + 1;
      double middleY = (scale.y(slide.fromHz()) + scale.y(slide.toHz())) / 2;
      double halfY = TIMED_SHARE * (scale.y(slide.toHz()) - middleY);
      pen.setColor(Panels.faded(colour, counts ? 100 : 45));
      pen.setStroke(Strokes.solid(BAND_PX));
      pen.draw(new Line2D.Double(startX, middleY - halfY, endX, middleY + halfY));
      Shape mark =
          Markers.at(triangle(slide.intervalCents() > 0), x, scale.area().getY() + SIZE_PX);
      pen.setColor(counts ? colour : Color.WHITE);
      pen.fill(mark);
      pen.setColor(colour);
      pen.setStroke(Strokes.solid(1));
      pen.draw(mark);
    }
  }

  private static Shape triangle(boolean up) {
    double tipY = (up ? -0.45 : 0.45) * SIZE_PX;
    Path2D triangle = new Path2D.Double();
    triangle.moveTo(0, tipY);
    triangle.lineTo(SIZE_PX / 2, -tipY);
    triangle.lineTo(-SIZE_PX / 2, -tipY);
    triangle.closePath();
    return triangle;
  }

  static List<LegendItem> key(List<Part> parts, NoteFilter filter, Sheet sheet) {
    Path2D both = new Path2D.Double(Markers.at(triangle(true), -6, 0));
    both.append(Markers.at(triangle(false), 6, 0), false);
    List<LegendItem> key = new ArrayList<>();
    for (boolean counts : List.of(true, false)) {
      if (parts.stream().anyMatch(part -> !slides(part, filter, counts).isEmpty())) {
        String label = counts ? "Slide up, down" : "Slide, doubtful";
        Color fill = counts ? colour(sheet) : Color.WHITE;
        key.add(
            new LegendItem(label, null, null, null, both, fill, Strokes.solid(1), colour(sheet)));
      }
    }
    return key;
  }
}
