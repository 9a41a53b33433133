package undula.study.pairs;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.Title;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import undula.io.files.Decimals;
import undula.music.Cycle;
import undula.music.Figure;
import undula.music.Interval;
import undula.music.Part;
import undula.music.Region;
import undula.music.Slide;
import undula.present.plot.ChartText;
import undula.present.plot.Fonts;
import undula.present.plot.Markers;
import undula.present.plot.Marks;
import undula.present.plot.Panel;
import undula.present.plot.Panels;
import undula.present.plot.PlotKey;
import undula.present.plot.Sheet;
import undula.present.plot.Strokes;
import undula.present.text.Words;
import undula.signal.Range;
import undula.signal.Series;
import undula.statistics.Against;

/**
 * The performances one above the other, along the reference's time. Each note stands where its
 * partner is in the reference, and shows the extent of each of its cycles.
 */
public final class PairsFigure {
  // More rows would make a picture that viewers do not open.
  private static final int MOST_ROWS = 100;
  // With more, the markers of one note would hide each other.
  private static final int MOST_WITH_MARKERS = 4;
  private static final double GAP_PX = Panel.HEADING_PX + 4;
  private static final double AXIS_PX = 48;
  private static final double SCREEN_ROW_PX = 130;
  private static final double PRINT_ROW_PX = 80;
  private static final double LEAST_ROW_PX = 30;
  // Of the height from the centre line to the panel's edge.
  private static final double SLIDE_HEIGHT = 0.85;
  private static final Color QUIET = new Color(0x999999);

  /** A note, and where it stands in the reference's time. */
  private record Shown(PlayedNote note, Interval time) {
    double x(double ownS) {
      return time.startS() + (ownS - note.time.startS()) * time.durationS() / note.time.durationS();
    }
  }

  private record Row(String name, List<Shown> notes) {}

  private final Performance reference;
  private final Sheet sheet;
  private final List<Row> rows = new ArrayList<>();
  private final RateShades shades;
  private final double reachCents;
  private final int leftOut;

  private PairsFigure(List<Pairing> pairings, Sheet sheet) {
    this.sheet = sheet;
    reference = pairings.get(0).reference();
    List<Pair> itself = reference.notes().stream().map(note -> new Pair(note, note)).toList();
    int most = Math.max(1, MOST_ROWS / reference.parts().size() - 1);
    for (Part part : reference.parts()) {
      rows.add(row(reference.name(), itself, part));
      pairings.stream()
          .limit(most)
          .forEach(each -> rows.add(row(each.own().name(), each.pairs(), part)));
    }
    leftOut = pairings.size() - most;
    shades = new RateShades(figures(Figure.RATE_HZ), sheet);
    double[] extents = figures(Figure.EXTENT_CENTS);
    reachCents = extents.length == 0 ? 10 : 1.5 * Series.quantile(extents, 0, extents.length, 0.95);
  }

  /** Of a repeat, it has the first time. */
  private Row row(String name, List<Pair> pairs, Part part) {
    Set<PlayedNote> taken = new HashSet<>();
    return new Row(
        Words.joined(", ", name, reference.name(part)),
        pairs.stream()
            .filter(pair -> pair.reference().part.equals(part) && taken.add(pair.reference()))
            .map(pair -> new Shown(pair.own(), pair.reference().time))
            .toList());
  }

  /** There must be a pairing. */
  public static void write(List<Pairing> pairings, Sheet sheet, OutputStream out)
      throws IOException {
    Fonts.drawing(() -> new PairsFigure(pairings, sheet).draw(out));
  }

  private double[] figures(Figure figure) {
    return rows.stream()
        .flatMap(row -> row.notes.stream())
        .mapToDouble(each -> each.note.figure(figure))
        .filter(Double::isFinite)
        .toArray();
  }

