package undula.present.plot;

import java.awt.Color;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.Layer;
import org.jspecify.annotations.Nullable;
import undula.music.Analysis;
import undula.music.Curve;
import undula.music.Interval;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.music.Spectrogram;
import undula.music.Trace;
import undula.music.Verdict;
import undula.present.text.PartNames;

/**
 * The spectrogram with each part's pitch drawn over it. Its axis is the spectrogram's whole range,
 * so that a line on the wrong partial or the wrong player shows.
 */
final class SpectrogramPanel {
  // Okabe and Ito's yellow, which no part has, darkened to show on white.
  static final Color STRAIGHT = new Color(0xE0C800);
  // No part has this either.
  static final Color CANNOT_TELL = new Color(0x7B3294);

  private static final Color TUTTI = new Color(0xA0A0A0);

  private static final float BAR_PX = 7;
  private static final float LINE_PX = 2;
  private static final float RIMS_PX = 1.6f;

  /** A kind of line. In grey it lies on a wider one, which sets it off from the picture. */
  private record Ink(Color colour, float widthPx, @Nullable Color rim) {}

  private final Analysis analysis;
  private final Sheet sheet;
  private final Panels panels;
  private final Lines lines;

  private SpectrogramPanel(Analysis analysis, Sheet sheet) {
    this.analysis = analysis;
    this.sheet = sheet;
    lines = new Lines(analysis, sheet);
    panels = new Panels(analysis, analysis.parts(), sheet);
  }

  static XYPlot of(Analysis analysis, Sheet sheet) {
    return new SpectrogramPanel(analysis, sheet).plot(analysis.spectrogram().orElseThrow());
  }

  /** It also names the parts' lines in the other panels. */
  static LegendItemCollection key(Analysis analysis, Sheet sheet) {
    LegendItemCollection key = new LegendItemCollection();
    for (Part part : analysis.parts()) {
      if (part.notes().isEmpty()) {
        continue;
      }
      if (PartNames.isSoloist(analysis, part)) {
        key.add(key("vibrato", Verdict.YES, sheet));
        key.add(key("no vibrato", Verdict.NO, sheet));
        String unjudged =
            part.notes().stream()
                .filter(note -> note.verdict() == Verdict.CANNOT_TELL)
                .map(note -> note.override().isPresent() ? "skipped" : "cannot tell")
                .distinct()
                .sorted()
                .collect(Collectors.joining(", or "));
        if (!unjudged.isEmpty()) {
          key.add(key(unjudged, Verdict.CANNOT_TELL, sheet));
        }
      } else {
        key.add(
            PlotKey.part(
                analysis, part, analysis.hasSoloist() ? ": vibrato of others" : "", sheet));
      }
    }
    if (!analysis.tuttiStretches().isEmpty()) {
      key.add(PlotKey.line("Solo", Strokes.bar(BAR_PX), Color.BLACK));
      key.add(PlotKey.line("Tutti", Strokes.bar(BAR_PX), TUTTI));
    }
    if (!analysis.hasSoloist()) {
      Color colour = SpectrogramImage.vibratoColour(sheet.isGrey());
      key.add(PlotKey.area(sheet, "Partials with vibrato", PlotKey.swatch(sheet), colour));
    }
    return key;
  }

  private static LegendItem key(String words, Verdict verdict, Sheet sheet) {
    Ink ink = soloist(verdict, sheet);
    String label = "Soloist: " + words;
    if (Color.BLACK.equals(ink.rim())) {
      Shape line = new Rectangle2D.Double(-12, -1.2, 24, 2.4);
      return new LegendItem(
          label, null, null, null, line, ink.colour(), Strokes.solid(0.8f), Color.BLACK);
    }
    return PlotKey.line(label, Strokes.solid(sheet.isGrey() ? ink.widthPx() : 3), ink.colour());
  }

