package undula.pipeline.parts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import undula.music.Ornament;
import undula.music.Pitch;
import undula.signal.Range;
import undula.signal.Series;
import undula.signal.Span;

/** Finds trills and tremolos by the turning points of the pitch and of the level. */
final class Ornaments {
  /** The stretch of one ornament, and the pitches that belong to it. */
  record Found(Span frames, Ornament ornament, Range cents) {
    static Found of(Span frames, Ornament ornament, double[] lineCents) {
      Range played =
          new Range(
              Series.quantile(lineCents, frames.from(), frames.to(), 0.1),
              Series.quantile(lineCents, frames.from(), frames.to(), 0.9));
      return new Found(frames, ornament, played.widened(Pitch.SAME_NOTE_CENTS));
    }

    Found shifted(int count) {
      return new Found(frames.shifted(count), ornament, cents);
    }
  }

  // A semitone, played narrow and blurred by the tracker.
  private static final double LEAST_TRILL_CENTS = 60;
  // Between a minor and a major third. Wider alternations are called a fingered tremolo.
  private static final double MOST_TRILL_CENTS = 350;
  // From turn to turn: 3.3 to 10 beats of a trill in a second.
  private static final Range TRILL_NOTE_FRAMES = new Range(3, 20);
  private static final double MOST_TRILL_BEAT_FRAMES = 30;
  private static final int LEAST_TRILL_NOTES = 6;
  // A sinusoid spends a third of its time in the middle half of its swing, and a trill less.
  private static final double MOST_MIDDLE_SHARE = 0.29;
  // Beats with an accompanist are shallower, and slower strokes are heard as notes.
  private static final double LEAST_STROKE_DB = 5;
  private static final Range STROKE_FRAMES = new Range(4, 16);
  private static final int LEAST_STROKES = 6;

  private Ornaments() {}

  /** Takes frames that have no vibrato and no gap. The ornaments do not overlap. */
  static List<Found> in(double[] cents, double[] levelsDb) {
    List<Found> found = new ArrayList<>(trills(cents));
    for (Found tremolo : tremolos(cents, levelsDb)) {
      if (found.stream().allMatch(other -> other.frames.overlap(tremolo.frames) == 0)) {
        found.add(tremolo);
      }
    }
    return found;
  }

  private static List<Found> trills(double[] cents) {
    int[] turns = middles(cents, Series.turns(cents, LEAST_TRILL_CENTS));
    List<Found> found = new ArrayList<>();
    for (Span run :
        repeating(
            turns,
            LEAST_TRILL_NOTES,
            (before, after) ->
                after - before <= MOST_TRILL_BEAT_FRAMES
                    && Math.abs(cents[after] - cents[before]) < Pitch.SAME_NOTE_CENTS)) {
      Span frames = new Span(turns[run.from()], turns[run.to() - 1] + 1);
      double[] played = frames.of(cents);
      double low = Series.quantile(played, 0, played.length, 0.1);
      double high = Series.quantile(played, 0, played.length, 0.9);
      long between =
          Arrays.stream(played)
              .filter(c -> Math.abs(2 * c - low - high) < (high - low) / 2)
              .count();
      if (between < MOST_MIDDLE_SHARE * played.length
          && TRILL_NOTE_FRAMES.holds((double) frames.length() / (run.length() - 1))) {
        found.add(
            Found.of(
                frames, high - low < MOST_TRILL_CENTS ? Ornament.TRILL : Ornament.TREMOLO, cents));
      }
    }
    return found;
  }

  private static List<Found> tremolos(double[] cents, double[] levelsDb) {
    int[] turns = Series.turns(levelsDb, LEAST_STROKE_DB);
    return repeating(
            turns,
            2 * LEAST_STROKES - 1,
            (before, after) ->
                STROKE_FRAMES.holds(after - before)
                    && (levelsDb[before] < Series.mean(levelsDb, before, after)
                        || Math.abs(cents[after] - cents[before]) < Pitch.SAME_NOTE_CENTS))
        .stream()
        .map(
            run ->
                Found.of(
                    new Span(turns[run.from()], turns[run.to() - 1] + 1), Ornament.TREMOLO, cents))
        .toList();
  }

  /** The runs of turns, by their numbers, in which each is like the one two before. */
  private static List<Span> repeating(int[] turns, int least, BiPredicate<Integer, Integer> alike) {
    List<Span> runs = new ArrayList<>();
    for (Span run : Span.where(turns.length - 2, i -> alike.test(turns[i], turns[i + 2]))) {
      int from = runs.isEmpty() ? run.from() : Math.max(run.from(), runs.get(runs.size() - 1).to());
      if (run.to() + 2 - from >= least) {
        runs.add(new Span(from, run.to() + 2));
      }
    }
    return runs;
  }

  /** A note's extreme may be an overshoot at either end, so its middle stands for it. */
  private static int[] middles(double[] cents, int[] turns) {
    int[] middles = turns.clone();
    int from = 0;
    for (int k = 0; k < turns.length; k++) {
      int to = cents.length;
      if (k + 1 < turns.length) {
        double here = cents[turns[k]];
        double next = cents[turns[k + 1]];
        to = turns[k] + 1;
        while (Math.abs(cents[to] - here) < Math.abs(cents[to] - next)) {
          to++;
        }
      }
      middles[k] = (from + to - 1) / 2;
      from = to;
    }
    return middles;
  }
}
