package undula.present.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.Area;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jfree.chart.LegendItem;
import undula.music.Figure;
import undula.music.Interval;
import undula.music.Note;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.music.Region;
import undula.music.Verdict;

/** The backgrounds that show verdicts in a plot. They differ in pattern, and so in grey too. */
enum Shading {
  VIBRATO("Vibrato", 0xFFECC8, 0xE4E4E4),
  DOUBTFUL_VIBRATO("Vibrato, doubtful", 0xF0B95F, 0x8C8C8C),
  DOUBTFUL_STRAIGHT("No vibrato, doubtful", 0xAFAFAF, 0xAFAFAF),
  CANNOT_TELL("Cannot tell", 0x7A7A7A, 0x7A7A7A),
  SKIPPED("Skipped", 0xAFAFAF, 0xAFAFAF);

  private static final int TILE_PX = 8;

  private final String label;
  private final int rgb;
  private final int greyRgb;

  Shading(String label, int rgb, int greyRgb) {
    this.label = label;
    this.rgb = rgb;
    this.greyRgb = greyRgb;
  }

  private Color colour(Sheet sheet) {
    return new Color(sheet.isGrey() ? greyRgb : rgb);
  }

  LegendItem key(Sheet sheet) {
    Rectangle2D swatch = PlotKey.swatch(sheet);
    Area ink = new Area(swatch);
    if (this != VIBRATO) {
      ink.intersect(new Area(stroke().createStrokedShape(lines(swatch))));
    }
    return PlotKey.area(sheet, label, ink, colour(sheet));
  }

  /** Lines across a box. Neither library of vectors keeps a tiled paint as vectors. */
  private Shape lines(Rectangle2D box) {
    Path2D lines = new Path2D.Double();
    double left = TILE_PX * Math.floor(box.getX() / TILE_PX);
    double top = TILE_PX * Math.floor(box.getY() / TILE_PX);
    double heightPx = TILE_PX * Math.ceil((box.getMaxY() - top) / TILE_PX);
    if (this == CANNOT_TELL) {
      for (int row = 0; row * TILE_PX < 2 * heightPx; row++) {
        double y = top + 1.5 + row * TILE_PX / 2.0;
        lines.append(
            new Line2D.Double(left + 1 + row % 2 * TILE_PX / 2.0, y, box.getMaxX(), y), false);
      }
      return lines;
    }
    for (double x = left - heightPx; x < box.getMaxX(); x += TILE_PX) {
      if (this != DOUBTFUL_STRAIGHT) {
        lines.append(new Line2D.Double(x, top + heightPx, x + heightPx, top), false);
      }
      if (this != DOUBTFUL_VIBRATO) {
        lines.append(new Line2D.Double(x, top, x + heightPx, top + heightPx), false);
      }
    }
    return lines;
  }

  private Stroke stroke() {
    float[] dots = this == CANNOT_TELL ? new float[] {1, TILE_PX - 1} : null;
    float widthPx = this == CANNOT_TELL || this == SKIPPED ? 1 : 1.2f;
    return new BasicStroke(widthPx, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL, 1, dots, 0);
  }

  /** Where a part has this background. */
  List<Interval> spans(Part part, NoteFilter filter) {
    if (part.hasFixedPitch()) {
      return List.of();
    }
    return switch (this) {
      case VIBRATO ->
          Stream.concat(
                  regions(part, region -> filter.counts(region, part)).stream(),
                  notes(
                      part,
                      note -> FrameVerdicts.isForcedWithoutCycles(note) && filter.counts(note))
                      .stream())
              .toList();
      case DOUBTFUL_VIBRATO -> regions(part, region -> !filter.counts(region, part));
      case DOUBTFUL_STRAIGHT ->
          notes(part, note -> note.verdict() == Verdict.NO && !filter.counts(note));
      // The notes of a rendered score were never analysed, and have no confidence.
      case CANNOT_TELL ->
          notes(
              part,
              note ->
                  note.verdict() == Verdict.CANNOT_TELL
                      && note.override().isEmpty()
                      && note.figures().get(Figure.CONFIDENCE).isPresent());
      case SKIPPED -> notes(part, Note::isSkipped);
    };
  }

  private static List<Interval> regions(Part part, Predicate<Region> chosen) {
    return part.regions().stream().filter(chosen).map(Region::time).toList();
  }

  private static List<Interval> notes(Part part, Predicate<Note> chosen) {
    return part.notes().stream().filter(chosen).map(Note::time).toList();
  }

  void addTo(Panel panel, Part part, NoteFilter filter, Sheet sheet) {
    List<Interval> spans = spans(part, filter);
    if (!spans.isEmpty()) {
      panel.addBehind(
          new Overlay((pen, scale) -> draw(pen, Overlay.bands(spans, scale), colour(sheet))));
    }
  }

  private void draw(Graphics2D pen, List<Rectangle2D> bands, Color colour) {
    if (bands.isEmpty()) {
      return;
    }
    Path2D all = new Path2D.Double();
    bands.forEach(band -> all.append(band, false));
    pen.setColor(colour);
    if (this == VIBRATO) {
      pen.fill(all);
      return;
    }
    Shape clip = pen.getClip();
    pen.setClip(all);
    pen.setStroke(stroke());
    // Java would move the dots between two pixels.
    pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    pen.draw(lines(all.getBounds2D()));
    pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_DEFAULT);
    pen.setClip(clip);
  }
}
