package undula.present.plot;

import java.awt.Color;
import java.awt.Stroke;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import undula.music.Analysis;
import undula.music.Curve;
import undula.signal.Span;

/** The curves of one panel, each with its colour and stroke. */
final class Lines {
  final XYSeriesCollection data = new XYSeriesCollection();
  final XYLineAndShapeRenderer pen = new XYLineAndShapeRenderer(true, false);

  private final Span frames;
  private final int framesPerStep;

  Lines(Analysis analysis, Sheet sheet) {
    frames = new Span(analysis.firstFrame(), analysis.frames());
    framesPerStep = Math.max(1, (int) (frames.length() / (2 * sheet.widthPx())));
    // Dashes run on only along a path, which as vectors is also much smaller than its pieces.
    pen.setDrawSeriesLineAsPath(true);
  }

  /** Adds the chosen frames of a curve, with the doubtful ones in dashes. */
  void addJudged(
      Curve curve, IntPredicate chosen, FrameVerdicts verdicts, Color colour, float widthPx) {
    IntPredicate doubtful = verdicts::isDoubtful;
    add(curve, chosen.and(doubtful.negate()), colour, Strokes.solid(widthPx));
    add(curve, chosen.and(doubtful), colour, Strokes.dashes(widthPx));
  }

  /** Adds the chosen frames of a curve. One frame more joins each run to the line before it. */
  void add(Curve curve, IntPredicate chosen, Color colour, Stroke stroke) {
    int index = data.getSeriesCount();
    data.addSeries(
        series(
            index,
            frame -> chosen.test(frame) || chosen.test(frame + 1) ? curve.at(frame) : Double.NaN));
    pen.setSeriesPaint(index, colour);
    pen.setSeriesStroke(index, stroke);
  }

  /** In a long recording, the lowest and the highest value of each half pixel. NaN is a gap. */
  private XYSeries series(int key, IntToDoubleFunction valueOfFrame) {
    XYSeries series = new XYSeries(key, false, true);
    for (int first = frames.from(); first < frames.to(); first += framesPerStep) {
      double lowest = Double.NaN;
      double highest = Double.NaN;
      boolean falling = false;
      for (int frame = first; frame < first + framesPerStep; frame++) {
        double value = valueOfFrame.applyAsDouble(frame);
        falling = value < lowest || (falling && !(value > highest));
        lowest = Double.isNaN(lowest) || value < lowest ? value : lowest;
        highest = Double.isNaN(highest) || value > highest ? value : highest;
      }
      series.add(Curve.timeS(first), falling ? highest : lowest, false);
      if (framesPerStep > 1) {
        series.add(Curve.timeS(first + framesPerStep / 2.0), falling ? lowest : highest, false);
      }
    }
    return series;
  }
}