  private static Ink soloist(Verdict verdict, Sheet sheet) {
    if (sheet.isGrey()) {
      return switch (verdict) {
        case YES -> new Ink(Color.BLACK, 3, Color.WHITE);
        case NO -> new Ink(Color.BLACK, 1, Color.WHITE);
        case CANNOT_TELL -> new Ink(Color.WHITE, 1.6f, Color.BLACK);
      };
    }
    return switch (verdict) {
      case YES -> new Ink(Panels.colour(0), LINE_PX, null);
      case NO -> new Ink(STRAIGHT, LINE_PX, null);
      case CANNOT_TELL -> new Ink(CANNOT_TELL, LINE_PX, null);
    };
  }

  private XYPlot plot(Spectrogram spectrogram) {
    ValueAxis axis = panels.noteAxis("Frequency (Hz)");
    axis.setRange(spectrogram.hz(-0.5), spectrogram.hz(spectrogram.bins() - 0.5));
    List<Overlay> markers = new ArrayList<>();
    for (Part part : analysis.parts()) {
      for (Part layer : NoteLayers.of(part)) {
        add(layer);
        if (PartMarkers.areOn(analysis, layer, sheet)) {
          markers.add(PartMarkers.along(analysis, layer, layer.curve(Trace.F0_HZ)));
        }
      }
    }
    XYPlot panel = new Panel(sheet, lines.data, axis, lines.pen);
    lines.pen.addAnnotation(backdrop(spectrogram), Layer.BACKGROUND);
    List<Interval> tutti = analysis.tuttiStretches();
    if (!tutti.isEmpty()) {
      markers.add(bars(analysis.soloStretches(), Color.BLACK));
      markers.add(bars(tutti, TUTTI));
    }
    markers.forEach(each -> panel.addAnnotation(each, false));
    panel.setSeriesRenderingOrder(SeriesRenderingOrder.REVERSE);
    panel.setBackgroundPaint(Color.WHITE);
    panel.setDomainGridlinesVisible(false);
    panel.setRangeGridlinesVisible(false);
    return panel;
  }

  /** Along the top of the panel. */
  private static Overlay bars(List<Interval> times, Color colour) {
    return new Overlay(
        (onto, scale) -> {
          onto.setColor(colour);
          for (Rectangle2D band : Overlay.bands(times, scale)) {
            onto.fill(new Rectangle2D.Double(band.getX(), band.getY(), band.getWidth(), BAR_PX));
          }
        });
  }

  private void add(Part layer) {
    Curve hz = layer.curve(Trace.F0_HZ);
    FrameVerdicts verdicts = new FrameVerdicts(layer, NoteFilter.of(analysis.settings()));
    if (PartNames.isSoloist(analysis, layer)) {
      for (Verdict verdict : List.of(Verdict.YES, Verdict.NO, Verdict.CANNOT_TELL)) {
        add(soloist(verdict, sheet), hz, verdicts, frame -> verdicts.at(frame) == verdict);
      }
    } else if (!layer.notes().isEmpty()) {
      Ink ink =
          sheet.isGrey()
              ? new Ink(Color.BLACK, 1, Color.WHITE)
              : new Ink(panels.ink(layer), LINE_PX, null);
      add(ink, hz, verdicts, frame -> true);
    }
  }

  private void add(Ink ink, Curve hz, FrameVerdicts verdicts, IntPredicate chosen) {
    lines.addJudged(hz, chosen, verdicts, ink.colour(), ink.widthPx());
    if (ink.rim() != null) {
      lines.add(hz, chosen, ink.rim(), Strokes.solid(ink.widthPx() + RIMS_PX));
    }
  }

  private Overlay backdrop(Spectrogram spectrogram) {
    BufferedImage image = SpectrogramImage.of(analysis, sheet.isGrey());
    double endS = analysis.startS() + spectrogram.columns() * spectrogram.stepS();
    return new Overlay(
        (onto, scale) -> {
          Rectangle2D area = scale.area();
          onto.setRenderingHint(
              RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
          onto.drawImage(
              image,
              (int) Math.round(area.getX()),
              (int) Math.round(area.getY()),
              (int) Math.round(scale.x(endS) - area.getX()),
              (int) Math.round(area.getHeight()),
              null);
        });
  }
}
