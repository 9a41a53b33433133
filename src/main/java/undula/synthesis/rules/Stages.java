package undula.synthesis.rules;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import undula.music.Curve;
import undula.signal.Series;
import undula.signal.Span;

/** The four stages of a note's vibrato, from the three straight lines that fit its extent best. */
public record Stages(
    double delayS,
    double attackS,
    double sustainS,
    double releaseS,
    double sustainRateHz,
    double sustainCents) {
  private static final int MOST_PLACES = 40;

  static Optional<Stages> of(MeasuredEnvelope measured) {
    List<Span> runs =
        Span.where(measured.extentsCents().length, i -> measured.extentsCents()[i] > 0);
    if (runs.isEmpty()) {
      return Optional.empty();
    }
    Span swinging = new Span(runs.get(0).from(), runs.get(runs.size() - 1).to());
    double[] extents = swinging.of(measured.extentsCents());
    int stride = 1 + extents.length / MOST_PLACES;
    Span best = new Span(0, extents.length);
    double least = Double.POSITIVE_INFINITY;
    for (int from = 0; 2 * from <= extents.length; from += stride) {
      for (int to = extents.length; 2 * to >= extents.length && to > from; to -= stride) {
        double error =
            error(extents, 0, from, 1)
                + error(extents, from, to, 0)
                + error(extents, to, extents.length, -1);
        if (error < least - 1e-9) {
          least = error;
          best = new Span(from, to);
        }
      }
    }
    Span sustain = best.shifted(swinging.from());
    return Optional.of(
        new Stages(
            Curve.timeS(swinging.from()),
            Curve.timeS(best.from()),
            Curve.timeS(best.length()),
            Curve.timeS(extents.length - best.to()),
            Series.mean(sustain.of(measured.ratesHz())),
            Series.mean(best.of(extents))));
  }

  /** In the order of its components. */
  public double[] values() {
    return new double[] {delayS, attackS, sustainS, releaseS, sustainRateHz, sustainCents};
  }

  /** An attack must rise and a release must fall; a direction of 0 is free. */
  private static double error(double[] values, int from, int to, int direction) {
    SimpleRegression line = new SimpleRegression();
    IntStream.range(from, to).forEach(i -> line.addData(i, values[i]));
    return to - from < 3
        ? 0
        : direction * line.getSlope() < 0 ? Double.POSITIVE_INFINITY : line.getSumSquaredErrors();
  }
}
