package undula.present.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.Path2D;
import java.util.List;
import java.util.Optional;
import org.jfree.chart.LegendItem;
import org.jfree.chart.plot.XYPlot;
import undula.music.Interval;
import undula.music.Note;
import undula.music.Part;

/** A bracket at the foot of a pitch panel for each note that a person has corrected. */
final class CorrectionMarks {
  private static final double HEIGHT_PX = 5;
  private static final Stroke LINE = Strokes.solid(1.5f);

  private CorrectionMarks() {}

  private static List<Interval> times(Part part) {
    return part.notes().stream()
        .filter(note -> note.edit().isPresent() || note.override().isPresent())
        .map(Note::time)
        .toList();
  }

  static void addTo(XYPlot panel, Part part) {
    List<Interval> times = times(part);
    if (!times.isEmpty()) {
      panel.addAnnotation(new Overlay((pen, scale) -> draw(pen, scale, times)), false);
    }
  }

  private static void draw(Graphics2D pen, Overlay.Scale scale, List<Interval> times) {
    Path2D brackets = new Path2D.Double();
    for (Interval time : times) {
      brackets.append(
          bracket(scale.x(time.startS()), scale.x(time.endS()), scale.area().getMaxY() - 2), false);
    }
    pen.setColor(Color.BLACK);
    pen.setStroke(LINE);
    pen.draw(brackets);
  }

  private static Shape bracket(double left, double right, double foot) {
    Path2D bracket = new Path2D.Double();
    bracket.moveTo(left, foot - HEIGHT_PX);
    bracket.lineTo(left, foot);
    bracket.lineTo(right, foot);
    bracket.lineTo(right, foot - HEIGHT_PX);
    return bracket;
  }

  static Optional<LegendItem> key(List<Part> parts) {
    Shape bracket = bracket(-11, 11, HEIGHT_PX / 2);
    return Optional.of(
            new LegendItem("Corrected note", null, null, null, bracket, LINE, Color.BLACK))
        .filter(key -> parts.stream().anyMatch(part -> !times(part).isEmpty()));
  }
}
