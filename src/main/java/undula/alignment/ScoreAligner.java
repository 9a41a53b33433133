package undula.alignment;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import undula.pipeline.network.NetworkTracks;
import undula.score.Score;
import undula.score.ScoreNote;
import undula.signal.Range;
import undula.signal.Span;

/** Aligns a score with one spectrum of a recording: that of the mix, or the soloist's. */
final class ScoreAligner {
  /** With less sound or score, a chance likeness is hard to rule out. */
  static final double CONVINCING_S = 8;

  private static final int TRIAL_STEPS = 600;
  // Where in the recording the key is looked for, until it is found.
  private static final List<Double> TRIAL_PLACES = List.of(0.5, 0.15, 0.85, 0.0, 1.0, 0.33, 0.67);
  private static final double LEAST_FITTING_SHARE = 0.5;
  private static final double LEAST_STRANGE_S = 2;
  private static final int CONVINCING_ONSETS = 5;
  private static final double NEARLY_ALL = 0.75;
  private static final double EDGE_S = 1.5;

  // Of the trial's gain for each step. Where the music fits clearly, what fits less is other music.
  private static final double DEMANDED_SHARE = 0.35;
  private static final double MOST_DEMANDED_GAIN = 0.1;

  /**
   * What an alignment gives.
   *
   * @param notes in order of time
   * @param strangeS the stretches in which something else sounds
   */
  record Result(List<Placed> notes, Transposition transposition, List<Range> strangeS) {}

  private final Score score;
  private final Semitones mix;
  private final Semitones semitones;
  private final List<float[]> heard;
  private final double soundingS;

  /** From the first note to the end of the last. */
  private final double writtenS;

  ScoreAligner(Score score, Semitones mix) {
    this(score, mix, mix);
  }

  private ScoreAligner(Score score, Semitones mix, Semitones semitones) {
    this.mix = mix;
    this.score = score;
    this.semitones = semitones;
    heard = Chroma.of(semitones);
    soundingS = Chroma.soundingS(heard);
    writtenS =
        score.notes().stream().mapToDouble(ScoreNote::endS).max().orElse(0)
            - score.notes().stream().mapToDouble(ScoreNote::startS).min().orElse(0);
  }

  ScoreAligner ofSoloist(NetworkTracks tracks) {
    return new ScoreAligner(score, mix, SoloistSemitones.of(mix, tracks));
  }

  double soundingS() {
    return soundingS;
  }

  double tuningCents() {
    return semitones.tuningCents();
  }

  /** The first excerpt's fit that is better than chance. */
  Optional<KeySearch.Fit> fit(List<Integer> allowedShifts) {
    int spare = Math.max(0, heard.size() - TRIAL_STEPS);
    return TRIAL_PLACES.stream()
        .limit(1 + (2L * spare + TRIAL_STEPS - 1) / TRIAL_STEPS)
        .map(share -> (int) (share * spare))
        .map(from -> heard.subList(from, from + heard.size() - spare))
        .map(excerpt -> new KeySearch(score, excerpt).best(allowedShifts))
        .filter(KeySearch.Fit::convinces)
        .findFirst();
  }

  /** The stretches of the whole recording that follow the score in a key. */
  List<Take> takes(KeySearch.Trial key) {
    double demanded = Math.min(MOST_DEMANDED_GAIN, DEMANDED_SHARE * key.gain() / key.steps());
    ScoreChroma written = new ScoreChroma(score, key.slowness(), demanded);
    return new ChromaPath(written, heard, key.shift(), TimeWarp.KNOWN_TEMPO)
        .takes().stream().filter(this::convinces).toList();
  }

  Result placed(List<Take> takes, int keyShift, boolean keyIsGiven) {
    // On the soloist's harmonics alone, every other part would be drawn up to those.
    int[] shifts =
        Octaves.shifts(
            score, score.partNames().size() > 1 ? mix : semitones, takes, keyShift, keyIsGiven);
    List<Placed> notes = new ArrayList<>();
    for (int i = 0; i < takes.size(); i++) {
      notes.addAll(new TakeNotes(score, semitones, shifts, takes.get(i), room(takes, i)).placed());
    }
    notes.sort(Comparator.comparingInt(note -> note.frames().from()));
    return new Result(
        notes,
        new Transposition(tuningCents(), IntStream.of(shifts).boxed().toList()),
        strange(notes, takes));
  }

  /** The steps in which the notes of a take may lie. */
  private Span room(List<Take> takes, int index) {
    Range timeS = takes.get(index).timeS();
    double earliestS = index == 0 ? 0 : (takes.get(index - 1).timeS().to() + timeS.from()) / 2;
    double latestS =
        index + 1 == takes.size()
            ? semitones.steps() * Semitones.HOP_S
            : (takes.get(index + 1).timeS().from() + timeS.to()) / 2;
    return new Span(
        (int) (Math.max(timeS.from() - EDGE_S, earliestS) / Semitones.HOP_S),
        (int) (Math.min(timeS.to() + EDGE_S, latestS) / Semitones.HOP_S));
  }

  /** A few seconds, or a few chords, of any tonal music can be found in most scores. */
  private boolean convinces(Take take) {
    double playedS = take.durationS() / take.slowness();
    double onsets =
        score.played(take.stretchesS()).stream()
            .mapToDouble(ScoreNote::startS)
            .filter(take::holds)
            .distinct()
            .count();
    return (onsets >= CONVINCING_ONSETS || playedS > NEARLY_ALL * writtenS)
        && take.durationS() > Math.min(CONVINCING_S, NEARLY_ALL * soundingS);
  }

  /** Either most of the sound is in the score, or most of the score is in the sound. */
  boolean suffice(List<Take> takes) {
    return fittingShare(takes) >= LEAST_FITTING_SHARE
        || takes.stream()
            .anyMatch(take -> take.durationS() / take.slowness() >= LEAST_FITTING_SHARE * writtenS);
  }

  double fittingShare(List<Take> takes) {
    return takes.stream().mapToDouble(Take::durationS).sum() / Math.max(Chroma.STEP_S, soundingS);
  }

  private List<Range> strange(List<Placed> notes, List<Take> takes) {
    BitSet fitting = new BitSet();
    int framesPerStep = Chroma.STEPS * Semitones.HOP_FRAMES;
    notes.forEach(
        note ->
            fitting.set(
                note.frames().from() / framesPerStep, note.frames().to() / framesPerStep + 1));
    takes.forEach(
        take ->
            fitting.set(
                (int) (take.timeS().from() / Chroma.STEP_S),
                (int) (take.timeS().to() / Chroma.STEP_S)));
    return Span.where(heard.size(), step -> !fitting.get(step)).stream()
        .filter(run -> Chroma.soundingS(heard.subList(run.from(), run.to())) > LEAST_STRANGE_S)
        .map(run -> new Range(run.from() * Chroma.STEP_S, run.to() * Chroma.STEP_S))
        .toList();
  }
}
