package undula.alignment;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import undula.pipeline.network.Posteriorgram;
import undula.score.Score;
import undula.signal.Range;
import undula.signal.Span;

/** Finds the stretches of a recording that follow a score, and places their notes. */
final class ScoreAligner {
  /** With less sound or score, a chance likeness is hard to rule out. */
  static final double CONVINCING_S = 8;

  private static final int TRIAL_STEPS = 600;
  // Where in the recording the key is looked for, until it is found.
  private static final List<Double> TRIAL_PLACES = List.of(0.5, 0.15, 0.85, 0.0, 1.0, 0.33, 0.67);
  private static final double LEAST_FITTING_SHARE = 0.5;
  private static final double LEAST_STRANGE_S = 2;
  private static final int CONVINCING_ONSETS = 5;

  private static final double EDGE_S = 1.5;

  /**
   * What an alignment gives.
   *
   * @param notes in order of time
   * @param strangeS the stretches in which something else sounds
   */
  record Result(List<Placed> notes, Transposition transposition, List<Range> strangeS) {}

  private final Score score;
  private final PitchActivity activity;

  private final List<PitchProfile> heard;
  private final double soundingS;

  ScoreAligner(Score score, PitchActivity activity) {
    this.score = score;
    this.activity = activity;
    heard = activity.steps();
    soundingS = PitchProfile.soundingS(heard);
  }

  double soundingS() {
    return soundingS;
  }

  /** The key in which the pitch classes of the whole recording are most like the score's. */
  int likeliestShift() {
    double[] sums = new double[PitchProfile.PITCH_CLASSES];
    for (PitchProfile step : heard) {
      for (int key = 0; key < step.values().length; key++) {
        sums[key % sums.length] += step.at(key);
      }
    }
    return Collections.max(
        Alignment.ALL_KEYS,
        Comparator.comparingDouble(
            shift ->
                score.notes().stream()
                    .mapToDouble(
                        note ->
                            (note.endS() - note.startS())
                                * sums[
                                    Math.floorMod(
                                        ScoreChords.pitchClass(note) + shift, sums.length)])
                    .sum()));
  }

  /** The first excerpt's fit that is better than chance. */
  Optional<KeySearch.Fit> fit(List<Integer> allowedShifts, boolean keyIsGiven) {
    int spare = Math.max(0, heard.size() - TRIAL_STEPS);
    return TRIAL_PLACES.stream()
        .limit(1 + (2L * spare + TRIAL_STEPS - 1) / TRIAL_STEPS)
        .map(share -> (int) (share * spare))
        .map(from -> heard.subList(from, from + heard.size() - spare))
        .flatMap(
            excerpt ->
                new KeySearch(score, activity.voices(), excerpt, keyIsGiven)
                    .best(allowedShifts).stream())
        .filter(KeySearch.Fit::convinces)
        .findFirst();
  }

  /** The stretches of the whole recording that follow the score in a key. */
  List<Take> takes(KeySearch.Trial key) {
    return ScoreChords.path(score, key.shifts(), key.slowness(), heard).takes().stream()
        .filter(this::convinces)
        .toList();
  }

  Result placed(List<Take> takes, int keyShift, boolean keyIsGiven) {
    List<Integer> shifts = Octaves.shifts(score, heard, takes, keyShift, keyIsGiven);
    List<Placed> notes = new ArrayList<>();
    for (int i = 0; i < takes.size(); i++) {
      notes.addAll(
          new TakeNotes(score, activity, ScoreChords.shifted(shifts), takes.get(i), room(takes, i))
              .placed());
    }
    notes.sort(Comparator.comparingInt(note -> note.frames().from()));
    return new Result(
        notes, new Transposition(activity.tuningCents(), shifts), strange(notes, takes));
  }

  /** The rows in which the notes of a take may lie. */
  private Span room(List<Take> takes, int index) {
    Range timeS = takes.get(index).timeS();
    double earliestS = index == 0 ? 0 : (takes.get(index - 1).timeS().to() + timeS.from()) / 2;
    double latestS =
        index + 1 == takes.size()
            ? activity.rows() * PitchActivity.ROW_S
            : (takes.get(index + 1).timeS().from() + timeS.to()) / 2;
    return new Span(
        (int) (Math.max(timeS.from() - EDGE_S, earliestS) / PitchActivity.ROW_S),
        (int) (Math.min(timeS.to() + EDGE_S, latestS) / PitchActivity.ROW_S));
  }

  /** A few seconds, or a few chords, of any tonal music can be found in most scores. */
  private boolean convinces(Take take) {

    return (ScoreChords.onsets(score, take) >= CONVINCING_ONSETS
            || ScoreChords.share(score, take) > KeySearch.NEARLY_ALL)
        && take.durationS() > Math.min(CONVINCING_S, KeySearch.NEARLY_ALL * soundingS);
  }

  /** Either most of the sound is in the score, or most of the score is in the sound. */
  boolean suffice(List<Take> takes) {
    return fittingShare(takes) >= LEAST_FITTING_SHARE
        || takes.stream().anyMatch(take -> ScoreChords.share(score, take) >= LEAST_FITTING_SHARE);
  }

  double fittingShare(List<Take> takes) {
    return takes.stream().mapToDouble(Take::durationS).sum()
        / Math.max(PitchProfile.STEP_S, soundingS);
  }

  private List<Range> strange(List<Placed> notes, List<Take> takes) {
    BitSet fitting = new BitSet();
    int framesPerStep = PitchProfile.STEP_ROWS * Posteriorgram.FRAMES_PER_ROW;
    notes.forEach(
        note ->
            fitting.set(
                note.frames().from() / framesPerStep, note.frames().to() / framesPerStep + 1));
    takes.forEach(
        take ->
            fitting.set(
                (int) (take.timeS().from() / PitchProfile.STEP_S),
                (int) (take.timeS().to() / PitchProfile.STEP_S)));
    return Span.where(heard.size(), step -> !fitting.get(step)).stream()
        .filter(
            run -> PitchProfile.soundingS(heard.subList(run.from(), run.to())) > LEAST_STRANGE_S)
        .map(run -> new Range(run.from() * PitchProfile.STEP_S, run.to() * PitchProfile.STEP_S))
        .toList();
  }
}
