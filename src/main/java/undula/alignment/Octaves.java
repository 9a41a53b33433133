package undula.alignment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import undula.score.Score;
import undula.score.ScoreNote;

/** Finds the octave in which each part sounds, which chroma cannot tell. */
final class Octaves {
  private static final int MOST_OCTAVES = 2;
  private static final int ROUNDS = 2;
  private static final int MOST_SAMPLES = 300;
  // What each octave of a move must add to the likeness.
  private static final double LEAST_GAIN = 0.02;
  private static final double LEAST_GAIN_AGAINST_USER = 0.05;

  /** A step of the recording, and the notes that should sound in it. */
  private record Sample(PitchProfile heard, List<ScoreNote> notes) {}

  private final List<Sample> samples = new ArrayList<>();
  private final int keyShift;
  private final double leastGain;
  private List<Integer> shifts;

  private Octaves(int parts, int keyShift, boolean given) {
    this.keyShift = keyShift;
    leastGain = given ? LEAST_GAIN_AGAINST_USER : LEAST_GAIN;
    shifts = Collections.nCopies(parts, keyShift);
  }

  /**
   * For each part, the semitones by which it sounds above the score.
   *
   * @param keyShift the same, but for whole octaves
   * @param given whether the user has said that shift, so that only clear evidence moves a part
   */
  static List<Integer> shifts(
      Score score, List<PitchProfile> heard, List<Take> takes, int keyShift, boolean given) {
    Octaves octaves = new Octaves(score.partNames().size(), keyShift, given);
    double stepS =
        Math.max(
            PitchProfile.STEP_S, takes.stream().mapToDouble(Take::durationS).sum() / MOST_SAMPLES);
    for (Take take : takes) {
      octaves.sample(score.played(take.stretchesS()), heard, take, stepS / take.slowness());
    }
    if (!given) {
      octaves.move(part -> true);
    }
    for (int turn = 0; turn < ROUNDS * octaves.shifts.size(); turn++) {
      int moved = turn % octaves.shifts.size();
      octaves.move(part -> part == moved);
    }
    return octaves.shifts;
  }

  private void sample(List<ScoreNote> notes, List<PitchProfile> heard, Take take, double stepS) {
    List<ScoreNote> sounding = new ArrayList<>();
    int next = 0;
    for (int count = 0; next < notes.size() || !sounding.isEmpty(); count++) {
      double atS = (count + 0.5) * stepS;
      for (; next < notes.size() && notes.get(next).startS() <= atS; next++) {
        sounding.add(notes.get(next));
      }
      sounding.removeIf(note -> note.endS() <= atS);
      if (take.holds(atS)) {
        samples.add(
            new Sample(
                heard.get((int) (take.heardS(atS) / PitchProfile.STEP_S)), List.copyOf(sounding)));
      }
    }
  }

  /** Moves some parts together, if that makes the chords clearly more like what is heard. */
  private void move(IntPredicate moves) {
    List<Sample> own =
        samples.stream()
            .filter(sample -> sample.notes.stream().mapToInt(ScoreNote::part).anyMatch(moves))
            .toList();
    List<Integer> now = shifts;
    double most = likeness(own, now);
    for (int octaves = -MOST_OCTAVES; octaves <= MOST_OCTAVES; octaves++) {
      int semitones = 12 * octaves;
      List<Integer> tried =
          IntStream.range(0, now.size())
              .mapToObj(part -> now.get(part) + (moves.test(part) ? semitones : 0))
              .toList();
      if (octaves != 0
          && tried.stream().allMatch(shift -> Math.abs(shift - keyShift) <= 12 * MOST_OCTAVES)) {
        double worth = likeness(own, tried) - leastGain * Math.abs(octaves);
        if (worth > most) {
          most = worth;
          shifts = tried;
        }
      }
    }
  }

  private static double likeness(List<Sample> some, List<Integer> tried) {
    ToIntFunction<ScoreNote> key = ScoreChords.shifted(tried);
    double sum = 0;
    for (Sample sample : some) {
      Map<Integer, Double> weights = new HashMap<>();
      sample.notes.forEach(note -> weights.put(key.applyAsInt(note), 1.0));
      sum += new Chord(weights).likeness(sample.heard);
    }
    return sum / Math.max(1, some.size());
  }
}
