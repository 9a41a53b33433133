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
  private final double tuningCents;
  private final double fullNorm;

  /**
   * Takes the peaks of each row.
   *
   * @param voices how many notes the music that is looked for has at a time. The fewer they are,
   *     the likelier it is that they are the soloist's
   */
  PitchActivity(List<List<Peak>> rows, int voices) {
    this.rows = rows;
    this.voices = voices;
    // The circular mean of the distances from the semitones of A = 440 Hz.
    double cosine = 0;
    double sine = 0;
    for (List<Peak> row : rows) {
      for (Peak peak : row) {
        double weight = Math.pow(salience(peak), 3);
        cosine += weight * Math.cos(2 * Math.PI * peak.midi());
        sine += weight * Math.sin(2 * Math.PI * peak.midi());
      }
    }
    tuningCents = 50 / Math.PI * Math.atan2(sine, cosine);
    double[] norms =
        stepRows().mapToDouble(some -> PitchProfile.norm(saliences(some), voices)).toArray();
    fullNorm =
        rows.isEmpty()
            ? 1
            : Math.max(
                LEAST_FULL_NORM,
                FULL_SHARE * Series.quantile(norms, 0, norms.length, CLEAR_QUANTILE));
  }

  /** The key of a pitch, within the range of MIDI. */
  static int key(double midi) {
    return (int) Math.max(0, Math.min(KEYS - 1, Math.round(midi)));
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
    float[] means = new float[KEYS];
    for (int row = some.from(); row < some.to(); row++) {
      for (Peak peak : peaks(row)) {
        int below = (int) (peak.midi() - tuningCents / 100);
        for (int key = below; key <= below + 1; key++) {
          means[key] += (float) (share(peak, key) * salience(peak) / some.length());
        }
      }
    }
    return means;
  }

  private double salience(Peak peak) {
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
    double offSemitones = Math.abs(peak.midi() - tuningCents / 100 - key);
    double reachSemitones = REACH_SEMITONES + SOLOIST_LEEWAY_SEMITONES * peak.soloist();
    return Math.max(0, Math.min(1, 2 * (reachSemitones - offSemitones)));
  }
}
