package undula.export;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.function.IntPredicate;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.data.xy.XYSeriesCollection;
import undula.music.Analysis;
import undula.music.Curve;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.music.Spectrogram;
import undula.music.Trace;
import undula.music.Verdict;

/**
 * The spectrogram with each part's pitch drawn over it. Its axis is the spectrogram's whole range,
 * so that a line on the wrong partial or the wrong player shows.
 */
final class SpectrogramPanel {
  // Okabe and Ito's yellow, which no part has, darkened to show on white.
  static final Color STRAIGHT = new Color(0xE0C800);
  // No part has this either.
  static final Color CANNOT_TELL = new Color(0x7B3294);

  private static final float LINE_PX = 2;

  private final Panels panels;
  private final XYSeriesCollection lines = new XYSeriesCollection();
  private final XYLineAndShapeRenderer pen = new XYLineAndShapeRenderer(true, false);
  private final LegendItemCollection legend = new LegendItemCollection();

  private SpectrogramPanel(Panels panels) {
    this.panels = panels;
  }

  /** Its legend items also name the parts' colours in the other panels. */
  static XYPlot of(Analysis analysis, Spectrogram spectrogram) {
    return new SpectrogramPanel(new Panels(analysis, analysis.parts())).plot(analysis, spectrogram);
  }

  private XYPlot plot(Analysis analysis, Spectrogram spectrogram) {
    NoteFilter filter = NoteFilter.of(analysis.settings());
    for (Part part : analysis.parts()) {
      Curve hz = part.curve(Trace.F0_HZ);
      FrameVerdicts verdicts = new FrameVerdicts(part, filter);
      if (analysis.hasSoloist() && part.number() == 1) {
        add(
            "Soloist: vibrato",
            Panels.colour(part),
            hz,
            verdicts,
            frame -> verdicts.at(frame) == Verdict.YES);
        add(
            "Soloist: no vibrato",
            STRAIGHT,
            hz,
            verdicts,
            frame -> verdicts.at(frame) == Verdict.NO);
        if (analysis.summary().notesNotJudged() > 0) {
          add(
              "Soloist: cannot tell",
              CANNOT_TELL,
              hz,
              verdicts,
              frame -> verdicts.at(frame) == Verdict.CANNOT_TELL);
        }
      } else if (!part.notes().isEmpty()) {
        String label = part.title() + (analysis.hasSoloist() ? ": vibrato of others" : "");
        add(label, Panels.colour(part), hz, verdicts, frame -> true);
      }
    }
    if (!analysis.hasSoloist()) {
      legend.add(PlotKey.area("Partials with vibrato", SpectrogramImage.VIBRATO));
    }
    pen.setDrawSeriesLineAsPath(true);
    ValueAxis axis = panels.noteAxis("Frequency (Hz)");
    axis.setRange(spectrogram.hz(-0.5), spectrogram.hz(spectrogram.bins() - 0.5));
    XYPlot panel = new XYPlot(lines, null, axis, pen);
    pen.addAnnotation(
        new Backdrop(SpectrogramImage.of(analysis), spectrogram.columns() * spectrogram.stepS()),
        Layer.BACKGROUND);
    panel.setSeriesRenderingOrder(SeriesRenderingOrder.REVERSE);
    panel.setBackgroundPaint(Color.WHITE);
    panel.setDomainGridlinesVisible(false);
    panel.setRangeGridlinesVisible(false);
    panel.setFixedLegendItems(legend);
    return panel;
  }

  /** Adds the chosen frames of a curve, with the doubtful ones in dashes. */
  private void add(
      String label, Color colour, Curve hz, FrameVerdicts verdicts, IntPredicate chosen) {
    for (boolean doubtful : List.of(false, true)) {
      int index = lines.getSeriesCount();
      IntPredicate drawn = chosen.and(frame -> verdicts.isDoubtful(frame) == doubtful);
      lines.addSeries(panels.series(index, FrameVerdicts.where(hz, drawn)));
      pen.setSeriesPaint(index, colour);
      pen.setSeriesStroke(index, doubtful ? Panels.dashes(LINE_PX) : Panels.stroke(LINE_PX));
    }
    legend.add(PlotKey.line(label, Panels.stroke(3), colour));
  }

  /** An image that fills the height of a panel, from time 0 on. */
  private static final class Backdrop extends AbstractXYAnnotation {
    private static final long serialVersionUID = 1;

    private final transient BufferedImage image;
    private final double endS;

    Backdrop(BufferedImage image, double endS) {
      this.image = image;
      this.endS = endS;
    }

    @Override
    public void draw(
        Graphics2D pen,
        XYPlot plot,
        Rectangle2D area,
        ValueAxis time,
        ValueAxis pitch,
        int renderer,
        PlotRenderingInfo info) {
      pen.setRenderingHint(
          RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
      pen.drawImage(
          image,
          (int) Math.round(area.getX()),
          (int) Math.round(area.getY()),
          (int) Math.round(area.getWidth() * endS / time.getUpperBound()),
          (int) Math.round(area.getHeight()),
          null);
    }
  }
}
