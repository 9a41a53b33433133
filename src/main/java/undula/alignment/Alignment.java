package undula.alignment;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import undula.alignment.PitchPeaks.Peak;
import undula.music.Pitch;
import undula.music.Settings;
import undula.score.Score;
import undula.signal.Range;
import undula.signal.Spool;
import undula.signal.UnusableInput;

/** Where a score's notes lie in a recording. */
public final class Alignment {
  public static final int MOST_SEMITONES = 24;

  private static final String MISFIT = "the score does not fit the sound";
  private static final String TOO_SHORT =
      "; a few seconds may be too little to tell, so give a longer excerpt, or no score";
  private static final int MOST_LISTED = 5;
  // A tuning near the quarter tone may be counted from either side.
  private static final double SAME_KEY_CENTS = 70;
  static final List<Integer> ALL_KEYS = List.of(0, -1, 1, -2, 2, -3, 3, -4, 4, -5, 5, -6);

  private final ScoreAligner.Result result;
  private final List<String> warnings;

  private Alignment(ScoreAligner.Result result, List<String> warnings) {
    this.result = result;
    this.warnings = warnings;
  }

  /**
   * Aligns a score with a recording.
   *
   * @param transposition the semitones that the recording lies above the score; empty to find them
   * @throws IllegalArgumentException if the score does not fit the recording
   */
  public static Alignment of(
      Score score, Spool spool, Settings settings, OptionalInt transposition) {
    return of(
        score, PitchPeaks.of(spool, settings), Pitch.cents(settings.get(Pitch.A4)), transposition);
  }

  /** Takes the user's A, from which the transposition is counted, above 440 Hz. */
  static Alignment of(
      Score score, List<List<Peak>> peaks, double a4Cents, OptionalInt transposition) {
    PitchActivity activity =
        new PitchActivity(peaks, ScoreChords.voices(score), PitchActivity.KEYS);
    ScoreAligner aligner = new ScoreAligner(score, activity);
    if (aligner.soundingS() == 0) {
      throw new UnusableInput(MISFIT + ": the recording is silent, or has no notes");
    }
    String advice = aligner.soundingS() < ScoreAligner.CONVINCING_S ? TOO_SHORT : "";
    double sharpCents = activity.tuningCents() - a4Cents;
    KeySearch.Fit fit =
        aligner
            .fit(keys(transposition, sharpCents), transposition.isPresent())
            .orElseThrow(
                () ->
                    new UnusableInput(MISFIT + cause(aligner, transposition, sharpCents) + advice));
    List<Take> takes = aligner.takes(fit.trial());
    if (!aligner.suffice(takes)) {
      long percent = Math.round(100 * aligner.fittingShare(takes));
      throw new UnusableInput(
          MISFIT + ": only " + percent + " % of it is like a passage of the score" + advice);
    }
    ScoreAligner.Result result =
        aligner.placed(takes, fit.trial().shift(), transposition.isPresent());
    List<String> warnings =
        new ArrayList<>(result.transposition().remarks(score, transposition, a4Cents));
    if (fit.isWeak()) {
      warnings.add(
          "the score fits the sound only weakly; check that it is the right one, and where its notes lie");
    }
    return new Alignment(result, List.copyOf(warnings));
  }

  /** The shifts to try, when the recording's keys lie some cents above those of the user's A. */
  private static List<Integer> keys(OptionalInt transposition, double sharpCents) {
    if (transposition.isEmpty()) {
      return ALL_KEYS;
    }
    double cents = 100 * transposition.getAsInt() - sharpCents;
    return IntStream.rangeClosed(
            (int) Math.ceil((cents - SAME_KEY_CENTS) / 100),
            (int) Math.floor((cents + SAME_KEY_CENTS) / 100))
        .boxed()
        .toList();
  }

  private static String cause(ScoreAligner aligner, OptionalInt transposition, double sharpCents) {
    Optional<KeySearch.Fit> other =
        transposition.isPresent() ? aligner.fit(ALL_KEYS, false) : Optional.empty();
    return other
        .map(fit -> Math.round(fit.trial().shift() + sharpCents / 100))
        .map(
            found ->
                " with --transpose " + transposition.getAsInt() + ", but it does with " + found)
        .orElse(": they are no more alike than by chance");
  }

  private static Optional<String> strange(List<Range> strangeS, DoubleUnaryOperator fileS) {
    String times =
        strangeS.stream()
            .limit(MOST_LISTED)
            .map(
                range ->
                    Math.round(fileS.applyAsDouble(range.from()))
                        + " to "
                        + Math.round(fileS.applyAsDouble(range.to()))
                        + " s")
            .collect(Collectors.joining(", "));
    String more = strangeS.size() > MOST_LISTED ? " and more" : "";
    return Optional.of(MISFIT + " from " + times + more + "; no notes are listed there")
        .filter(text -> !strangeS.isEmpty());
  }

  /** In order of time. */
  public List<Placed> notes() {
    return result.notes();
  }

  /** Takes what maps a time of the sound that was aligned to the time of its file. */
  public List<String> warnings(DoubleUnaryOperator fileS) {
    return Stream.concat(warnings.stream(), strange(result.strangeS(), fileS).stream()).toList();
  }

  /** The pitch that a note is expected at, in cents above A = 440 Hz. */
  public double cents(Placed placed) {
    return result.transposition().cents(placed.note());
  }
}
