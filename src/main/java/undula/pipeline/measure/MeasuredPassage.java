package undula.pipeline.measure;

import java.util.ArrayList;
import java.util.List;
import undula.music.Curve;
import undula.music.Cycle;
import undula.music.Interval;
import undula.music.Pitch;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.model.Passage;
import undula.pipeline.model.Reliability;
import undula.signal.Levels;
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

  /** Measures the passages of a note. One that a cut has left without a whole cycle is dropped. */
  public static List<MeasuredPassage> in(MeasuredNote note) {
    List<MeasuredPassage> passages = new ArrayList<>();
    for (Passage passage : note.isTemplateMatch() ? List.<Passage>of() : note.passages()) {
      Span span = passage.span();
      double[] cents = span.of(note.row(MeasuredNote.Row.CENTS));
      Cycles cycles =
          new Cycles(
              holds(note, MeasuredNote.Row.SEEN_CENTS, span)
                  ? span.of(note.row(MeasuredNote.Row.SEEN_CENTS))
                  : cents,
              passage.periodFrames());
      boolean scaled = !holds(note, MeasuredNote.Row.UNSCALED, span);
      if (cycles.halfCycles() >= Cycles.LEAST_HALF_CYCLES) {
        passages.add(
            new MeasuredPassage(
                span.shifted(note.span().from()),
                cycles,
                scaled
                    ? cycles.centreCents()
                    : Series.meanOverPeriod(cents, passage.periodFrames()),
                scaled,
                span.of(note.row(MeasuredNote.Row.LEVEL_DB)),
                Series.mean(span.of(note.row(MeasuredNote.Row.LEVEL_BLUR_S))),
                passage.periodFrames(),
                note.reliability(span)));
      }
    }
    return passages;
  }

  private static boolean holds(MeasuredNote note, MeasuredNote.Row row, Span passage) {
    return note.has(row) && !Double.isNaN(note.row(row)[passage.from()]);
  }

  /** Its whole cycles, in the time of the recording. */
  public List<Cycle> wholeCycles() {
    return cycles.firstTurns().mapToObj(this::cycle).toList();
  }

  private Cycle cycle(int turn) {
    double from = cycles.time(turn);
    double to = cycles.time(turn + 2);
    Span frames = new Span((int) Math.round(from), (int) Math.round(to));
    return new Cycle(
        new Interval(Curve.timeS(span.from() + from), Curve.timeS(span.from() + to)),
        Curve.FRAMES_PER_S / (to - from),
        scaled ? RateAndExtent.cycleExtentCents(cycles, turn) : Double.NaN,
        Pitch.hz(Series.mean(frames.of(centreCents))),
        Levels.meanDb(frames.of(levelsDb)),
        scaled ? cycles.shape(turn) : Cycle.Shape.UNKNOWN);
  }

  /** The pitch of a note with its vibrato taken out. */
  public static double[] centreCents(MeasuredNote note, List<MeasuredPassage> passages) {
    double[] cents = note.row(MeasuredNote.Row.CENTS).clone();
    for (MeasuredPassage measured : passages) {
      int at = measured.span().from() - note.span().from();
      System.arraycopy(measured.centreCents(), 0, cents, at, measured.span().length());
      measured.absorb(note, cents, at, -1);
      measured.absorb(note, cents, at + measured.span().length() - 1, 1);
    }
    return cents;
  }

  /** The unfinished half cycle beyond an edge of the passage is no note of its own. */
  private void absorb(MeasuredNote note, double[] cents, int edge, int direction) {
    double reachCents = scaled ? SWING_ROOM * cycles.extentCents() : 0;
    for (int step = 1, i = edge + direction;
        step <= periods[0] / 2
            && i >= 0
            && i < cents.length
            && Double.isNaN(note.row(MeasuredNote.Row.CONFIDENCE)[i])
            && Math.abs(cents[i] - cents[edge]) < reachCents;
        step++, i += direction) {
      cents[i] = cents[edge];
    }
  }
}
