package undula.alignment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import undula.music.Pitch;
import undula.score.Score;
import undula.score.ScoreNote;

/** Finds the octave in which each part sounds, which chroma cannot tell. */
final class Octaves {
  private static final int MOST_OCTAVES = 2;
  private static final int ROUNDS = 2;
  private static final int MOST_SAMPLES = 600;
  private static final double SAMPLE_S = 0.1;
  private static final int SAMPLE_STEPS = 3;
  private static final int HARMONICS = 12;
  private static final double POWER_ROLL_OFF = 0.8;
  // What each octave of a move must add to the cosine.
  private static final double LEAST_GAIN = 0.01;
  private static final double LEAST_GAIN_AGAINST_USER = 0.04;
  // A lower octave also covers more of the sound that the score lacks.
  private static final double COMPLETE_LIKENESS = 0.7;
  private static final double GAIN_PER_MISSING_LIKENESS = 0.2;

  /** The spectrum at one time, as a unit vector, and the notes that should sound in it. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Sample(float[] loudness, List<ScoreNote> notes) {}

  private final List<Sample> samples = new ArrayList<>();
  private final int keyShift;
  private final double leastGain;
  private int[] shifts;

  private Octaves(int parts, int keyShift, boolean given) {
    this.keyShift = keyShift;
    leastGain = given ? LEAST_GAIN_AGAINST_USER : LEAST_GAIN;
    shifts = new int[parts];
    Arrays.fill(shifts, keyShift);
  }

  /**
   * For each part, the semitones by which it sounds above the score.
   *
   * @param keyShift the same, but for whole octaves
   * @param given whether the user has said that shift, so that only clear evidence moves a part
   */
  static int[] shifts(
      Score score, Semitones semitones, List<Take> takes, int keyShift, boolean given) {
    Octaves octaves = new Octaves(score.partNames().size(), keyShift, given);
    double totalS = takes.stream().mapToDouble(Take::durationS).sum();
    double stepS = Math.max(SAMPLE_S, totalS / MOST_SAMPLES);
    for (Take take : takes) {
      octaves.sample(score.played(take.stretchesS()), semitones, take, stepS / take.slowness());
    }
    List<Integer> all = IntStream.range(0, octaves.shifts.length).boxed().toList();
    if (!given) {
      octaves.move(all);
    }
    for (int round = 0; round < ROUNDS; round++) {
      all.forEach(part -> octaves.move(List.of(part)));
    }
    return octaves.shifts;
  }

  private void sample(List<ScoreNote> notes, Semitones semitones, Take take, double stepS) {
    List<ScoreNote> sounding = new ArrayList<>();
    int next = 0;
    for (int count = 0; next < notes.size() || !sounding.isEmpty(); count++) {
      double atS = (count + 0.5) * stepS;
      for (; next < notes.size() && notes.get(next).startS() <= atS; next++) {
        sounding.add(notes.get(next));
      }
      sounding.removeIf(note -> note.endS() <= atS);
      if (take.holds(atS)) {
        int first = (int) (take.heardS(atS) / Semitones.HOP_S);
        float[] sum = new float[Semitones.COUNT];
        IntStream.range(first, first + SAMPLE_STEPS)
            .forEach(step -> Vectors.add(sum, semitones.at(step)));
        samples.add(new Sample(Vectors.unit(sum), List.copyOf(sounding)));
      }
    }
  }

  /** Moves some parts together, if that makes the spectrum clearly more like theirs. */
  private void move(List<Integer> parts) {
    List<Sample> own =
        samples.stream()
            .filter(sample -> sample.notes.stream().anyMatch(note -> parts.contains(note.part())))
            .toList();
    int[] now = shifts;
    double most = likeness(own, now);
    double cost = leastGain + GAIN_PER_MISSING_LIKENESS * Math.max(0, COMPLETE_LIKENESS - most);
    for (int octaves = -MOST_OCTAVES; octaves <= MOST_OCTAVES; octaves++) {
      int[] tried = now.clone();
      for (int part : parts) {
        tried[part] += 12 * octaves;
      }
      boolean possible =
          Arrays.stream(tried).allMatch(shift -> Math.abs(shift - keyShift) <= 12 * MOST_OCTAVES);
      double worth = octaves != 0 && possible ? likeness(own, tried) - cost * Math.abs(octaves) : 0;
      if (worth > most) {
        most = worth;
        shifts = tried;
      }
    }
  }

  /** The mean cosine of the spectra and their notes' harmonics, whose powers add. */
  private static double likeness(List<Sample> some, int[] tried) {
    double[] powers =
        IntStream.rangeClosed(1, HARMONICS)
            .mapToDouble(h -> Math.pow(h, -POWER_ROLL_OFF))
            .toArray();
    double[] aboveSemitones =
        IntStream.rangeClosed(1, HARMONICS)
            .mapToDouble(h -> Pitch.harmonicCents(h) / 100)
            .toArray();
    double sum = 0;
    for (Sample sample : some) {
      float[] expected = new float[Semitones.COUNT];
      for (ScoreNote note : sample.notes) {
        for (int h = 0; h < HARMONICS; h++) {
          Semitones.spread(
              expected, note.midi() + tried[note.part()] + aboveSemitones[h], powers[h]);
        }
      }
      for (int i = 0; i < expected.length; i++) {
        expected[i] = (float) Math.sqrt(expected[i]);
      }
      sum += Vectors.dot(sample.loudness, Vectors.unit(expected));
    }
    return sum / Math.max(1, some.size());
  }
}
