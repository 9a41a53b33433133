package undula.pipeline.network;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import undula.music.Settings;
import undula.signal.Series;
import undula.signal.Sound;
import undula.signal.Span;

/** The soloist network's probabilities, in rows of 20 ms and bins of a third of a semitone. */
public final class Posteriorgram {
  public static final int BINS_PER_SEMITONE = 3;
  public static final int BINS = BINS_PER_SEMITONE * SoloistNetwork.SEMITONES;
  public static final int FRAMES_PER_ROW = 2;

  /** A sound that is later by a multiple of this gives the same probabilities. */
  public static final int STRIDE_FRAMES = FRAMES_PER_ROW * SoloistNetwork.ROWS_PER_STRIDE;

  /** In a path through the rows, in place of a bin. */
  public static final int REST = -1;

  // Lower probabilities decide nothing, and nearly all are lower, so they are not computed.
  private static final float LEAST_LOGIT = -9;
  // The network was taught a Gaussian of 20 cents, which lies within so many bins of its peak.
  private static final int PEAK_REACH_BINS = 2;
  private static final double LEAP_CENTS = 200;
  // A room lets the old note ring on, so the network changes to the new one a little late.
  private static final double NEW_NOTE_WEIGHT = 3;
  private static final double REGISTER_SIGMA_BINS = 5 * BINS_PER_SEMITONE;
  // A new register must still win where the network is sure.
  private static final double LEAST_REGISTER_WEIGHT = 0.05;
  // Against a rest. The network gives low logits to a line that it takes for another's.
  private static final double GUIDE_LOGIT = 5;
  // That a pitch is played though the network hears nothing of it.
  private static final float UNHEARD_PROBABILITY = 1e-3f;
  private static final Span ALL_BINS = new Span(0, BINS);

  /** That the soloist has this pitch. What a row lacks of 1 is the probability of a rest. */
  final float[][] soloist;

  /** That anyone has vibrato at this pitch. */
  public final float[][] vibrato;

  private final Function<String, float[]> logits;
  private final int frames;
  private final IntPredicate audible;
  private float @Nullable [][] heard;

  /**
   * Runs the network.
   *
   * @param soundingFrames from this frame on the sound is digital silence
   * @param audible the frames that are loud enough to have a pitch
   */
  public Posteriorgram(Sound sound, int soundingFrames, IntPredicate audible, Settings settings) {
    this(
        SoloistNetwork.logits(sound, Math.max(1, soundingFrames), SoloInstrument.of(settings)),
        sound.frames(),
        frame -> frame < soundingFrames && audible.test(frame));
  }

  public Posteriorgram(Function<String, float[]> logits, int frames, IntPredicate audible) {
    this.logits = logits;
    this.frames = frames;
    this.audible = audible;
    float[] pitches = logits.apply("soloist");
    float[] swings = logits.apply("vibrato");
    soloist = new float[Math.min(pitches.length / BINS, frames / FRAMES_PER_ROW)][BINS];
    vibrato = new float[rows()][BINS];
    for (int row = 0; row < rows(); row++) {
      if (audible.test(FRAMES_PER_ROW * row)) {
        System.arraycopy(pitches, row * BINS, soloist[row], 0, BINS);
        softmax(soloist[row]);
        logistic(swings, row * BINS, vibrato[row]);
      }
    }
  }

  private Posteriorgram(Posteriorgram free, float[][] shifted) {
    logits = free.logits;
    frames = free.frames;
    audible = free.audible;
    soloist = shifted;
    vibrato = free.vibrato;
  }

  private static void logistic(float[] logits, int from, float[] row) {
    for (int bin = 0; bin < BINS; bin++) {
      row[bin] = logits[from + bin] < LEAST_LOGIT ? 0 : (float) Series.logistic(logits[from + bin]);
    }
  }

  /** In place. A rest has the logit 0. */
  private static void softmax(float[] pitches) {
    float highest = 0;
    for (int bin = 0; bin < BINS; bin++) {
      highest = pitches[bin] > highest ? pitches[bin] : highest;
    }
    double total = Math.exp(-highest);
    for (int bin = 0; bin < BINS; bin++) {
      float logit = pitches[bin] - highest;
      pitches[bin] = logit < LEAST_LOGIT ? 0 : (float) Math.exp(logit);
      total += pitches[bin];
    }
    for (int bin = 0; bin < BINS; bin++) {
      pitches[bin] *= (float) (1 / total);
    }
  }

