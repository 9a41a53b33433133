package undula.alignment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import undula.music.Pitch;
import undula.music.Settings;
import undula.pipeline.network.NetworkTracks;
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
  private static final List<Integer> ALL_KEYS = List.of(0, -1, 1, -2, 2, -3, 3, -4, 4, -5, 5, -6);

  private record Candidate(ScoreAligner aligner, KeySearch.Fit fit) {}

  private final ScoreAligner.Result result;
  private final List<String> warnings;

  private Alignment(ScoreAligner.Result result, List<String> warnings) {
    this.result = result;
    this.warnings = warnings;
  }

  /**
   * Aligns a score with the mix, or with its soloist if that fits better.
   *
   * @param transposition the semitones that the recording lies above the score; empty to find them
   * @throws IllegalArgumentException if the score does not fit the recording
   */
  public static Alignment of(
      Score score, Spool spool, Settings settings, OptionalInt transposition) {
    NetworkTracks tracks = new NetworkTracks(spool, settings);
    double a4Cents = Pitch.cents(settings.get(Pitch.A4));
    ScoreAligner mix = new ScoreAligner(score, Semitones.of(spool, tracks));
    if (mix.soundingS() == 0) {
      throw new UnusableInput(MISFIT + ": the recording is silent");
    }
    String advice = mix.soundingS() < ScoreAligner.CONVINCING_S ? TOO_SHORT : "";
    List<Candidate> candidates = candidates(mix, tracks, transposition, a4Cents);
    if (candidates.isEmpty()) {
      throw new UnusableInput(MISFIT + cause(mix, tracks, transposition, a4Cents) + advice);
    }
    double mostShare = 0;
    for (Candidate each : candidates) {
      List<Take> takes = each.aligner.takes(each.fit.trial());
      if (each.aligner.suffice(takes)) {
        ScoreAligner.Result result =
            each.aligner.placed(takes, each.fit.trial().shift(), transposition.isPresent());
        List<String> warnings =
            new ArrayList<>(result.transposition().remarks(score, transposition, a4Cents));
        if (each.fit.isWeak()) {
          warnings.add(
              "the score fits the sound only weakly; check that it is the right one, and where its notes lie");
        }

        return new Alignment(result, List.copyOf(warnings));
      }
      mostShare = Math.max(mostShare, each.aligner.fittingShare(takes));
    }
    throw new UnusableInput(
        MISFIT
            + ": only "
            + Math.round(100 * mostShare)
            + " % of it is like a passage of the score"
            + advice);
  }

  /** The spectra that fit better than chance, from the best down. */
  private static List<Candidate> candidates(
      ScoreAligner mix, NetworkTracks tracks, OptionalInt transposition, double a4Cents) {
    List<Candidate> candidates = new ArrayList<>();
    candidate(mix, transposition, a4Cents).ifPresent(candidates::add);
    if (candidates.stream().noneMatch(each -> each.fit.isSure())) {
      candidate(mix.ofSoloist(tracks), transposition, a4Cents).ifPresent(candidates::add);
    }
    candidates.sort(Comparator.comparingDouble(each -> -each.fit.trial().gain()));
    return candidates;
  }

  private static Optional<Candidate> candidate(
      ScoreAligner aligner, OptionalInt transposition, double a4Cents) {
    List<Integer> shifts = ALL_KEYS;
    if (transposition.isPresent()) {
      double cents = 100 * transposition.getAsInt() + a4Cents - aligner.tuningCents();
      shifts =
          IntStream.rangeClosed(
                  (int) Math.ceil((cents - SAME_KEY_CENTS) / 100),
                  (int) Math.floor((cents + SAME_KEY_CENTS) / 100))
              .boxed()
              .toList();
    }
    return aligner.fit(shifts).map(fit -> new Candidate(aligner, fit));
  }

  private static String cause(
      ScoreAligner mix, NetworkTracks tracks, OptionalInt transposition, double a4Cents) {
    return transposition.stream()
        .boxed()
        .flatMap(given -> candidates(mix, tracks, OptionalInt.empty(), a4Cents).stream())
        .findFirst()
        .map(
            other ->
                Transposition.named(
                    other.fit.trial().shift(), other.aligner.tuningCents(), a4Cents))
        .map(
            semitones ->
                " with --transpose " + transposition.getAsInt() + ", but it does with " + semitones)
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
