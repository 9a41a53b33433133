package undula.export;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Paint;
import java.awt.Stroke;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import undula.music.Analysis;
import undula.music.Figure;
import undula.music.NoteFilter;
import undula.music.Part;

/** The key to a plot's backgrounds, dashes and margins. It names only those that occur. */
final class PlotKey {
  private PlotKey() {}

  static LegendItemCollection of(Analysis analysis) {
    NoteFilter filter = NoteFilter.of(analysis.settings());
    List<Part> shaded = analysis.hasSoloist() ? analysis.parts().subList(0, 1) : analysis.parts();
    LegendItemCollection key = new LegendItemCollection();
    for (Shading shading : Shading.values()) {
      if (shaded.stream().anyMatch(part -> !shading.spans(part, filter).isEmpty())) {
        key.add(area(shading.key(), shading.paint()));
      }
    }
    if (analysis.parts().stream().anyMatch(part -> new FrameVerdicts(part, filter).hasDoubt())) {
      key.add(line("Doubtful, and not counted", Panels.dashes(2), Color.BLACK));
    }
    if (analysis.parts().stream()
        .flatMap(part -> part.regions().stream())
        .anyMatch(region -> region.figures().get(Figure.RATE_MARGIN_HZ).isPresent())) {
      key.add(
          area("A passage's rate or extent, ± its margin", Panels.marginColour(Panels.colour(0))));
    }
    return key;
  }

  static LegendItem area(String label, Paint paint) {
    return new LegendItem(
        label,
        null,
        null,
        null,
        new Rectangle2D.Float(-12, -8, 24, 16),
        paint,
        new BasicStroke(0.5f),
        Color.GRAY);
  }

  static LegendItem line(String label, Stroke stroke, Color colour) {
    return new LegendItem(label, null, null, null, new Line2D.Float(-12, 0, 12, 0), stroke, colour);
  }
}
