package undula.pipeline.sources.dry;

import java.util.List;
import undula.pipeline.model.Leaps;
import undula.signal.Series;
import undula.signal.Span;

/**
 * A rough voice repeats only every second period for a moment. A tracker then drops an octave,
 * although the note goes on: nearly all the power stays in the even harmonics of the lower pitch.
 */
final class PeriodDoubling {
  private static final int MOST_FRAMES = 120;
  // While the period changes, the tracker may find neither.
  private static final int MOST_GAP_FRAMES = 3;
  private static final double OCTAVE_CENTS = 1200;
  private static final double OCTAVE_SLACK_CENTS = 100;
  private static final double MOST_ODD_SHARE = 0.3;

  private PeriodDoubling() {}

  /** Raises each such stretch by an octave, in place. */
  static void undo(double[] cents, Demodulator demodulator) {
    List<Span> runs = Leaps.between(cents);
    for (int i = 1; i + 1 < runs.size(); i++) {
      Span run = runs.get(i);
      if (run.length() <= MOST_FRAMES
          && isOctaveAbove(cents, runs.get(i - 1).to() - 1, run.from())
          && isOctaveAbove(cents, runs.get(i + 1).from(), run.to() - 1)
          && oddShare(demodulator.measure(run.from(), run.of(cents))) < MOST_ODD_SHARE) {
        for (int frame = run.from(); frame < run.to(); frame++) {
          cents[frame] += OCTAVE_CENTS;
        }
      }
    }
  }

  private static boolean isOctaveAbove(double[] cents, int upper, int lower) {
    return Math.abs(upper - lower) <= MOST_GAP_FRAMES + 1
        && Math.abs(cents[upper] - cents[lower] - OCTAVE_CENTS) < OCTAVE_SLACK_CENTS;
  }

  private static double oddShare(Harmonics harmonics) {
    double odd = 0;
    for (int h = 0; h < harmonics.count(); h += 2) {
      odd += Series.mean(harmonics.power()[h]);
    }
    return odd / Series.mean(harmonics.totalPower());
  }
}
