package undula.alignment;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import undula.alignment.PitchPeaks.Peak;
import undula.music.Curve;
import undula.pipeline.network.Posteriorgram;
import undula.signal.Series;
import undula.signal.Span;

/**
 * What the network hears in a whole recording, in rows of 20 ms. A key is a MIDI number in the
 * recording's own tuning. Outside the recording nothing sounds.
 */
final class PitchActivity {
  static final double ROW_S = Curve.timeS(Posteriorgram.FRAMES_PER_ROW);
  static final int KEYS = 128;

  // Of a peak's salience, for one voice. The rest is the probability that anyone has the pitch.
  private static final double SOLOIST_SHARE = 0.75;
  // A moment sounds fully if it has this share of the salience of the recording's clear moments.
  private static final double FULL_SHARE = 0.7;
  private static final double CLEAR_QUANTILE = 0.8;
  private static final double LEAST_FULL_NORM = 0.25;
  // A pitch counts for the keys within this reach, and fully for those half a semitone nearer.
  private static final double REACH_SEMITONES = 0.75;
  // A singer may be a quarter tone away from the accompaniment.
  private static final double SOLOIST_LEEWAY_SEMITONES = 0.2;

  // A key that sounded so long ago is repeated, and no change of pitch shows its start.
  private static final int REPEAT_ROWS = 8;

  private final List<List<Peak>> rows;
  private final int voices;
  private final int keys;
  private final double tuningCents;
  private final double fullNorm;

  /**
   * Takes the peaks of each row.
   *
   * @param voices how many notes the music that is looked for has at a time. The fewer they are,
   *     the likelier it is that they are the soloist's
   * @param keys {@link #KEYS}, or 12 to take a pitch for its key in every octave
   */
  PitchActivity(List<List<Peak>> rows, int voices, int keys) {
    this.keys = keys;
    this.rows = rows;
    this.voices = voices;
    tuningCents = tuningCents(rows, voices);
    double[] norms =
        stepRows().mapToDouble(some -> PitchProfile.norm(saliences(some), voices)).toArray();
    fullNorm =
        rows.isEmpty()
            ? 1
            : Math.max(
                LEAST_FULL_NORM,
                FULL_SHARE * Series.quantile(norms, 0, norms.length, CLEAR_QUANTILE));
  }

  /** The circular mean of the distances from the semitones of A = 440 Hz. */
  static double tuningCents(List<List<Peak>> rows, int voices) {
    double cosine = 0;
    double sine = 0;
    for (List<Peak> row : rows) {
      for (Peak peak : row) {
        double weight = Math.pow(salience(peak, voices), 3);
        cosine += weight * Math.cos(2 * Math.PI * peak.midi());
        sine += weight * Math.sin(2 * Math.PI * peak.midi());
      }
    }
    return 50 / Math.PI * Math.atan2(sine, cosine);
  }

  /** From -50 to 50: how far the keys lie above those of A = 440 Hz. */
  double tuningCents() {
    return tuningCents;
  }

  int rows() {
    return rows.size();
  }

  int voices() {
    return voices;
  }

  /** The profile of each step of the warping. */
  List<PitchProfile> steps() {
    return stepRows().map(this::profile).toList();
  }

  PitchProfile profile(Span some) {
    float[] saliences = saliences(some);
    return PitchProfile.of(
        saliences, voices, Math.min(1, PitchProfile.norm(saliences, voices) / fullNorm));
  }

  /** The probability that anyone has a key. */
  double sounding(int row, int key) {
    return at(row, key, Peak::anyone);
  }

  /**
   * The evidence that a note starts on a key: its probability, and for a repeated key the rise of
   * its level.
   */
  double start(int row, int key) {
    return at(row, key, Peak::start) + sounding(row - REPEAT_ROWS, key) * at(row, key, Peak::rise);
  }

  private Stream<Span> stepRows() {
    return IntStream.iterate(0, row -> row < rows.size(), row -> row + PitchProfile.STEP_ROWS)
        .mapToObj(row -> new Span(row, row + PitchProfile.STEP_ROWS));
  }

  /** For each key, the mean over some rows. */
  private float[] saliences(Span some) {
    float[] means = new float[keys];
    for (int row = some.from(); row < some.to(); row++) {
      for (Peak peak : peaks(row)) {
        int below = (int) (peak.midi() - tuningCents / 100);
        for (int key = below; key <= below + 1; key++) {
          means[Math.floorMod(key, keys)] +=
              (float) (share(peak, key) * salience(peak, voices) / some.length());
        }
      }
    }
    return means;
  }

  private static double salience(Peak peak, int voices) {
    return peak.anyone() + SOLOIST_SHARE / voices * (peak.soloist() - peak.anyone());
  }

  private double at(int row, int key, ToDoubleFunction<Peak> probability) {
    double most = 0;
    for (Peak peak : peaks(row)) {
      most = Math.max(most, share(peak, key) * probability.applyAsDouble(peak));
    }
    return most;
  }

  private List<Peak> peaks(int row) {
    return row >= 0 && row < rows.size() ? rows.get(row) : List.of();
  }

  /** A pitch near the middle between two keys counts for both. */
  private double share(Peak peak, int key) {
    double aboveSemitones = peak.midi() - tuningCents / 100 - key;
    double offSemitones = Math.abs(aboveSemitones - keys * Math.rint(aboveSemitones / keys));
    double reachSemitones = REACH_SEMITONES + SOLOIST_LEEWAY_SEMITONES * peak.soloist();
    return Math.max(0, Math.min(1, 2 * (reachSemitones - offSemitones)));
  }
}
