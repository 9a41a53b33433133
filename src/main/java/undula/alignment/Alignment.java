package undula.alignment;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import undula.dsp.Range;
import undula.dsp.Span;
import undula.dsp.Spool;
import undula.dsp.Workers;
import undula.music.Curve;
import undula.music.Pitch;
import undula.music.Settings;
import undula.score.Score;
import undula.score.ScoreNote;

/**
 * Where a score's notes lie in a recording.
 *
 * @param notes in order of time
 * @param tuningCents how far the recording lies above the score at A = 440 Hz
 * @param strangeS the stretches in which something else sounds
 */
public record Alignment(List<Placed> notes, double tuningCents, List<Range> strangeS) {
  public static final int MOST_SEMITONES = 24;

  private static final int MOST_LISTED = 5;
  private static final double USUAL_TUNING_CENTS = 50;

  // A = 392 to 466 Hz, the likeliest first.
  private static final List<Integer> SHIFTS = List.of(0, -1, 1, -2);
  private static final List<Double> SLOWNESSES = List.of(1.0, 2.5, 0.4);
  private static final List<Integer> NEAR_KEYS = List.of(2, 5, -5, -2);
  private static final int TRIAL_STEPS = 900;
  // For each step that fits. Right scores gain and lead by 0.2 to 0.3; wrong ones lead by under
  // 0.05.
  private static final double LEAST_LEAD = 0.07;
  private static final double SURE_GAIN = 0.25;
  private static final String MISFIT = "the score does not fit the sound: ";
  private static final double LEAST_FITTING_SHARE = 0.5;
  private static final double LEAST_STRANGE_S = 2;
  private static final double CONVINCING_S = 8;
  private static final int CONVINCING_ONSETS = 5;
  private static final double NEARLY_ALL = 0.75;
  private static final double EDGE_S = 1.5;

  private record Trial(int shift, double slowness, double gain, double steps) {}

  /**
   * Aligns a score.
   *
   * @throws IllegalArgumentException if it does not fit the recording
   */
  public static Alignment of(Score score, Spool spool, OptionalInt transposition) {
    try {
      return of(score, spool, new Semitones(spool, false));
    } catch (IllegalArgumentException misfit) {
      // A singer's vibrato spends more time in the neighbouring semitones than in its own.
      return of(score, spool, new Semitones(spool, true));
    }
  }

  private static Alignment of(Score score, Spool spool, Semitones semitones) {
    List<float[]> heard = ChromaPath.heard(semitones);
    int from = Math.max(0, (heard.size() - TRIAL_STEPS) / 2);
    Trial best =
        fitting(score, heard.subList(from, heard.size() - from))
            .or(() -> from > 0 ? fitting(score, heard) : Optional.empty())
            .orElseThrow(
                () ->
                    new IllegalArgumentException(MISFIT + "they are no more alike than by chance"));
    List<Take> takes =
        new ChromaPath(score, heard, best.shift, best.slowness, ChromaPath.KNOWN_TEMPO)
            .takes().stream().filter(take -> convinces(take, score, heard)).toList();
    checkFit(score, heard, takes);
    List<Placed> notes = new ArrayList<>();
    for (int i = 0; i < takes.size(); i++) {
      Range timeS = takes.get(i).timeS();
      double fromS =
          Math.max(
              timeS.from() - EDGE_S,
              i == 0 ? 0 : (takes.get(i - 1).timeS().to() + timeS.from()) / 2);
      double toS =
          Math.min(
              timeS.to() + EDGE_S,
              i + 1 == takes.size()
                  ? Curve.timeS(spool.frames())
                  : (takes.get(i + 1).timeS().from() + timeS.to()) / 2);
      Span steps = new Span((int) (fromS / Semitones.HOP_S), (int) (toS / Semitones.HOP_S));
      notes.addAll(new TakeNotes(score, semitones, best.shift, takes.get(i), steps).placed());
    }
    notes.sort(Comparator.comparingInt(note -> note.frames().from()));
    return new Alignment(
        notes, 100 * best.shift + semitones.tuningCents(), strange(heard, notes, takes));
  }

  /** The same score in other keys shows how well one that is not played can be made to fit. */
  private static Optional<Trial> fitting(Score score, List<float[]> heard) {
    Trial best = best(score, heard);
    double chance =
        Collections.max(
            Workers.map(
                NEAR_KEYS, apart -> trial(score, heard, best.shift + apart, best.slowness).gain));
    return Optional.of(best)
        .filter(
            trial ->
                trial.gain - chance > LEAST_LEAD * trial.steps
                    || trial.gain > SURE_GAIN * trial.steps);
  }

