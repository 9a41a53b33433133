package undula.present.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Stroke;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.jfree.chart.annotations.XYLineAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import undula.music.Analysis;
import undula.music.Curve;
import undula.music.Interval;
import undula.music.Part;
import undula.music.Sight;
import undula.music.Trace;
import undula.signal.Series;

/** A player's left hand, laid over the swing of their pitch. A bar below shows when they play. */
final class HandRow {
  private static final Color HAND = new Color(60, 60, 60);
  private static final Color BESIDE_BLACK = new Color(140, 140, 140);

  private static final Stroke LINE =
      new BasicStroke(1, BasicStroke.CAP_SQUARE, BasicStroke.JOIN_BEVEL);

  private HandRow() {}

  static XYPlot of(Analysis analysis, Part part, Sheet sheet) {
    Panels panels = new Panels(analysis, List.of(part), sheet);
    int first = analysis.firstFrame();
    double[] hand = part.curve(Trace.HAND_PX).slice(first, analysis.frames() - first);
    double[] pitch = part.curve(Trace.MODULATION_CENTS).slice(first, analysis.frames() - first);
    boolean heard = Arrays.stream(pitch).anyMatch(Double::isFinite);
    String name = "Player " + part.sight().map(Sight::player).orElse(0);
    Panel row =
        panels.panel(
            Trace.MODULATION_CENTS,
            Panels.linear(sheet, heard ? name + ": pitch (c)" : name + ": hand (px)"));
    double reach = reach(heard ? pitch : hand);
    row.getRangeAxis().setRange(-reach, reach);
    Lines lines = new Lines(analysis, sheet);
    Color colour = sheet.isGrey() && heard ? BESIDE_BLACK : HAND;
    lines.add(new Curve(first, inStep(hand, pitch)), frame -> true, colour, LINE);
    lines.pen.setDrawSeriesLineAsPath(sheet.isPrint());
    row.setDataset(1, lines.data);
    row.setRenderer(1, lines.pen);
    if (heard) {
      ValueAxis pixels = Panels.linear(sheet, "Hand (px), in grey");
      IntStream sounding = IntStream.range(0, hand.length).filter(i -> Double.isFinite(pitch[i]));
      double handReach = reach(sounding.mapToDouble(i -> hand[i]).toArray());
      pixels.setRange(-handReach, handReach);
      row.setRightAxis(pixels);
      row.mapDatasetToRangeAxis(1, 1);
    }
    for (Interval time : part.sight().map(Sight::activity).orElse(List.of())) {
      row.addAnnotation(
          new XYLineAnnotation(
              time.startS(), -reach, time.endS(), -reach, Strokes.bar(10), panels.ink(part)));
    }
    return row;
  }

  private static double reach(double[] values) {
    double[] sizes = Arrays.stream(values).filter(Double::isFinite).map(Math::abs).toArray();
    return sizes.length == 0
        ? 1
        : Math.max(0.1, 1.8 * Series.quantile(sizes, 0, sizes.length, 0.95));
  }

  /** The hand's sign is arbitrary, so it is given the pitch's. */
  private static double[] inStep(double[] hand, double[] pitch) {
    double product =
        IntStream.range(0, hand.length)
            .mapToDouble(i -> hand[i] * pitch[i])
            .filter(Double::isFinite)
            .sum();
    return product < 0 ? MathArrays.scale(-1, hand) : hand;
  }
}
