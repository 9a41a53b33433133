package undula.alignment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import undula.score.Score;
import undula.score.ScoreNote;
import undula.signal.Workers;

/** Finds the key and the tempo in which a score is played, and whether it is played at all. */
final class KeySearch {
  private static final List<Double> SLOWNESSES = List.of(1.0, 2.5, 0.4);
  // A scale up and down is the same backwards, and leads nothing.
  private static final double SURE_GAIN_PER_STEP = 0.34;
  // About one wrong score in 40 leads by this much on 13 s, and few of those by half as much again.
  private static final double LEAST_LEAD = 3.5;
  private static final double LEAST_LEAD_PER_STEP = 0.04;
  private static final double WEAK_LEADS = 1.5;
  // Tunes return to their notes, so a right score also fits backwards in part.
  private static final double BACKWARDS_SHARE = 0.75;
  private static final Comparator<Trial> BY_GAIN = Comparator.comparingDouble(Trial::gain);

  /**
   * One key at one tempo.
   *
   * @param shift semitones by which the recording lies above the score, but for octaves
   * @param slowness the seconds heard for one second of the score
   * @param gain in steps of perfect fit
   * @param steps those that follow the score
   */
  record Trial(int shift, double slowness, double gain, double steps) {}

  /** The best trial, and the gains that show chance: in the other keys, and played backwards. */
  record Fit(Trial trial, double otherKeysGain, double backwardsGain) {
    boolean isSure() {
      return trial.gain > SURE_GAIN_PER_STEP * trial.steps;
    }

    boolean convinces() {
      return isSure() || leads(1);
    }

    boolean isWeak() {
      return !isSure() && !leads(WEAK_LEADS);
    }

    private boolean leads(double times) {
      double least = times * (LEAST_LEAD + LEAST_LEAD_PER_STEP * trial.steps);
      return trial.gain - otherKeysGain > least
          && trial.gain - backwardsGain > BACKWARDS_SHARE * least;
    }
  }

  private final Score score;
  private final List<float[]> heard;

  KeySearch(Score score, List<float[]> heard) {
    this.score = score;
    this.heard = heard;
  }

  /** Among some keys. */
  Fit best(List<Integer> allowedShifts) {
    List<Trial> trials = new ArrayList<>();
    for (double slowness : SLOWNESSES) {
      ScoreChroma written = new ScoreChroma(score, slowness, 0);
      List<Trial> loose =
          Workers.map(allowedShifts, shift -> trial(written, shift, TimeWarp.ANY_TEMPO));
      trials.add(Collections.max(loose, BY_GAIN));
    }
    Trial best = Collections.max(Workers.map(trials, this::atItsTempo), BY_GAIN);
    ScoreChroma written = new ScoreChroma(score, best.slowness, 0);
    // A tuning near the quarter tone also fits a semitone away.
    List<Integer> others = IntStream.rangeClosed(2, 10).map(up -> best.shift + up).boxed().toList();
    double chance =
        Collections.max(
            Workers.map(others, shift -> trial(written, shift, TimeWarp.KNOWN_TEMPO).gain));
    // One note or chord has no order.
    boolean ordered =
        score.notes().stream().mapToDouble(ScoreNote::startS).distinct().limit(2).count() > 1;
    double backwards =
        !ordered ? 0 : new ChromaPath(written, reversed(), best.shift, TimeWarp.KNOWN_TEMPO).gain();
    return new Fit(best, chance, backwards);
  }

  private List<float[]> reversed() {
    List<float[]> reversed = new ArrayList<>(heard);
    Collections.reverse(reversed);
    return reversed;
  }

  /** A loose path tells the tempo, and a strict one at that tempo tells the fit. */
  private Trial atItsTempo(Trial loose) {
    ScoreChroma written = new ScoreChroma(score, loose.slowness, 0);
    Trial strict = trial(written, loose.shift, TimeWarp.KNOWN_TEMPO);
    return new Trial(loose.shift, loose.slowness, strict.gain, strict.steps);
  }

  private Trial trial(ScoreChroma written, int shift, float[] moveCosts) {
    ChromaPath path = new ChromaPath(written, heard, shift, moveCosts);
    List<Take> takes = path.takes();
    double guess = Chroma.STEP_S / written.placeS;
    Optional<Take> longest = takes.stream().max(Comparator.comparingDouble(Take::durationS));
    return new Trial(
        shift,
        Math.max(guess / 4, Math.min(4 * guess, longest.map(Take::slowness).orElse(guess))),
        path.gain(),
        takes.stream().mapToDouble(Take::durationS).sum() / Chroma.STEP_S);
  }
}