  private static Trial best(Score score, List<float[]> heard) {
    Comparator<Trial> byGain = Comparator.comparingDouble(Trial::gain);
    Trial usual =
        Collections.max(Workers.map(SHIFTS, shift -> trial(score, heard, shift, 1)), byGain);
    List<Trial> trials = new ArrayList<>(List.of(usual));
    trials.addAll(
        Workers.map(
            SLOWNESSES.subList(1, SLOWNESSES.size()),
            slowness -> trial(score, heard, usual.shift, slowness)));
    return Collections.max(trials, byGain);
  }

  /** A loose path tells the tempo, and a strict one at that tempo tells the fit. */
  private static Trial trial(Score score, List<float[]> heard, int shift, double guess) {
    Optional<Take> longest =
        new ChromaPath(score, heard, shift, guess, ChromaPath.ANY_TEMPO)
            .takes().stream().max(Comparator.comparingDouble(Take::durationS));
    double slowness =
        Math.max(guess / 4, Math.min(4 * guess, longest.map(Take::slowness).orElse(guess)));
    ChromaPath path = new ChromaPath(score, heard, shift, slowness, ChromaPath.KNOWN_TEMPO);
    return new Trial(
        shift,
        slowness,
        path.gain(),
        path.takes().stream().mapToDouble(Take::durationS).sum() / ChromaPath.STEP_S);
  }

  private static boolean sounds(float[] chroma) {
    return chroma[Vectors.CHROMA] < 0.3;
  }

  private static double soundingS(List<float[]> heard) {
    return ChromaPath.STEP_S * heard.stream().filter(Alignment::sounds).count();
  }

  /** A few seconds, or a few chords, of any tonal music can be found in most scores. */
  private static boolean convinces(Take take, Score score, List<float[]> heard) {
    double playedS = take.durationS() / take.slowness();
    double onsets =
        score.played(take.stretchesS()).stream()
            .mapToDouble(ScoreNote::startS)
            .filter(take::holds)
            .distinct()
            .count();
    return (onsets >= CONVINCING_ONSETS || playedS > NEARLY_ALL * score.durationS())
        && take.durationS() > Math.min(CONVINCING_S, NEARLY_ALL * soundingS(heard));
  }

  /** Either most of the sound is in the score, or most of the score is in the sound. */
  private static void checkFit(Score score, List<float[]> heard, List<Take> takes) {
    double soundingS = soundingS(heard);
    double fittingS = takes.stream().mapToDouble(Take::durationS).sum();
    double playedS =
        takes.stream().mapToDouble(take -> take.durationS() / take.slowness()).max().orElse(0);
    if (takes.isEmpty()
        || (fittingS < LEAST_FITTING_SHARE * soundingS
            && playedS < LEAST_FITTING_SHARE * score.durationS())) {
      long percent = Math.round(100 * fittingS / Math.max(ChromaPath.STEP_S, soundingS));
      throw new IllegalArgumentException(
          MISFIT + "only " + percent + " % of it is like a passage of the score");
    }
  }

  private static List<Range> strange(List<float[]> heard, List<Placed> notes, List<Take> takes) {
    BitSet fitting = new BitSet();
    int framesPerStep = ChromaPath.STEPS * Semitones.HOP_FRAMES;
    notes.forEach(
        note ->
            fitting.set(
                note.frames().from() / framesPerStep, note.frames().to() / framesPerStep + 1));
    takes.forEach(
        take ->
            fitting.set(
                (int) (take.timeS().from() / ChromaPath.STEP_S),
                (int) (take.timeS().to() / ChromaPath.STEP_S)));
    return Span.where(heard.size(), step -> !fitting.get(step)).stream()
        .filter(run -> soundingS(heard.subList(run.from(), run.to())) > LEAST_STRANGE_S)
        .map(run -> new Range(run.from() * ChromaPath.STEP_S, run.to() * ChromaPath.STEP_S))
        .toList();
  }

  public List<String> warnings(Settings settings) {
    List<String> warnings = new ArrayList<>();
    List<Range> strange = strangeS();
    if (!strange.isEmpty()) {
      String times =
          strange.stream()
              .limit(MOST_LISTED)
              .map(range -> Math.round(range.from()) + " to " + Math.round(range.to()) + " s")
              .collect(Collectors.joining(", "));
      warnings.add(
          "the score does not fit the sound from "
              + times
              + (strange.size() > MOST_LISTED ? " and more" : "")
              + "; no notes are listed there");
    }
    if (Math.abs(tuningCents() - Pitch.cents(settings.get(Pitch.A4))) > USUAL_TUNING_CENTS) {
      long hz = Math.round(Pitch.hz(tuningCents()));
      warnings.add(
          "it is tuned to about A = "
              + hz
              + " Hz; with --a4 "
              + hz
              + " the notes get the score's names");
    }
    return warnings;
  }

  /** The pitch that a note is expected at, in cents above A = 440 Hz. */
  public double cents(Placed placed) {
    return placed.note().cents() + tuningCents;
  }
}
