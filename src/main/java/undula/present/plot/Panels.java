package undula.present.plot;

import java.awt.Color;
import java.awt.Font;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.annotations.XYBoxAnnotation;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.ui.TextAnchor;
import undula.music.Analysis;
import undula.music.Figure;
import undula.music.Interval;
import undula.music.Note;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.music.Pitch;
import undula.music.Region;
import undula.music.Trace;
import undula.present.text.PartNames;
import undula.signal.Range;

/** The axes and panels that plots are made of. */
public final class Panels {

  public static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 15);

  private static final double SHOWN_DB = 70;
  // As a ratio of frequencies; room for the widest vibrato.
  private static final double PITCH_MARGIN = 1.15;
  // Of the notes' range; room above them for the marks of slides.
  private static final double SLIDES_SHARE = 0.08;
  private static final int MARGIN_ALPHA = 70;
  private static final int ORNAMENT_PX = 70;
  // About what the axes take of a figure's width in print.
  private static final int AXES_PX = 90;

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
  private final Sheet sheet;

  /** For a screen. */
  public Panels(Analysis analysis, List<Part> parts) {
    this(analysis, parts, Sheet.screen());
  }

  /** Panels that show some of an analysis's parts. */
  public Panels(Analysis analysis, List<Part> parts, Sheet sheet) {
    this.sheet = sheet;
    this.analysis = analysis;
    this.parts = parts;
    layers = parts.stream().flatMap(part -> NoteLayers.of(part).stream()).toList();
    filter = NoteFilter.of(analysis.settings());
  }

  public static Color colour(Part part) {
    return colour(part.number() - 1);
  }

  public static Color colour(int index) {
    return PART_COLOURS.get(index % PART_COLOURS.size());
  }

  /** Such as {@code #0072b2}. */
  public static String code(Color colour) {
    return "#" + HexFormat.of().toHexDigits(colour.getRGB()).substring(2);
  }

  /** The colour of a part's lines on this sheet. */
  Color ink(Part part) {
    return sheet.colour(part.number() - 1);
  }

  /** The opacity is from 0 to 255. */
  public static Color faded(Color colour, int opacity) {
    return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), opacity);
  }

  /** About the time that a width stands for. */
  double seconds(double widthPx) {
    return widthPx * analysis.durationS() / (sheet.widthPx() - (sheet.isPrint() ? AXES_PX : 0));
  }

  /** In print, at most one that starts in each pixel, so that a long recording's file is small. */
  <T> List<T> thinned(List<T> inTime, Function<T, Interval> time) {
    Set<Long> taken = new HashSet<>();
    return inTime.stream()
        .filter(
            each ->
                !sheet.isPrint()
                    || taken.add(Math.round(time.apply(each).startS() / seconds(1)))
                    || time.apply(each).durationS() > seconds(1))
        .toList();
  }

  /** Where the text of a stretch is centred: over its middle, but in print within the panel. */
  double labelTimeS(Interval time, double textPx) {
    double halfS = sheet.isPrint() ? seconds(textPx / 2) : 0;
    return new Range(analysis.startS() + halfS, analysis.endS() - halfS)
        .clamp(time.startS() + time.durationS() / 2);
  }

  Panel rate() {
    Panel rate = panel(Trace.RATE_HZ, linear(sheet, "Rate (Hz)"));
    rate.getRangeAxis()
        .setRange(
            Math.min(4, lowest(Trace.RATE_HZ) - 0.3), Math.max(8, highest(Trace.RATE_HZ) + 0.3));
    addMargins(rate, Figure.RATE_HZ, Figure.RATE_MARGIN_HZ);
    return rate;
  }

  Panel extent() {
    Panel extent = panel(Trace.EXTENT_CENTS, linear(sheet, "Extent (± cents)"));
    extent.getRangeAxis().setRange(0, Math.max(10, 1.1 * highest(Trace.EXTENT_CENTS)));
    addMargins(extent, Figure.EXTENT_CENTS, Figure.EXTENT_MARGIN_CENTS);
    return extent;
  }

  /** A box for each passage that spans its figure ± its margin. */
  private void addMargins(Panel panel, Figure figure, Figure margin) {
    for (Part part : parts) {
      Color fill = marginColour(ink(part), sheet);
      for (Region region : thinned(part.regions(), Region::time)) {
        double value = region.figures().orNaN(figure);
        double reach = region.figures().orNaN(margin);
        if (Double.isFinite(value + reach)) {
          Interval time = region.time();
          panel.addBehind(
              new XYBoxAnnotation(
                  time.startS(), value - reach, time.endS(), value + reach, null, null, fill));
        }
      }
    }
  }

  static Color marginColour(Color line, Sheet sheet) {
    // Black at the opacity of a colour would hide the lines.
    return faded(line, sheet.isGrey() ? 2 * MARGIN_ALPHA / 3 : MARGIN_ALPHA);
  }

  Panel level(String unit) {
    Panel panel = panel(Trace.LEVEL_DB, linear(sheet, "Level (" + unit + ")"));
    double top = Double.isInfinite(highest(Trace.LEVEL_DB)) ? -3 : highest(Trace.LEVEL_DB);
    double bottom = Math.max(top - SHOWN_DB, Math.min(top - 20, lowest(Trace.LEVEL_DB)));
    panel.getRangeAxis().setRange(bottom, top + 3);
    return panel;
  }

  Panel pitch(String label) {
    Range notesHz = PitchRange.hz(parts, analysis.durationS()).orElse(new Range(220, 880));
    ValueAxis axis = noteAxis(label);
    axis.setRange(notesHz.from() / PITCH_MARGIN, notesHz.to() * PITCH_MARGIN);
    if (parts.stream().anyMatch(part -> !part.slides().isEmpty())) {
      axis.setUpperBound(
          axis.getUpperBound() * Math.pow(notesHz.to() / notesHz.from(), SLIDES_SHARE));
    }
    Panel panel = panel(Trace.F0_HZ, axis);
    for (Part part : parts) {
      nameOrnaments(panel, part);
      SlideMarks.addTo(panel, part, filter, sheet);
      CorrectionMarks.addTo(panel, part);
    }
    return panel;
  }

  /** Along the foot of the panel, where no line runs. A name with no room is left out. */
  private void nameOrnaments(Panel panel, Part part) {
    double roomS = seconds(ORNAMENT_PX);
    double freeS = 0;
    for (Note note : part.notes()) {
      double middleS = labelTimeS(note.time(), ORNAMENT_PX);
      if (note.ornament().isPresent() && middleS >= freeS) {
        XYTextAnnotation name =
            new XYTextAnnotation(
                note.ornament().get().text(), middleS, panel.getRangeAxis().getLowerBound());
        name.setFont(sheet.isPrint() ? sheet.font(14) : TEXT.deriveFont(Font.ITALIC, 14f));
        name.setTextAnchor(TextAnchor.BOTTOM_CENTER);
        name.setBackgroundPaint(Color.WHITE);
        panel.addAnnotation(name, false);
        freeS = middleS + roomS;
      }
    }
  }

  ValueAxis noteAxis(String label) {
    double a4Hz = analysis.settings().get(Pitch.A4);
    return styled(sheet, new NoteAxis(label, a4Hz, sheet.isPrint()));
  }

  private DoubleStream known(Trace trace) {
    return layers.stream()
        .map(layer -> layer.curve(trace))
        .flatMapToDouble(
            curve ->
                IntStream.range(analysis.firstFrame(), analysis.frames()).mapToDouble(curve::at))
        .filter(Double::isFinite);
  }

  public double lowest(Trace trace) {
    return known(trace).min().orElse(Double.POSITIVE_INFINITY);
  }

  public double highest(Trace trace) {
    return known(trace).max().orElse(Double.NEGATIVE_INFINITY);
  }

  Panel panel(Trace trace, ValueAxis axis) {
    Lines lines = new Lines(analysis, sheet);
    Panel panel = new Panel(sheet, lines.data, axis, lines.pen);
    // A figure in print has less width for each cycle of a vibrato.
    float linePx = sheet.isPrint() ? 1.1f : 1.5f;
    for (Part layer : layers) {
      lines.addJudged(
          layer.curve(trace), frame -> true, new FrameVerdicts(layer, filter), ink(layer), linePx);
      if (parts.size() > 1 && PartMarkers.areOn(analysis, layer, sheet)) {
        panel.addAnnotation(PartMarkers.along(analysis, layer, layer.curve(trace)), false);
      }
    }
    // The verdicts of several players would lie on each other.
    if (parts.size() == 1 || !analysis.isEnsemble()) {
      for (Part part : parts.size() == 1 ? parts : PartNames.leading(analysis)) {
        Stream.of(Shading.values()).forEach(shading -> shading.addTo(panel, part, filter, sheet));
      }
    }
    panel.setBackgroundPaint(Color.WHITE);
    return panel;
  }

  public static NumberAxis linear(Sheet sheet, String label) {
    NumberAxis axis = new NumberAxis(label);
    axis.setNumberFormatOverride(
        new DecimalFormat("0.##", DecimalFormatSymbols.getInstance(Locale.ROOT)));
    return styled(sheet, axis);
  }

  /** A tick at each multiple of a step, with a label of its own kind. */
  public static NumberTickUnit ticks(double step, DoubleFunction<String> label) {
    return new NumberTickUnit(step) {
      private static final long serialVersionUID = 1;

      @Override
      public String valueToString(double value) {
        return label.apply(value);
      }
    };
  }

  public static <A extends ValueAxis> A styled(Sheet sheet, A axis) {
    axis.setLabelFont(sheet.font(15));
    axis.setTickLabelFont(sheet.font(13));
    return axis;
  }
}
