package undula.present.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import undula.music.Analysis;
import undula.music.Figure;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.present.text.PartNames;

/** The key to a plot's backgrounds, dashes, marks and margins. It names only those that occur. */
public final class PlotKey {
  private PlotKey() {}

  static LegendItemCollection of(Analysis analysis, Sheet sheet) {
    NoteFilter filter = NoteFilter.of(analysis.settings());
    List<Part> shaded = PartNames.leading(analysis);
    LegendItemCollection key = new LegendItemCollection();
    for (Shading shading : Shading.values()) {
      if (shaded.stream().anyMatch(part -> !shading.spans(part, filter).isEmpty())) {
        key.add(shading.key(sheet));
      }
    }
    if (analysis.parts().stream().anyMatch(part -> new FrameVerdicts(part, filter).hasDoubt())) {
      key.add(line("Doubtful, and not counted", Strokes.dashes(2), Color.BLACK));
    }
    if (analysis.parts().stream()
        .flatMap(part -> part.regions().stream())
        .anyMatch(region -> region.figures().get(Figure.RATE_MARGIN_HZ).isPresent())) {
      Color fill = Panels.marginColour(sheet.colour(0), sheet);
      // In grey a full swatch would look like that of vibrato.
      Shape band = sheet.isGrey() ? new Rectangle2D.Double(-12, -2, 24, 4) : swatch(sheet);
      key.add(area(sheet, "A passage's rate or extent, ± its margin", band, fill));
    }
    SlideMarks.key(analysis.parts(), filter, sheet).forEach(key::add);
    CorrectionMarks.key(analysis.parts()).ifPresent(key::add);
    if ((sheet.isPrint() || sheet.isGrey()) && analysis.filming().isPresent()) {
      key.add(line("Seen playing", Strokes.bar(5), Color.BLACK));
    }
    return key;
  }

  /** The lines of the parts, for a plot without a spectrogram, whose key names them. */
  static LegendItemCollection ofParts(Analysis analysis, Sheet sheet) {
    LegendItemCollection key = new LegendItemCollection();
    if ((sheet.isPrint() || sheet.isGrey()) && analysis.parts().size() > 1) {
      analysis.parts().stream()
          .filter(part -> !part.hasFixedPitch() && !part.notes().isEmpty())
          .forEach(part -> key.add(part(analysis, part, "", sheet)));
    }
    return key;
  }

  static LegendItem part(Analysis analysis, Part part, String afterTitle, Sheet sheet) {
    String label = ChartText.keyLabel(sheet, part.title(), afterTitle);
    int index = part.number() - 1;
    return PartMarkers.areOn(analysis, part, sheet)
        ? Markers.key(label, index, PartMarkers.SIZE_PX, Color.BLACK, true)
        : line(label, Strokes.solid(3), sheet.colour(index));
  }

  public static Rectangle2D swatch(Sheet sheet) {
    double heightPx = sheet.isPrint() ? 12 : 16;
    return new Rectangle2D.Double(-12, -heightPx / 2, 24, heightPx);
  }

  /** The ink is what is filled of the swatch. */
  public static LegendItem area(Sheet sheet, String label, Shape ink, Color colour) {
    Stroke rim = new BasicStroke(0.5f);
    // A key centres each shape, so this one gets the corners of the swatch.
    Path2D filled = new Path2D.Double(ink);
    Rectangle2D swatch = swatch(sheet);
    for (double side : new double[] {-0.5, 0.5}) {
      filled.moveTo(side * swatch.getWidth(), side * swatch.getHeight());
      filled.lineTo(side * swatch.getWidth(), -side * swatch.getHeight());
    }
    return item(label, filled, colour, swatch, rim, Color.GRAY);
  }

  /** A filled shape with a line. */
  static LegendItem item(
      String label, Shape ink, Color colour, Shape line, Stroke stroke, Color lineColour) {
    LegendItem item = new LegendItem(label, null, null, null, ink, colour);
    item.setLineVisible(true);
    item.setLine(line);
    item.setLineStroke(stroke);
    item.setLinePaint(lineColour);
    return item;
  }

  public static LegendItem line(String label, Stroke stroke, Color colour) {
    return new LegendItem(label, null, null, null, new Line2D.Float(-12, 0, 12, 0), stroke, colour);
  }
}
