package undula.alignment;

import java.util.Arrays;
import java.util.List;
import undula.score.ScoreNote;
import undula.signal.Series;
import undula.signal.Span;

/**
 * Players do not start a chord as one. This moves each note's start to where its own harmonics
 * rise.
 */
final class Onsets {
  private static final int REACH_STEPS = 8;
  private static final int COMPARED_STEPS = 6;
  // Ensembles keep together to about 50 ms.
  private static final double SPREAD_STEPS = 5;

  private Onsets() {}

  /**
   * The step at which a note starts.
   *
   * @param ended the notes of its part that give way to it
   * @param room the steps between the events before and after
   */
  static int of(
      Semitones semitones,
      int[] shifts,
      ScoreNote note,
      List<ScoreNote> ended,
      Event event,
      int eventStep,
      Span room) {
    float[] change = new float[Semitones.COUNT];
    Vectors.addNote(change, note.midi() + shifts[note.part()], 1);
    float[] own = Vectors.unit(change.clone());
    ended.forEach(
        before ->
            Vectors.addNote(change, before.midi() + shifts[before.part()], -0.5 / ended.size()));
    float[] others = new float[Semitones.COUNT];
    event.starting().stream()
        .filter(other -> !other.equals(note))
        .forEach(other -> Vectors.addNote(others, other.midi() + shifts[other.part()], 1));
    for (int i = 0; i < others.length; i++) {
      float share = own[i] > 0 ? own[i] / (own[i] + others[i]) : 1;
      change[i] *= share;
      own[i] *= share;
    }
    int reach = REACH_STEPS + COMPARED_STEPS;
    double[] line = new double[2 * reach + 1];
    Arrays.setAll(line, i -> Vectors.dot(change, semitones.at(eventStep - reach + i)));
    double[] worth = new double[2 * REACH_STEPS + 1];
    Arrays.setAll(
        worth,
        i -> {
          int off = i - REACH_STEPS;
          if (2 * off <= room.from() - eventStep || 2 * off >= room.to() - eventStep) {
            return off == 0 ? 0 : -1;
          }
          int at = reach + off + 1;
          double rise =
              Series.mean(line, at, at + COMPARED_STEPS)
                  - Series.mean(line, at - COMPARED_STEPS, at);
          return (Math.max(0, rise) + Vectors.dot(own, semitones.risenAt(eventStep + off)))
              * Math.exp(-0.5 * Math.pow(off / SPREAD_STEPS, 2));
        });
    int best = Series.highest(worth);
    return worth[best] > 0 ? eventStep + best - REACH_STEPS : eventStep;
  }
}
