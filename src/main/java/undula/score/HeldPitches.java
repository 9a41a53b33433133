package undula.score;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import undula.score.MidiNotes.Played;

/**
 * The notes that pitch bend makes of one MIDI key. A pitch is held while the bend stays on it or
 * keeps coming back to it, as a vibrato does. A scoop, a fall or a slide only passes through.
 */
final class HeldPitches {
  /** One note of those that a key gives. */
  record Held(double midi, long fromTick, long toTick) {}

  private static final double STEP_S = 0.01;
  private static final int MOST_STEPS = 100_000;
  private static final double SHORTEST_HOLD_S = 0.25;
  // One cycle of a slow vibrato.
  private static final double LONGEST_ABSENCE_S = 0.3;
  // Nearer than this to a semitone is intonation; farther is a quarter tone.
  private static final double NEAR_SEMITONES = 1.0 / 3;
  // Over the middle half of a hold.
  private static final double MOST_DRIFT_SEMITONES = 0.1;
  // Of a note that is too short for a hold.
  private static final double LEAST_BENT_SHARE = 2.0 / 3;

  /** The steps from one to before another. */
  private record Hold(int semitones, int from, int to) {}

  private final double[] bend;
  private final double stepS;

  private HeldPitches(double[] bend, double stepS) {
    this.bend = bend;
    this.stepS = stepS;
  }

  /** One or more, which fill the key's time. */
  static List<Held> of(Played note, double lengthS) {
    long ticks = note.toTick() - note.fromTick();
    int steps =
        note.wheel().movesBetween(note.fromTick(), note.toTick())
            ? (int) Math.min(MOST_STEPS, Math.max(1, Math.round(lengthS / STEP_S)))
            : 1;
    double[] bend = new double[steps];
    Arrays.setAll(
        bend, i -> note.wheel().semitonesAt(note.fromTick() + (long) ((i + 0.5) * ticks / steps)));
    HeldPitches pitches = new HeldPitches(bend, lengthS / steps);
    List<Hold> holds = pitches.holds(0, steps);
    if (holds.isEmpty()) {
      return List.of(held(note, pitches.overall(), note.fromTick(), note.toTick()));
    }
    List<Held> held = new ArrayList<>();
    long fromTick = note.fromTick();
    for (int i = 0; i < holds.size(); i++) {
      Hold hold = holds.get(i);
      boolean last = i + 1 == holds.size();
      if (last || holds.get(i + 1).semitones != hold.semitones) {
        double end = last ? steps : (hold.to + holds.get(i + 1).from) / 2.0;
        long toTick = note.fromTick() + Math.round(end * ticks / steps);
        held.add(held(note, hold.semitones, fromTick, toTick));
        fromTick = toTick;
      }
    }
    return held;
  }

  private static Held held(Played note, double semitones, long fromTick, long toTick) {
    return new Held(Math.max(0, Math.min(127, note.key() + semitones)), fromTick, toTick);
  }

  /**
   * In order of time. A wide vibrato comes back to several pitches. The key itself goes first,
   * since a guitar's vibrato only rises from it, and then the pitch nearest the middle.
   */
  private List<Hold> holds(int from, int to) {
    if (to == from || (to - from) * stepS < SHORTEST_HOLD_S) {
      return List.of();
    }
    double median = median(from, to);
    List<Integer> candidates =
        IntStream.range(from, to)
            .mapToObj(i -> (int) Math.round(bend[i]))
            .distinct()
            .sorted(
                Comparator.<Integer, Boolean>comparing(semitones -> semitones != 0)
                    .thenComparingDouble(semitones -> Math.abs(semitones - median)))
            .toList();
    for (int semitones : candidates) {
      List<Hold> all = new ArrayList<>();
      int rest = from;
      for (Hold hold : holdsOf(semitones, from, to)) {
        all.addAll(holds(rest, hold.from));
        all.add(hold);
        rest = hold.to;
      }
      if (!all.isEmpty()) {
        all.addAll(holds(rest, to));
        return all;
      }
    }
    return List.of();
  }

  private List<Hold> holdsOf(int semitones, int from, int to) {
    List<Hold> visits = new ArrayList<>();
    for (int i = from; i < to; i++) {
      if (reaches(semitones, i)) {
        int last = visits.size() - 1;
        boolean returns = last >= 0 && (i - visits.get(last).to) * stepS <= LONGEST_ABSENCE_S;
        visits.add(new Hold(semitones, returns ? visits.remove(last).from : i, i + 1));
      }
    }
    visits.removeIf(it -> (it.to - it.from) * stepS < SHORTEST_HOLD_S || isPassing(it));
    return visits;
  }

  private boolean reaches(double semitones, int step) {
    return Math.abs(bend[step] - semitones) < NEAR_SEMITONES;
  }

  /** Whether the middle half only rises or only falls, as in a slow slide. */
  private boolean isPassing(Hold hold) {
    int quarter = (hold.to - hold.from) / 4;
    int first = hold.from + quarter;
    int last = hold.to - 1 - quarter;
    double drift = bend[last] - bend[first];
    return Math.abs(drift) > MOST_DRIFT_SEMITONES
        && IntStream.range(first, last).allMatch(i -> (bend[i + 1] - bend[i]) * drift >= 0);
  }

  /** The bend of a note in which no semitone is held: a short one, a slide or a quarter tone. */
  private double overall() {
    double median = median(0, bend.length);
    if (share(0) > 0 && share(median) < LEAST_BENT_SHARE) {
      return 0;
    }
    double nearest = Math.rint(median);
    return Math.abs(median - nearest) < NEAR_SEMITONES ? nearest : Math.floor(median) + 0.5;
  }

  private double share(double semitones) {
    return (double) IntStream.range(0, bend.length).filter(i -> reaches(semitones, i)).count()
        / bend.length;
  }

  private double median(int from, int to) {
    double[] sorted = Arrays.copyOfRange(bend, from, to);
    Arrays.sort(sorted);
    return sorted[sorted.length / 2];
  }
}