  /**
   * The probabilities given a user's line.
   *
   * @param guideCents for each frame of the sound; NaN leaves it as it is
   */
  public Posteriorgram guided(double[] guideCents) {
    float[][] guided = soloist.clone();
    float[] own = logits.apply("soloist");
    float[] anyones = logits.apply("anyone");
    for (int row = 0; row < guided.length; row++) {
      double cents = guideCents[FRAMES_PER_ROW * row];
      if (!Double.isNaN(cents) && audible.test(FRAMES_PER_ROW * row)) {
        guided[row] = new float[BINS];
        for (int bin = 0; bin < BINS; bin++) {
          // Another player's line shows only in the network's answer about anyone's pitch.
          double shift = GUIDE_LOGIT + PitchPrior.GUIDE.logWeight(cents(bin) - cents);
          guided[row][bin] =
              (float)
                  (Double.isInfinite(shift)
                      ? shift
                      : shift
                          + Math.log(
                              Math.exp(own[row * BINS + bin])
                                  + Math.exp(anyones[row * BINS + bin])));
        }
        softmax(guided[row]);
      }
    }
    return new Posteriorgram(this, guided);
  }

  /**
   * The probabilities of one known player's pitch, in place of the soloist's. A row for which the
   * weight of every bin is 0 is a rest.
   */
  public Posteriorgram weighted(IntFunction<float[]> weightsOfRow) {
    if (heard == null) {
      heard = IntStream.range(0, rows()).mapToObj(this::anyone).toArray(float[][]::new);
    }
    float[][] own = new float[rows()][];
    for (int row = 0; row < own.length; row++) {
      own[row] = weightsOfRow.apply(row);
      float total = Float.MIN_NORMAL;
      for (int bin = 0; bin < BINS; bin++) {
        own[row][bin] *=
            soloist[row][bin] + vibrato[row][bin] + heard[row][bin] + UNHEARD_PROBABILITY;
        total += own[row][bin];
      }
      for (int bin = 0; bin < BINS; bin++) {
        own[row][bin] /= total;
      }
    }
    return new Posteriorgram(this, own);
  }

  /**
   * The probabilities, shifted towards the register that the soloist has in this sound. That
   * decides between rival pitches, and leaves the probability of a rest as it is.
   */
  public Posteriorgram inRegister() {
    double[] usual = new double[BINS];
    for (float[] row : soloist) {
      for (int bin = 0; bin < BINS; bin++) {
        // Squared, so that the rows in which the network is sure count most.
        usual[bin] += row[bin] * row[bin];
      }
    }
    double[] weights = Series.smooth(usual, REGISTER_SIGMA_BINS);
    double least = LEAST_REGISTER_WEIGHT * Series.max(weights, 0, BINS) + 1e-9;
    float[][] shifted = new float[rows()][BINS];
    for (int row = 0; row < rows(); row++) {
      double before = 0;
      double after = 1e-30;
      for (int bin = 0; bin < BINS; bin++) {
        before += soloist[row][bin];
        after += soloist[row][bin] * (least + weights[bin]);
      }
      for (int bin = 0; bin < BINS; bin++) {
        shifted[row][bin] = (float) (soloist[row][bin] * (least + weights[bin]) * before / after);
      }
    }
    return new Posteriorgram(this, shifted);
  }

  /** For each bin of a row, that the soloist has that pitch. The caller must not change it. */
  public float[] soloist(int row) {
    return soloist[row];
  }

  /** The same, that anyone has that pitch. */
  public float[] anyone(int row) {
    float[] pitches = new float[BINS];
    if (audible.test(FRAMES_PER_ROW * row)) {
      logistic(logits.apply("anyone"), row * BINS, pitches);
    }
    return pitches;
  }

  /** That a note starts in a row and a bin. It means something only at a pitch that sounds. */
  public double start(int row, int bin) {
    return Series.logistic(
        logits.apply("start")[row * SoloistNetwork.SEMITONES + bin / BINS_PER_SEMITONE]);
  }

  public int rows() {
    return soloist.length;
  }

  public static double cents(double bin) {
    return 100 * (SoloistNetwork.LOWEST_MIDI - 69 + (bin - 1) / BINS_PER_SEMITONE);
  }

