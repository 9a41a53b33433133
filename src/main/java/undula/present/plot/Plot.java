package undula.present.plot;

import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.title.Title;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import undula.music.Analysis;
import undula.music.Part;
import undula.present.text.RecordingText;
import undula.present.text.SummaryText;

/**
 * The four panels of Gleiser et al.: level, F0, rate and extent, with the verdicts shaded. An
 * ensemble has a row for each part in place of the first two. A spectrogram goes on top.
 */
public final class Plot {
  private static final int SCREEN_PX_PER_WEIGHT = 100;
  // In print: as a share of the width, between these limits.
  private static final double SHARE_PER_WEIGHT = 0.07;
  private static final double USUAL_PX_PER_WEIGHT = 42;
  private static final double LEAST_PX_PER_WEIGHT = 20;
  private static final double TIME_AXIS_PX = 48;
  private static final double GAP_PX = Panel.HEADING_PX + 4;
  private static final String FIGURES_NOTE =
      "Above a passage, where there is room: rate (Hz), ± extent (cents)";

  /** A panel, which is made once its height is known. */
  private record Row(int weight, DoubleFunction<XYPlot> ofHeightPx) {}

  private final Analysis analysis;
  private final Sheet sheet;

  private Plot(Analysis analysis, Sheet sheet) {
    this.analysis = analysis;
    this.sheet = sheet;
  }

  public static void write(Analysis analysis, String title, Sheet sheet, OutputStream out)
      throws IOException {
    Fonts.drawing(() -> new Plot(analysis, sheet).draw(title, "dB FS", out));
  }

  /** A PNG for a screen, of levels that are counted from something else than full scale. */
  public static void write(Analysis analysis, String title, String levelUnit, OutputStream out)
      throws IOException {
    Fonts.drawing(() -> new Plot(analysis, Sheet.screen()).draw(title, levelUnit, out));
  }

  private void draw(String title, String levelUnit, OutputStream out) throws IOException {
    NumberAxis time = Panels.linear(sheet, "Time (s)");
    time.setRange(analysis.startS(), analysis.startS() + Math.max(0.1, analysis.durationS()));
    CombinedDomainXYPlot panels = new CombinedDomainXYPlot(time);
    panels.setGap(sheet.isPrint() ? GAP_PX : 14);
    JFreeChart chart = chart(sheet.printable(title), panels);
    List<Row> rows = rows(levelUnit);
    int weight = rows.stream().mapToInt(Row::weight).sum();
    Title figuresNote = ChartText.note(sheet, FIGURES_NOTE);
    chart.addSubtitle(figuresNote);
    double pxPerWeight = pxPerWeight(chart, rows);
    figuresNote.setVisible(
        sheet.isPrint() && hasPartRows() && PartRow.hasFigures(partWeight() * pxPerWeight));
    rows.forEach(
        row -> panels.add(row.ofHeightPx().apply(row.weight() * pxPerWeight), row.weight()));
    double heightPx = weight * pxPerWeight + (sheet.isPrint() ? aroundPx(chart, rows) : 0);
    Rectangle2D whole = new Rectangle2D.Double(0, 0, sheet.widthPx(), heightPx);
    sheet.write(chart.getTitle().getText(), heightPx, pen -> chart.draw(pen, whole), out);
  }

  private double pxPerWeight(JFreeChart chart, List<Row> rows) {
    if (!sheet.isPrint()) {
      return SCREEN_PX_PER_WEIGHT;
    }
    double wantedPx = Math.max(USUAL_PX_PER_WEIGHT, SHARE_PER_WEIGHT * sheet.widthPx());
    double roomPx =
        (sheet.pageHeightPx() - aroundPx(chart, rows)) / rows.stream().mapToInt(Row::weight).sum();
    return Math.max(LEAST_PX_PER_WEIGHT, Math.min(wantedPx, roomPx));
  }

  /** The height of all but the panels. */
  private double aroundPx(JFreeChart chart, List<Row> rows) {
    return ChartText.heightPx(sheet, chart) + (rows.size() - 1) * GAP_PX + TIME_AXIS_PX;
  }

  private JFreeChart chart(String title, XYPlot panels) {
    JFreeChart chart = ChartText.chart(sheet, title, 20, panels);
    SummaryText.overPlot(analysis).forEach(text -> chart.addSubtitle(ChartText.note(sheet, text)));
    LegendItemCollection lines =
        hasSpectrogram() ? SpectrogramPanel.key(analysis, sheet) : PlotKey.ofParts(analysis, sheet);
    if (lines.getItemCount() > 0) {
      chart.addSubtitle(key(lines));
    }
    chart.addSubtitle(key(PlotKey.of(analysis, sheet)));
    if (!sheet.isPrint()) {
      chart.setPadding(new RectangleInsets(8, 8, 8, 16));
    }
    return chart;
  }

  private LegendTitle key(LegendItemCollection items) {
    LegendTitle key = ChartText.key(sheet, items);
    if (!sheet.isPrint()) {
      key.setItemLabelPadding(new RectangleInsets(2, 6, 2, 24));
    }
    key.setPosition(RectangleEdge.TOP);
    return key;
  }

  private boolean hasSpectrogram() {
    return analysis.spectrogram().filter(picture -> picture.bins() > 0).isPresent();
  }

  private boolean hasPartRows() {
    return analysis.isEnsemble() && !RecordingText.isSilentFilm(analysis);
  }

  private int partWeight() {
    return analysis.parts().size() > 4 ? 2 : 3;
  }

  private List<Row> rows(String levelUnit) {
    List<Row> rows = new ArrayList<>();
    Panels all = new Panels(analysis, analysis.parts(), sheet);
    if (hasSpectrogram()) {
      rows.add(new Row(5, px -> SpectrogramPanel.of(analysis, sheet)));
    }
    if (hasPartRows()) {
      for (Part part : analysis.parts()) {
        rows.add(new Row(partWeight(), px -> PartRow.of(analysis, part, sheet, px)));
      }
    } else if (!RecordingText.isSilentFilm(analysis)) {
      rows.add(new Row(2, px -> all.level(levelUnit)));
      int weight = hasSpectrogram() && !sheet.isPrint() ? 3 : 4;
      rows.add(new Row(weight, px -> all.pitch("F0 (Hz)")));
    }
    analysis.parts().stream()
        .filter(part -> part.sight().isPresent())
        .forEach(part -> rows.add(new Row(2, px -> HandRow.of(analysis, part, sheet))));
    rows.add(new Row(2, px -> all.rate()));
    if (!RecordingText.isSilentFilm(analysis)) {
      rows.add(new Row(2, px -> all.extent()));
    }
    return rows;
  }
}
