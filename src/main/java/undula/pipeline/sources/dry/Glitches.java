package undula.pipeline.sources.dry;

import java.util.List;
import undula.music.Pitch;
import undula.pipeline.model.Leaps;
import undula.signal.Series;
import undula.signal.Span;

/** Mends a pitch track where it drops out, or leaps away and back, for a frame or two. */
public final class Glitches {
  // Two wrong frames of a tracker with another hop spread over three of ours.
  private static final int MOST_FRAMES = 3;
  // Fewer frames either side do not show where the line is going.
  private static final int LEAST_SOUND_FRAMES = 4;

  private Glitches() {}

  /** A copy in which the line runs on through each glitch. */
  public static double[] mended(double[] cents) {
    double[] mended = cents.clone();
    List<Span> runs =
        Leaps.between(cents).stream().filter(run -> run.length() >= LEAST_SOUND_FRAMES).toList();
    for (int i = 1; i < runs.size(); i++) {
      Span gap = new Span(runs.get(i - 1).to(), runs.get(i).from());
      if (gap.length() > 0 && gap.length() <= MOST_FRAMES) {
        bridge(mended, gap);
      }
    }
    return mended;
  }

  /** A cubic that leaves and meets the line at its slopes, if those lead to each other. */
  private static void bridge(double[] cents, Span gap) {
    int steps = gap.length() + 1;
    double before = cents[gap.from() - 1];
    double after = cents[gap.to()];
    double leaving = steps * (3 * before - 4 * cents[gap.from() - 2] + cents[gap.from() - 3]) / 2;
    double arriving = steps * (4 * cents[gap.to() + 1] - 3 * after - cents[gap.to() + 2]) / 2;
    if (Math.abs(after - before - (leaving + arriving) / 2) < Pitch.SAME_NOTE_CENTS) {
      for (int i = 1; i < steps; i++) {
        cents[gap.from() - 1 + i] =
            Series.cubic(
                after - 2 * leaving, before, after, before + 2 * arriving, (double) i / steps);
      }
    }
  }
}
