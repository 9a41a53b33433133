package undula.export;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.annotations.XYBoxAnnotation;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import undula.dsp.Range;
import undula.music.Analysis;
import undula.music.Curve;
import undula.music.Figure;
import undula.music.Note;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.music.Region;
import undula.music.Trace;

/** The axes and panels that plots are made of. */
public final class Panels {
  public static final int WIDTH = 1600;
  public static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 15);

  private static final double SHOWN_DB = 70;
  // As a ratio of frequencies; room for the widest vibrato.
  private static final double PITCH_MARGIN = 1.15;
  private static final int MARGIN_ALPHA = 70;
  private static final int ORNAMENT_PX = 70;

  /** Okabe and Ito's colours, which colour-blind eyes tell apart. */
  private static final List<Color> PART_COLOURS =
      Stream.of(0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000)
          .map(Color::new)
          .toList();

  public static final int COLOURS = PART_COLOURS.size();

  private final Analysis analysis;
  private final List<Part> parts;
  private final List<Part> layers;
  private final NoteFilter filter;

  /** Panels that show some of an analysis's parts. */
  Panels(Analysis analysis, List<Part> parts) {
    this.analysis = analysis;
    this.parts = parts;
    layers = parts.stream().flatMap(part -> NoteLayers.of(part).stream()).toList();
    filter = NoteFilter.of(analysis.settings());
  }

  static Color colour(Part part) {
    return colour(part.number() - 1);
  }

  public static Color colour(int index) {
    return PART_COLOURS.get(index % PART_COLOURS.size());
  }

  /** Such as {@code #0072b2}. */
  public static String code(Color colour) {
    return "#" + HexFormat.of().toHexDigits(colour.getRGB()).substring(2);
  }

  XYPlot rate() {
    XYPlot rate = panel(Trace.RATE_HZ, linear("Rate (Hz)"));
    rate.getRangeAxis()
        .setRange(
            Math.min(4, lowest(Trace.RATE_HZ) - 0.3), Math.max(8, highest(Trace.RATE_HZ) + 0.3));
    addMargins(rate, Figure.RATE_HZ, Figure.RATE_MARGIN_HZ);
    return rate;
  }

  XYPlot extent() {
    XYPlot extent = panel(Trace.EXTENT_CENTS, linear("Extent (± cents)"));
    extent.getRangeAxis().setRange(0, Math.max(10, 1.1 * highest(Trace.EXTENT_CENTS)));
    addMargins(extent, Figure.EXTENT_CENTS, Figure.EXTENT_MARGIN_CENTS);
    return extent;
  }

  /** A box for each passage that spans its figure ± its margin. */
  private void addMargins(XYPlot panel, Figure figure, Figure margin) {
    for (Part part : parts) {
      Color fill = marginColour(colour(part));
      for (Region region : part.regions()) {
        double value = region.figures().orNaN(figure);
        double reach = region.figures().orNaN(margin);
        if (Double.isFinite(value + reach)) {
          panel
              .getRenderer()
              .addAnnotation(
                  new XYBoxAnnotation(
                      region.time().startS(),
                      value - reach,
                      region.time().endS(),
                      value + reach,
                      null,
                      null,
                      fill),
                  Layer.BACKGROUND);
        }
      }
    }
  }

  static Color marginColour(Color line) {
    return new Color(line.getRed(), line.getGreen(), line.getBlue(), MARGIN_ALPHA);
  }

  XYPlot level(String unit) {
    XYPlot panel = panel(Trace.LEVEL_DB, linear("Level (" + unit + ")"));
    double top = Double.isInfinite(highest(Trace.LEVEL_DB)) ? -3 : highest(Trace.LEVEL_DB);
    double bottom = Math.max(top - SHOWN_DB, Math.min(top - 20, lowest(Trace.LEVEL_DB)));
    panel.getRangeAxis().setRange(bottom, top + 3);
    return panel;
  }

  XYPlot pitch(String label) {
    Range notesHz = PitchRange.hz(parts, analysis.durationS()).orElse(new Range(220, 880));
    ValueAxis axis = noteAxis(label);
    axis.setRange(notesHz.from() / PITCH_MARGIN, notesHz.to() * PITCH_MARGIN);
    XYPlot panel = panel(Trace.F0_HZ, axis);
    parts.forEach(part -> nameOrnaments(panel, part));
    return panel;
  }

  /** Along the foot of the panel, where no line runs. A name with no room is left out. */
  private void nameOrnaments(XYPlot panel, Part part) {
    double roomS = ORNAMENT_PX * analysis.durationS() / WIDTH;
    double freeS = 0;
    for (Note note : part.notes()) {
      double middleS = note.time().startS() + note.time().durationS() / 2;
      if (note.ornament().isPresent() && middleS >= freeS) {
        XYTextAnnotation name =
            new XYTextAnnotation(
                note.ornament().get().text(), middleS, panel.getRangeAxis().getLowerBound());
        name.setFont(TEXT.deriveFont(Font.ITALIC, 14f));
        name.setTextAnchor(TextAnchor.BOTTOM_CENTER);
        name.setBackgroundPaint(Color.WHITE);
        panel.addAnnotation(name, false);
        freeS = middleS + roomS;
      }
    }
  }

  ValueAxis noteAxis(String label) {
    return styled(
        new NoteAxis(label, analysis.settings().get(analysis.settings().parameter("a4"))));
  }

  private DoubleStream known(Trace trace) {
    return layers.stream()
        .map(layer -> layer.curve(trace))
        .flatMapToDouble(curve -> IntStream.range(0, analysis.frames()).mapToDouble(curve::at))
        .filter(Double::isFinite);
  }

  double lowest(Trace trace) {
    return known(trace).min().orElse(Double.POSITIVE_INFINITY);
  }

  double highest(Trace trace) {
    return known(trace).max().orElse(Double.NEGATIVE_INFINITY);
  }

  XYPlot panel(Trace trace, ValueAxis axis) {
    XYSeriesCollection lines = new XYSeriesCollection();
    XYLineAndShapeRenderer pen = new XYLineAndShapeRenderer(true, false);
    pen.setDrawSeriesLineAsPath(true);
    XYPlot panel = new XYPlot(lines, null, axis, pen);
    for (Part layer : layers) {
      FrameVerdicts verdicts = new FrameVerdicts(layer, filter);
      for (boolean doubtful : List.of(false, true)) {
        int index = lines.getSeriesCount();
        lines.addSeries(
            series(
                index,
                FrameVerdicts.where(
                    layer.curve(trace), frame -> verdicts.isDoubtful(frame) == doubtful)));
        pen.setSeriesPaint(index, colour(layer));
        pen.setSeriesStroke(index, doubtful ? dashes(1.5f) : stroke(1.5f));
      }
    }
    for (Part part : parts) {
      if (isShaded(part)) {
        Stream.of(Shading.values()).forEach(shading -> shading.addTo(panel, part, filter));
      }
    }
    panel.setBackgroundPaint(Color.WHITE);
    panel.setDomainGridlinePaint(Color.LIGHT_GRAY);
    panel.setRangeGridlinePaint(Color.LIGHT_GRAY);
    return panel;
  }

  private boolean isShaded(Part part) {
    return parts.size() == 1
        || (analysis.hasSoloist() ? part.number() == 1 : !analysis.isEnsemble());
  }

  static BasicStroke stroke(float widthPx) {
    return new BasicStroke(widthPx, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
  }

  /** For what is doubtful. It shows only with a renderer that draws a series as one path. */
  static BasicStroke dashes(float widthPx) {
    return new BasicStroke(
        widthPx, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {4, 4}, 0);
  }

  XYSeries series(int key, Curve curve) {
    return series(key, curve::at);
  }

  /** In a long recording, the lowest and the highest value of each half pixel. NaN is a gap. */
  XYSeries series(int key, IntToDoubleFunction valueOfFrame) {
    XYSeries series = new XYSeries(key, false, true);
    int frames = analysis.frames();
    int stride = Math.max(1, frames / (2 * WIDTH));
    for (int first = 0; first < frames; first += stride) {
      double lowest = Double.NaN;
      double highest = Double.NaN;
      for (int frame = first; frame < first + stride; frame++) {
        double value = valueOfFrame.applyAsDouble(frame);
        lowest = Double.isNaN(lowest) || value < lowest ? value : lowest;
        highest = Double.isNaN(highest) || value > highest ? value : highest;
      }
      series.add(Curve.timeS(first), lowest, false);
      if (stride > 1) {
        series.add(Curve.timeS(first + stride / 2.0), highest, false);
      }
    }
    return series;
  }

  public static NumberAxis linear(String label) {
    NumberAxis axis = new NumberAxis(label);
    axis.setNumberFormatOverride(
        new DecimalFormat("0.##", DecimalFormatSymbols.getInstance(Locale.ROOT)));
    return styled(axis);
  }

  private static <A extends ValueAxis> A styled(A axis) {
    axis.setLabelFont(TEXT);
    axis.setTickLabelFont(TEXT.deriveFont(13f));
    return axis;
  }
}