  private void draw(OutputStream out) throws IOException {
    NumberAxis time = Panels.linear(sheet, "");
    String label =
        sheet.fitted(
            sheet.printable("Time in " + reference.name() + " (s)"), 15, 0.8 * sheet.widthPx());
    time.setLabel(label);
    time.setLabelFont(sheet.font(15, label));
    time.setRange(reference.analysis().startS(), reference.analysis().endS());
    CombinedDomainXYPlot stack = new CombinedDomainXYPlot(time);
    stack.setGap(GAP_PX);
    stack.add(melody(), 3);
    rows.forEach(row -> stack.add(vibrato(row), 2));
    boolean withMarkers = rows.size() <= MOST_WITH_MARKERS && reference.parts().size() == 1;
    if (withMarkers) {
      stack.add(markers(Figure.RATE_HZ, "Rate (Hz)"), 3);
      stack.add(markers(Figure.EXTENT_CENTS, "Extent (± cents)"), 3);
    }
    JFreeChart chart = ChartText.chart(sheet, "", 15, stack);
    stack.setInsets(new RectangleInsets(Panel.HEADING_PX, sheet.isPrint() ? 0 : 8, 2, 20));
    for (Title below :
        List.of(ChartText.key(sheet, key(withMarkers)), ChartText.note(sheet, explanation()))) {
      below.setPosition(RectangleEdge.BOTTOM);
      chart.addSubtitle(0, below);
    }
    double panels = rows.size() + 1.5 * (withMarkers ? 3 : 1);
    double aroundPx =
        ChartText.heightPx(sheet, chart) + AXIS_PX + GAP_PX * (stack.getSubplots().size() - 1);
    double rowPx =
        sheet.isPrint()
            ? new Range(LEAST_ROW_PX, PRINT_ROW_PX)
                .clamp((sheet.pageHeightPx() - aroundPx) / panels)
            : SCREEN_ROW_PX / (withMarkers ? 1 : 2);
    Rectangle2D area = new Rectangle2D.Double(0, 0, sheet.widthPx(), aroundPx + panels * rowPx);
    sheet.write("Paired notes", area.getHeight(), pen -> chart.draw(pen, area), out);
  }

  private String explanation() {
    return "Only paired notes are drawn, at the reference's times"
        + Words.when(
            leftOut > 0, ". " + Words.count(leftOut, "more performance") + " in the tables");
  }

  private LegendItemCollection key(boolean withMarkers) {
    LegendItemCollection key = shades.key();
    key.add(PlotKey.line("No vibrato", Strokes.bar(2), Color.BLACK));
    key.add(PlotKey.line("Not judged", Strokes.bar(1), QUIET));
    key.add(new LegendItem("Slide up or down", null, null, null, triangle(1), Color.BLACK));
    for (int i = 0; withMarkers && i < rows.size(); i++) {
      key.add(
          Markers.key(
              ChartText.keyLabel(sheet, rows.get(i).name, ""),
              i,
              markerPx(),
              sheet.colour(i),
              false));
    }
    return key;
  }

  private XYPlot melody() {
    Marks marks = new Marks();

    for (PlayedNote each : reference.notes()) {
      double semitones = 69 + each.note.pitchCents() / 100;
      marks.line(
          new Line2D.Double(each.time.startS(), semitones, each.time.endS(), semitones),
          Strokes.bar(2.5f),
          Color.BLACK);
    }
    NumberAxis up = Panels.styled(sheet, new NumberAxis());
    marks.fitUp(up, 12);
    up.setTickUnit(Panels.ticks(up.getRange().getLength() > 30 ? 12 : 6, Against.PITCH_MIDI::text));
    return marks.plot(up, sheet, "The reference's notes");
  }

