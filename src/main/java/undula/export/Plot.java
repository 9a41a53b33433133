package undula.export;

import java.awt.Color;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItemSource;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import undula.music.Analysis;
import undula.music.Filming;
import undula.music.Spectrogram;

/**
 * The four panels of Gleiser et al.: level, F0, rate and extent, with the verdicts shaded. An
 * ensemble has a row for each part in place of the first two. A spectrogram goes on top.
 */
public final class Plot {
  private static final int PIXELS_PER_WEIGHT = 100;

  private Plot() {}

  public static void write(Analysis analysis, String title, OutputStream out) throws IOException {
    write(analysis, title, "dB FS", out);
  }

  /** The same, for levels that are counted from something else than full scale. */
  public static void write(Analysis analysis, String title, String levelUnit, OutputStream out)
      throws IOException {
    Fonts.drawing(
        () -> {
          CombinedDomainXYPlot panels = panels(analysis, levelUnit);
          JFreeChart chart = new JFreeChart(title, Panels.TEXT.deriveFont(20f), panels, false);
          if (Accompaniment.isIn(analysis)) {
            chart.addSubtitle(new TextTitle(SummaryText.ofSoloist(analysis), Panels.TEXT));
          }
          if (spectrogram(analysis).isPresent()) {
            chart.addSubtitle(legend(panels.getSubplots().get(0)));
          }
          chart.addSubtitle(legend(() -> PlotKey.of(analysis)));
          chart.setBackgroundPaint(Color.WHITE);
          chart.setPadding(new RectangleInsets(8, 8, 8, 16));
          int weight = panels.getSubplots().stream().mapToInt(XYPlot::getWeight).sum();
          ChartUtils.writeChartAsPNG(out, chart, Panels.WIDTH, PIXELS_PER_WEIGHT * weight);
        });
  }

  private static Optional<Spectrogram> spectrogram(Analysis analysis) {
    return analysis.spectrogram().filter(picture -> picture.bins() > 0);
  }

  private static LegendTitle legend(LegendItemSource items) {
    LegendTitle legend = new LegendTitle(items);
    legend.setItemFont(Panels.TEXT);
    legend.setItemLabelPadding(new RectangleInsets(2, 6, 2, 24));
    legend.setPosition(RectangleEdge.TOP);
    return legend;
  }

  private static CombinedDomainXYPlot panels(Analysis analysis, String levelUnit) {
    NumberAxis time = Panels.linear("Time (s)");
    time.setRange(0, Math.max(0.1, analysis.durationS()));
    CombinedDomainXYPlot panels = new CombinedDomainXYPlot(time);
    panels.setGap(14);
    Panels all = new Panels(analysis, analysis.parts());
    Optional<Spectrogram> picture = spectrogram(analysis);
    picture.ifPresent(shown -> panels.add(SpectrogramPanel.of(analysis, shown), 5));
    boolean silent = analysis.filming().filter(Filming::silent).isPresent();
    if (analysis.isEnsemble() && !silent) {
      analysis
          .parts()
          .forEach(
              part -> panels.add(PartRow.of(analysis, part), analysis.parts().size() > 4 ? 2 : 3));
    } else if (!silent) {
      panels.add(all.level(levelUnit), 2);
      panels.add(all.pitch("F0 (Hz)"), picture.isPresent() ? 3 : 4);
    }
    analysis.parts().stream()
        .filter(part -> part.sight().isPresent())
        .forEach(part -> panels.add(HandRow.of(analysis, part), 2));
    panels.add(all.rate(), 2);
    if (!silent) {
      panels.add(all.extent(), 2);
    }
    return panels;
  }
}
