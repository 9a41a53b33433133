package undula.pipeline.measure;

import java.util.ArrayList;
import java.util.List;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.model.Passage;
import undula.pipeline.model.Reliability;
import undula.signal.Series;
import undula.signal.Span;

/**
 * A passage with its cycles measured.
 *
 * @param span its frames in the whole recording
 * @param centreCents the pitch without it
 * @param scaled false if the cycles are a hand's, and their size is not known in cents
 */
@SuppressWarnings("ArrayRecordComponent")
public record MeasuredPassage(
    Span span,
    Cycles cycles,
    double[] centreCents,
    boolean scaled,
    double[] levelsDb,
    double levelBlurS,
    double[] periods,
    Reliability reliability) {
  // In extents: a single swing may be wider than the mean.
  private static final double SWING_ROOM = 1.25;

  /** Measures the passages of a line. One that a cut has left without a whole cycle is dropped. */
  public static List<MeasuredPassage> in(MeasuredNote line) {
    List<MeasuredPassage> swings = new ArrayList<>();
    for (Passage passage : line.isTemplateMatch() ? List.<Passage>of() : line.passages()) {
      Span span = passage.span();
      double[] cents = span.of(line.row(MeasuredNote.Row.CENTS));
      Cycles cycles =
          new Cycles(
              holds(line, MeasuredNote.Row.SEEN_CENTS, span)
                  ? span.of(line.row(MeasuredNote.Row.SEEN_CENTS))
                  : cents,
              passage.periodFrames());
      boolean scaled = !holds(line, MeasuredNote.Row.UNSCALED, span);
      if (cycles.halfCycles() >= Cycles.LEAST_HALF_CYCLES) {
        swings.add(
            new MeasuredPassage(
                span.shifted(line.span().from()),
                cycles,
                scaled
                    ? cycles.centreCents()
                    : Series.meanOverPeriod(cents, passage.periodFrames()),
                scaled,
                span.of(line.row(MeasuredNote.Row.LEVEL_DB)),
                Series.mean(span.of(line.row(MeasuredNote.Row.LEVEL_BLUR_S))),
                passage.periodFrames(),
                line.reliability(span)));
      }
    }
    return swings;
  }

  private static boolean holds(MeasuredNote line, MeasuredNote.Row row, Span passage) {
    return line.has(row) && !Double.isNaN(line.row(row)[passage.from()]);
  }

  /** The pitch of a line with its vibrato taken out. */
  public static double[] centreCents(MeasuredNote line, List<MeasuredPassage> swings) {
    double[] cents = line.row(MeasuredNote.Row.CENTS).clone();
    for (MeasuredPassage swing : swings) {
      int at = swing.span().from() - line.span().from();
      System.arraycopy(swing.centreCents(), 0, cents, at, swing.span().length());
      swing.absorb(line, cents, at, -1);
      swing.absorb(line, cents, at + swing.span().length() - 1, 1);
    }
    return cents;
  }

  /** The unfinished half cycle beyond an edge of the passage is no note of its own. */
  private void absorb(MeasuredNote line, double[] cents, int edge, int direction) {
    double reachCents = scaled ? SWING_ROOM * cycles.extentCents() : 0;
    for (int step = 1, i = edge + direction;
        step <= periods[0] / 2
            && i >= 0
            && i < cents.length
            && Double.isNaN(line.row(MeasuredNote.Row.CONFIDENCE)[i])
            && Math.abs(cents[i] - cents[edge]) < reachCents;
        step++, i += direction) {
      cents[i] = cents[edge];
    }
  }
}
