package undula.export;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.util.List;
import org.jfree.chart.annotations.XYLineAnnotation;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.TextAnchor;
import undula.media.Decimals;
import undula.music.Analysis;
import undula.music.Figure;
import undula.music.Note;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.music.Region;

/** One part of an ensemble: its notes and pitch, with rate and extent written on each vibrato. */
final class PartRow {
  private static final Color NOTE = new Color(0, 0, 0, 45);
  private static final Font LABEL = Panels.TEXT.deriveFont(11f);
  private static final int LABEL_PIXELS = 30;
  private static final int LONGEST_TITLE = 22;

  private PartRow() {}

  static XYPlot of(Analysis analysis, Part part) {
    String title = part.title();
    XYPlot row =
        new Panels(analysis, List.of(part))
            .pitch(
                title.length() > LONGEST_TITLE
                    ? title.substring(0, LONGEST_TITLE - 1) + "…"
                    : title);
    row.getRangeAxis().setLabelPaint(Panels.colour(part));
    double top = row.getRangeAxis().getUpperBound() * 1.12;
    row.getRangeAxis().setUpperBound(top);
    if (part.hasFixedPitch()) {
      label(row, "Fixed pitch, so no vibrato", analysis.durationS() / 2, top, 0);
    }
    for (Note note : part.notes()) {
      note.figures()
          .get(Figure.PITCH_HZ)
          .ifPresent(
              hz ->
                  row.getRenderer()
                      .addAnnotation(
                          new XYLineAnnotation(
                              note.time().startS(),
                              hz,
                              note.time().endS(),
                              hz,
                              new BasicStroke(7, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL),
                              NOTE),
                          Layer.BACKGROUND));
    }
    NoteFilter filter = NoteFilter.of(analysis.settings());
    double roomS = LABEL_PIXELS * analysis.durationS() / Panels.WIDTH;
    double freeS = 0;
    for (Region region : part.regions()) {
      double middleS = region.time().startS() + region.time().durationS() / 2;
      if (middleS > freeS && region.time().durationS() > roomS / 2) {
        String doubt = filter.counts(region, part) ? "" : "?";
        label(row, Decimals.format(region.rateHz(), 1) + doubt, middleS, top, 0);
        label(
            row,
            Double.isNaN(region.extentCents())
                ? ""
                : "±" + Decimals.format(region.extentCents(), 0) + doubt,
            middleS,
            top,
            1);
        freeS = middleS + roomS;
      }
    }
    return row;
  }

  private static void label(XYPlot row, String text, double timeS, double top, int line) {
    double span = top / row.getRangeAxis().getLowerBound();
    XYTextAnnotation label = new XYTextAnnotation(text, timeS, top / Math.pow(span, 0.07 * line));
    label.setFont(LABEL);
    label.setTextAnchor(TextAnchor.TOP_CENTER);
    row.addAnnotation(label);
  }
}
