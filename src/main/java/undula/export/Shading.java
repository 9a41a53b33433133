package undula.export;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Paint;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.TexturePaint;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.Layer;
import undula.music.Figure;
import undula.music.Interval;
import undula.music.Note;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.music.Region;
import undula.music.Verdict;

/** The backgrounds that show verdicts in a plot. They differ in pattern, and so in grey too. */
enum Shading {
  VIBRATO("Vibrato"),
  DOUBTFUL_VIBRATO("Vibrato, doubtful"),
  DOUBTFUL_STRAIGHT("No vibrato, doubtful"),
  CANNOT_TELL("Cannot tell");

  private static final int TILE_PX = 8;
  private static final Color SHADE = new Color(255, 236, 200);
  private static final Color AMBER = new Color(240, 185, 95);
  private static final Color GREY = new Color(175, 175, 175);

  private final String key;

  Shading(String key) {
    this.key = key;
  }

  String key() {
    return key;
  }

  Paint paint() {
    return switch (this) {
      case VIBRATO -> SHADE;
      case DOUBTFUL_VIBRATO -> tiled(AMBER, pen -> pen.drawLine(0, TILE_PX, TILE_PX, 0));
      case DOUBTFUL_STRAIGHT -> tiled(GREY, pen -> pen.drawLine(0, 0, TILE_PX, TILE_PX));
      case CANNOT_TELL ->
          tiled(
              GREY.darker(),
              pen -> {
                pen.fillRect(1, 1, 1, 1);
                pen.fillRect(1 + TILE_PX / 2, 1 + TILE_PX / 2, 1, 1);
              });
    };
  }

  private static Paint tiled(Color colour, Consumer<Graphics2D> pattern) {
    BufferedImage tile = new BufferedImage(TILE_PX, TILE_PX, BufferedImage.TYPE_INT_ARGB);
    Graphics2D pen = tile.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    pen.setStroke(new BasicStroke(1.2f));
    pen.setColor(colour);
    pattern.accept(pen);
    pen.dispose();
    return new TexturePaint(tile, new Rectangle(TILE_PX, TILE_PX));
  }

  /** Where a part has this background. */
  List<Interval> spans(Part part, NoteFilter filter) {
    if (part.hasFixedPitch()) {
      return List.of();
    }
    return switch (this) {
      case VIBRATO -> regions(part, region -> filter.counts(region, part));
      case DOUBTFUL_VIBRATO -> regions(part, region -> !filter.counts(region, part));
      case DOUBTFUL_STRAIGHT ->
          notes(part, note -> note.verdict() == Verdict.NO && !filter.counts(note));
      // The notes of a rendered score were never analysed, and have no confidence.
      case CANNOT_TELL ->
          notes(
              part,
              note ->
                  note.verdict() == Verdict.CANNOT_TELL
                      && note.figures().get(Figure.CONFIDENCE).isPresent());
    };
  }

  private static List<Interval> regions(Part part, Predicate<Region> chosen) {
    return part.regions().stream().filter(chosen).map(Region::time).toList();
  }

  private static List<Interval> notes(Part part, Predicate<Note> chosen) {
    return part.notes().stream().filter(chosen).map(Note::time).toList();
  }

  void addTo(XYPlot panel, Part part, NoteFilter filter) {
    Paint paint = paint();
    for (Interval span : spans(part, filter)) {
      IntervalMarker marker = new IntervalMarker(span.startS(), span.endS(), paint);
      marker.setOutlinePaint(null);
      marker.setAlpha(1);
      panel.addDomainMarker(0, marker, Layer.BACKGROUND, false);
    }
  }
}
