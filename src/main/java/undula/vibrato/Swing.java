package undula.vibrato;

import java.util.ArrayList;
import java.util.List;
import undula.dsp.Series;
import undula.dsp.Span;

/**
 * A passage with its cycles measured.
 *
 * @param span its frames in the whole recording
 */
@SuppressWarnings("ArrayRecordComponent")
record Swing(
    Span span,
    Cycles cycles,
    double[] levelsDb,
    double levelBlurS,
    double[] periods,
    Reliability reliability) {
  // In extents: a single swing may be wider than the mean.
  private static final double SWING_ROOM = 1.25;

  /** Measures the passages of a line. One that a cut has left without a whole cycle is dropped. */
  static List<Swing> in(Line line) {
    List<Swing> swings = new ArrayList<>();
    for (Passage passage : line.hasPitch() ? line.passages() : List.<Passage>of()) {
      Span span = passage.span();
      Cycles cycles = new Cycles(span.of(line.row(Line.Row.CENTS)), passage.periodFrames());
      if (cycles.halfCycles() >= Cycles.LEAST_HALF_CYCLES) {
        swings.add(
            new Swing(
                span.shifted(line.span().from()),
                cycles,
                span.of(line.row(Line.Row.LEVEL_DB)),
                Series.mean(span.of(line.row(Line.Row.LEVEL_BLUR_S))),
                passage.periodFrames(),
                line.reliability(span)));
      }
    }
    return swings;
  }

  /** The pitch of a line with its vibrato taken out. */
  static double[] centreCents(Line line, List<Swing> swings) {
    double[] cents = line.row(Line.Row.CENTS).clone();
    for (Swing swing : swings) {
      int at = swing.span().from() - line.span().from();
      System.arraycopy(swing.cycles().centreCents(), 0, cents, at, swing.span().length());
      swing.absorb(line, cents, at, -1);
      swing.absorb(line, cents, at + swing.span().length() - 1, 1);
    }
    return cents;
  }

  /** The unfinished half cycle beyond an edge of the passage is no note of its own. */
  private void absorb(Line line, double[] cents, int edge, int direction) {
    double reachCents = SWING_ROOM * cycles.extentCents();
    for (int step = 1, i = edge + direction;
        step <= periods[0] / 2
            && i >= 0
            && i < cents.length
            && Double.isNaN(line.row(Line.Row.CONFIDENCE)[i])
            && Math.abs(cents[i] - cents[edge]) < reachCents;
        step++, i += direction) {
      cents[i] = cents[edge];
    }
  }
}