  /** The pitch at each frame of the sound, along a path of bins. NaN in rests. */
  public double[] cents(float[][] probabilities, int[] path) {
    double[] ofRows = new double[path.length];
    Arrays.setAll(
        ofRows, row -> path[row] == REST ? Double.NaN : peakCents(probabilities[row], path[row]));
    double[] cents = Series.unknown(frames);
    for (int row = 0; row < path.length; row++) {
      double now = ofRows[row];
      double next = joined(now, ofRows, row + 1);
      cents[FRAMES_PER_ROW * row] = now;
      cents[FRAMES_PER_ROW * row + 1] =
          Series.cubic(joined(now, ofRows, row - 1), now, next, joined(next, ofRows, row + 2), 0.5);
      boolean changes =
          row + 1 < path.length
              && path[row] != path[row + 1]
              && !(Math.abs(ofRows[row + 1] - now) < LEAP_CENTS);
      // The frame between two notes, or a note and a rest, goes to the one that shows more in the
      // other's row.
      if (changes
          && NEW_NOTE_WEIGHT * probability(probabilities[row], path[row + 1])
              > probability(probabilities[row + 1], path[row])) {
        cents[FRAMES_PER_ROW * row + 1] = ofRows[row + 1];
      }
    }
    return cents;
  }

  /** For each frame of a contour that starts at a frame of the sound: that it is the soloist's. */
  public double[] soloistProbability(int firstFrame, double[] cents) {
    return along(firstFrame, cents, (row, bin) -> probability(soloist[row], bin));
  }

  /** The same, that the soloist plays at all. */
  public double[] playingProbability(int firstFrame, double[] cents) {
    return along(firstFrame, cents, (row, bin) -> 1 - probability(soloist[row], REST));
  }

  /** The same, that anyone has vibrato there. */
  public double[] vibratoProbability(int firstFrame, double[] cents) {
    return along(
        firstFrame,
        cents,
        (row, bin) -> {
          Span bins = around(bin);
          return IntStream.range(bins.from(), bins.to())
              .mapToDouble(k -> vibrato[row][k])
              .max()
              .orElse(0);
        });
  }

  /** The same, that a note starts there. Those of one start add up to 1. */
  public double[] startProbability(int firstFrame, double[] cents) {
    float[] starts = logits.apply("start");
    return along(
        firstFrame,
        cents,
        (row, bin) ->
            Series.logistic(starts[row * SoloistNetwork.SEMITONES + bin / BINS_PER_SEMITONE])
                / FRAMES_PER_ROW);
  }

  /** A value for a row and a bin. */
  private interface Cell {
    double at(int row, int bin);
  }

  private double[] along(int firstFrame, double[] cents, Cell cell) {
    double[] values = new double[cents.length];
    Arrays.setAll(
        values,
        i ->
            cell.at(
                Math.min(rows() - 1, (firstFrame + i) / FRAMES_PER_ROW),
                Math.max(0, Math.min(BINS - 1, bin(cents[i])))));
    return values;
  }

  /** The nearest, which may lie outside the row. */
  public static int bin(double cents) {
    return (int) Math.round((cents - cents(0)) * BINS_PER_SEMITONE / 100);
  }

  private static double probability(float[] row, int state) {
    Span bins = state == REST ? ALL_BINS : around(state);
    double sum = IntStream.range(bins.from(), bins.to()).mapToDouble(bin -> row[bin]).sum();
    return state == REST ? 1 - sum : sum;
  }

  private static Span around(int peak) {
    return new Span(peak - PEAK_REACH_BINS, peak + PEAK_REACH_BINS + 1).within(ALL_BINS);
  }

  /** A neighbouring row's pitch, or else this pitch if a rest or a leap lies between them. */
  private static double joined(double cents, double[] ofRows, int row) {
    boolean joins = row >= 0 && row < ofRows.length && Math.abs(ofRows[row] - cents) < LEAP_CENTS;
    return joins ? ofRows[row] : cents;
  }

  private static double peakCents(float[] row, int peak) {
    double total = 1e-12;
    double moment = 0;
    Span bins = around(peak);
    for (int bin = bins.from(); bin < bins.to(); bin++) {
      total += row[bin];
      moment += row[bin] * (bin - peak);
    }
    return cents(peak + moment / total);
  }
}
