package undula.present.plot;

import java.awt.Color;
import java.awt.Stroke;
import java.util.List;
import org.jfree.chart.annotations.XYLineAnnotation;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.ui.TextAnchor;
import undula.music.Analysis;
import undula.music.Figure;
import undula.music.Interval;
import undula.music.Note;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.music.Region;
import undula.present.text.FigureText;

/** One part of an ensemble: its notes and pitch, with rate and extent written on each vibrato. */
final class PartRow {
  private static final Color NOTE = new Color(0, 0, 0, 45);
  private static final float FONT_PX = 11;
  private static final int LABEL_PX = 30;
  private static final int PRINT_LABEL_PX = 36;
  private static final double PRINT_LINE_PX = 14;
  // A lower row has no room for both its line and two lines of text.
  private static final double LEAST_LABELLED_PX = 85;
  private static final int LONGEST_TITLE = 22;

  private final Analysis analysis;
  private final Part part;
  private final Sheet sheet;
  private final Panels panels;
  private final Panel row;
  // A line of text, as a share of the row's height.
  private final double lineShare;

  private PartRow(Analysis analysis, Part part, Sheet sheet, double heightPx) {
    this.analysis = analysis;
    this.part = part;
    this.sheet = sheet;
    panels = new Panels(analysis, List.of(part), sheet);
    String title = sheet.printable(part.title());
    row =
        panels.pitch(
            title.length() > LONGEST_TITLE && !sheet.isPrint()
                ? title.substring(0, LONGEST_TITLE - 1) + "…"
                : title);
    lineShare = sheet.isPrint() ? PRINT_LINE_PX / heightPx : 0.07;
  }

  static Panel of(Analysis analysis, Part part, Sheet sheet, double heightPx) {
    return new PartRow(analysis, part, sheet, heightPx).draw(hasFigures(heightPx));
  }

  static boolean hasFigures(double heightPx) {
    return heightPx >= LEAST_LABELLED_PX;
  }

  private Panel draw(boolean withFigures) {
    ValueAxis axis = row.getRangeAxis();
    axis.setLabelPaint(panels.ink(part));
    double textShare = withFigures ? (firstLine() + 2) * lineShare : 0;
    axis.setUpperBound(
        axis.getUpperBound()
            * (sheet.isPrint()
                ? Math.pow(span(), textShare / (1 - textShare))
                : 1.12 * Math.pow(span(), firstLine() * lineShare)));
    if (part.hasFixedPitch()) {
      label("Fixed pitch, so no vibrato", analysis.startS() + analysis.durationS() / 2, 0);
    }
    for (Note note : panels.thinned(part.notes(), Note::time)) {
      note.figures().get(Figure.PITCH_HZ).ifPresent(hz -> addBar(note.time(), hz));
    }
    if (withFigures) {
      labelPassages();
    }
    return row;
  }

  private void addBar(Interval time, double hz) {
    Stroke bar = Strokes.bar(sheet.isPrint() ? 5 : 7);
    row.addBehind(new XYLineAnnotation(time.startS(), hz, time.endS(), hz, bar, NOTE));
  }

  private void labelPassages() {
    NoteFilter filter = NoteFilter.of(analysis.settings());
    int roomPx = sheet.isPrint() ? PRINT_LABEL_PX : LABEL_PX;
    double roomS = panels.seconds(roomPx);
    double freeS = 0;
    for (Region region : part.regions()) {
      double middleS = panels.labelTimeS(region.time(), roomPx);
      if (middleS > freeS && region.time().durationS() > roomS / 2) {
        String doubt = filter.counts(region, part) ? "" : "?";
        label(FigureText.SHORT_RATE.number(region.rateHz()) + doubt, middleS, 0);
        if (!Double.isNaN(region.extentCents())) {
          label("±" + FigureText.SHORT_EXTENT.number(region.extentCents()) + doubt, middleS, 1);
        }
        freeS = middleS + roomS;
      }
    }
  }

  /** The marks of slides take the top line. */
  private int firstLine() {
    return part.slides().isEmpty() ? 0 : 1;
  }

  private double span() {
    return row.getRangeAxis().getUpperBound() / row.getRangeAxis().getLowerBound();
  }

  private void label(String text, double timeS, int line) {
    double hz =
        row.getRangeAxis().getUpperBound() / Math.pow(span(), lineShare * (firstLine() + line));
    XYTextAnnotation label = new XYTextAnnotation(text, timeS, hz);
    label.setFont(sheet.font(FONT_PX));
    if (sheet.isPrint() && text.endsWith("?")) {
      // It lies on hatching.
      label.setBackgroundPaint(Color.WHITE);
    }
    label.setTextAnchor(TextAnchor.TOP_CENTER);
    row.addAnnotation(label);
  }
}