  private XYPlot vibrato(Row row) {
    Marks marks = new Marks();
    for (Shown each : row.notes) {
      PlayedNote note = each.note;
      Line2D along = new Line2D.Double(each.time.startS(), 0, each.time.endS(), 0);
      marks.line(along, Strokes.bar(note.isStraight() ? 2 : 1), note.counted ? Color.BLACK : QUIET);
      if (note.hasVibrato()) {
        note.regions.forEach(
            region -> marks.area(envelope(each, region), shades.of(note.figure(Figure.RATE_HZ))));
      }
      if (note.slides) {
        Slide slide = note.slide.orElseThrow();
        double x = slide.kind() == Slide.Kind.FALL ? each.time.endS() : each.time.startS();
        marks.dot(x, SLIDE_HEIGHT * reachCents, triangle(slide.intervalCents()), Color.BLACK);
      }
    }
    NumberAxis up = Panels.styled(sheet, new NumberAxis());
    up.setRange(-reachCents, reachCents);
    double tickCents = Math.max(5, 10 * Math.floor(0.07 * reachCents));
    up.setTickUnit(Panels.ticks(tickCents, cents -> Decimals.format(Math.abs(cents), 0)));
    return marks.plot(up, sheet, ChartText.keyLabel(sheet, row.name, ": extent (± cents)"));
  }

  /**
   * Where its cycles are unknown, or too narrow to see, a passage has its mean extent throughout.
   */
  private Shape envelope(Shown shown, Region region) {
    double fromS = shown.x(region.time().startS());
    double toS = shown.x(region.time().endS());
    double widthPx = sheet.widthPx() * (toS - fromS) / reference.analysis().durationS();
    if (region.cycles().isEmpty() || widthPx < region.cycles().size()) {
      return new Rectangle2D.Double(
          fromS, -region.extentCents(), toS - fromS, 2 * region.extentCents());
    }
    List<Point2D> top = new ArrayList<>();
    for (Cycle cycle : region.cycles()) {
      top.add(new Point2D.Double(shown.x(middleS(cycle.time())), cycle.extentCents()));
    }
    top.add(0, new Point2D.Double(fromS, top.get(0).getY()));
    top.add(new Point2D.Double(toS, top.get(top.size() - 1).getY()));
    Path2D outline = new Path2D.Double();
    outline.moveTo(top.get(0).getX(), 0);
    top.forEach(point -> outline.lineTo(point.getX(), point.getY()));
    for (int i = top.size() - 1; i >= 0; i--) {
      outline.lineTo(top.get(i).getX(), -top.get(i).getY());
    }
    outline.closePath();
    return outline;
  }

  private XYPlot markers(Figure figure, String heading) {
    Marks marks = new Marks();
    Map<Interval, DoubleSummaryStatistics> spreads = new LinkedHashMap<>();
    rows.stream()
        .flatMap(row -> row.notes.stream())
        .filter(each -> Double.isFinite(each.note.figure(figure)))
        .forEach(
            each ->
                spreads
                    .computeIfAbsent(each.time, absent -> new DoubleSummaryStatistics())
                    .accept(each.note.figure(figure)));
    spreads.forEach(
        (time, spread) ->
            marks.line(
                new Line2D.Double(middleS(time), spread.getMin(), middleS(time), spread.getMax()),
                Strokes.bar(1),
                QUIET));
    for (int i = 0; i < rows.size(); i++) {
      for (Shown each : rows.get(i).notes) {
        marks.marker(middleS(each.time), each.note.figure(figure), i, markerPx(), sheet.colour(i));
      }
    }
    NumberAxis up = Panels.linear(sheet, "");
    marks.fitUp(up, 2);
    return marks.plot(up, sheet, heading);
  }

  private static double middleS(Interval time) {
    return time.startS() + time.durationS() / 2;
  }

  private double markerPx() {
    return sheet.isPrint() ? 5.5 : 9;
  }

  private Shape triangle(double direction) {
    double sizePx = Math.copySign(markerPx() * 0.6, direction);
    Path2D triangle = new Path2D.Double();
    triangle.moveTo(0, -sizePx);
    triangle.lineTo(sizePx, sizePx);
    triangle.lineTo(-sizePx, sizePx);
    triangle.closePath();
    return triangle;
  }
}
