package undula.alignment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import undula.score.Score;
import undula.signal.Range;
import undula.signal.Workers;

/** Finds the key, octaves and tempo in which a score is played, and whether it is played at all. */
final class KeySearch {
  /** Of a score or a recording. */
  static final double NEARLY_ALL = 0.75;

  private static final List<Double> SLOWNESSES = List.of(1.0, 2.5, 0.4);
  private static final Range POSSIBLE_SLOWNESS = new Range(0.2, 5);
  // So many of the best paths through the chroma are tried again with their octaves.
  private static final int REFINED_TRIALS = 4;
  // In steps of perfect fit. A theme may return in another key, and the written key is likelier.
  private static final double TRANSPOSITION_COST = 2;
  // The keys that share most notes with one, in which a wrong score fits about as well.
  private static final List<Integer> RELATED_KEYS = List.of(-7, -5, -2, 2, 5, 7);
  // Some wrong score gains the least of these even where none of the controls does. More than the
  // most is no chance: then the score has the passage in another key too, or it is a palindrome.
  private static final Range CHANCE_GAIN_PER_STEP = new Range(0.08, 0.33);
  // Longer notes give no more evidence, as their steps fit or fail together.
  private static final double INDEPENDENT_STEPS = 6;
  // What the ends of a take add to the variance of its gain.
  private static final double EDGE_STEPS = 10;
  // See bench/alignment-excerpts, in which about one wrong score in 300 reaches the first.
  private static final double LEAST_LEAD = 0.7;
  private static final double CLEAR_LEAD = 0.9;

  /**
   * One key at one tempo.
   *
   * @param shift semitones by which the recording lies above the score, but for octaves
   * @param shifts the same for each part, with its octaves
   * @param slowness the seconds heard for one second of the score
   * @param gain in steps of perfect fit
   */
  record Trial(int shift, List<Integer> shifts, double slowness, double gain, List<Take> takes) {}

  /** The best trial, and its gain above chance, over the root of the amount of evidence. */
  record Fit(Trial trial, double lead) {
    boolean convinces() {
      return lead > LEAST_LEAD;
    }

    boolean isWeak() {
      return lead < CLEAR_LEAD;
    }
  }

  private final Score score;
  private final int voices;
  private final List<PitchProfile> heard;
  private final boolean keyIsGiven;

  KeySearch(Score score, int voices, List<PitchProfile> heard, boolean keyIsGiven) {
    this.score = score;
    this.voices = voices;
    this.heard = heard;
    this.keyIsGiven = keyIsGiven;
  }

  /** Among some keys; empty if no passage is like the score in any. */
  Optional<Fit> best(List<Integer> allowedShifts) {
    List<Trial> rough = new ArrayList<>();
    for (double slowness : SLOWNESSES) {
      Reference chroma = ScoreChords.reference(score, slowness, ScoreChords::pitchClass);
      rough.addAll(Workers.map(allowedShifts, shift -> rough(chroma, shift, slowness)));
    }
    List<Trial> likeliest = bestFirst(rough).limit(REFINED_TRIALS).toList();
    return bestFirst(Workers.map(likeliest, this::refined)).findFirst().map(this::tested);
  }

  private static Stream<Trial> bestFirst(List<Trial> trials) {
    return trials.stream()
        .filter(trial -> !trial.takes.isEmpty())
        .sorted(
            Comparator.comparingDouble(
                trial -> (trial.shift == 0 ? 0 : TRANSPOSITION_COST) - trial.gain));
  }

  /** A loose path through the chroma, which tells the tempo and where the notes lie. */
  private Trial rough(Reference chroma, int shift, double slowness) {
    WarpPath path =
        new WarpPath(
            chroma,
            heard.stream().map(step -> step.chroma(shift, voices)).toList(),
            TimeWarp.ANY_TEMPO);
    return new Trial(shift, List.of(), slowness, path.gain(), path.takes());
  }

  /** A strict path at that tempo, with each part in its octave. */
  private Trial refined(Trial rough) {
    List<Integer> shifts = Octaves.shifts(score, heard, rough.takes, rough.shift, keyIsGiven);
    Take longest = Collections.max(rough.takes, Comparator.comparingDouble(Take::durationS));
    double slowness = POSSIBLE_SLOWNESS.clamp(longest.slowness());
    WarpPath path = ScoreChords.path(score, shifts, slowness, heard);
    return new Trial(rough.shift, shifts, slowness, path.gain(), path.takes());
  }

  /** Compares a trial with controls that should not fit: related keys, and the sound backwards. */
  private Fit tested(Trial trial) {
    double steps = trial.takes.stream().mapToDouble(Take::durationS).sum() / PitchProfile.STEP_S;
    double onsets = trial.takes.stream().mapToLong(take -> ScoreChords.onsets(score, take)).sum();
    // A few long notes are found somewhere in most scores, but are seldom a whole score by chance.
    boolean whole =
        trial.takes.stream().anyMatch(take -> ScoreChords.share(score, take) > NEARLY_ALL);
    double dependence = whole ? 1 : Math.max(1, steps / Math.max(1, onsets) / INDEPENDENT_STEPS);
    double spread = Math.sqrt(dependence * steps + EDGE_STEPS);
    // The controls take most of the time, and cannot make a fit any worse than this.
    Fit worst = new Fit(trial, (trial.gain - steps * CHANCE_GAIN_PER_STEP.to()) / spread);
    if (!worst.isWeak()) {
      return worst;
    }
    List<PitchProfile> backwards = new ArrayList<>(heard);
    Collections.reverse(backwards);
    List<Double> controls =
        new ArrayList<>(Workers.map(RELATED_KEYS, up -> control(trial, up, heard)));
    // One note or chord has no order.
    controls.add(onsets == 0 ? 0 : control(trial, 0, backwards));
    double chance = steps * CHANCE_GAIN_PER_STEP.clamp(Collections.max(controls) / steps);
    return new Fit(trial, (trial.gain - chance) / spread);
  }

  private double control(Trial trial, int upSemitones, List<PitchProfile> steps) {
    List<Integer> shifts = trial.shifts.stream().map(shift -> shift + upSemitones).toList();
    return ScoreChords.path(score, shifts, trial.slowness, steps).gain();
  }
}
