package undula.published.dinesh;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import undula.music.Pitch;
import undula.signal.Series;

/**
 * The model of Duan, Pardo and Zhang (2010): how likely a frame's peaks, and the gaps between them,
 * are under a set of pitches. All but the last row are logarithms of densities, from counts.
 *
 * @param levels for each harmonic, of its level below the strongest peak
 * @param deviations of a peak's distance from its harmonic
 * @param spuriousLevels of the level of a peak that is no harmonic, with the odds of being one
 * @param absences for each octave of pitch and each harmonic, of the chance that it has no peak
 */
@SuppressWarnings("ArrayRecordComponent")
record PeakLikelihood(
    float[][] levels, float[] deviations, float[] spuriousLevels, float[][] absences) {
  private static final int HARMONICS = 30;
  private static final int LEVELS = 10;
  private static final int OCTAVES = 7;
  private static final int DEVIATIONS = 10;
  private static final double QUARTER_TONE_CENTS = 50;
  // The paper's peaks: within 50 dB of the strongest, and standing out of the spectrum around them.
  private static final double RANGE_DB = 50;
  private static final double PROMINENCE_DB = 8;
  private static final int MOST_PITCHES = 9;
  // The paper's share of the likelihood's whole rise that the pitches must give.
  private static final double ENOUGH_SHARE = 0.88;

  private static int[] peaks(PeakFrame frame) {
    return IntStream.range(0, frame.cents.length).filter(i -> isPeak(frame, i)).toArray();
  }

  private static boolean isPeak(PeakFrame frame, int i) {
    return i >= 0 && frame.levelsDb[i] > -RANGE_DB && frame.prominencesDb[i] > PROMINENCE_DB;
  }

  private static int level(PeakFrame frame, int peak) {
    return (int) (-frame.levelsDb[peak] * LEVELS / RANGE_DB);
  }

  private static int harmonic(double peakCents, double cents) {
    return (int)
            Math.max(
                1,
                Math.min(
                    HARMONICS, Math.rint(Math.exp((peakCents - cents) / Pitch.CENTS_PER_NEPER))))
        - 1;
  }

  private static int deviation(double peakCents, double cents) {
    return (int)
        (Math.abs(peakCents - cents - Pitch.harmonicCents(harmonic(peakCents, cents) + 1))
            * DEVIATIONS
            / QUARTER_TONE_CENTS);
  }

  private static int octave(double cents) {
    return (int) Math.max(0, Math.min(OCTAVES - 1, (cents + 4200) / 1200));
  }

  private static int harmonics(double cents) {
    return (int) Math.min(HARMONICS, PeakFrame.HIGHEST_HZ / Pitch.hz(cents));
  }

  private static boolean lacks(PeakFrame frame, double cents, int h) {
    return !isPeak(frame, frame.nearest(cents + Pitch.harmonicCents(h + 1), QUARTER_TONE_CENTS));
  }

  boolean isWhole() {
    return levels.length == HARMONICS
        && deviations.length == DEVIATIONS
        && spuriousLevels.length == LEVELS
        && absences.length == OCTAVES
        && Arrays.stream(levels).allMatch(row -> row.length == LEVELS)
        && Arrays.stream(absences).allMatch(row -> row.length == HARMONICS);
  }

  /**
   * Adds one pitch after another, each time the one that raises the likelihood most.
   *
   * @param most how many there may be, or 0 if that is unknown
   * @param exactly whether there are just so many
   */
  float[] pitches(PeakFrame frame, int most, boolean exactly) {
    int[] peaks = peaks(frame);
    float[] candidates = F0Candidates.in(frame);
    double[][] ofPeak = new double[candidates.length][peaks.length];
    double[] ofGaps = new double[candidates.length];
    for (int c = 0; c < candidates.length; c++) {
      double cents = candidates[c];
      Arrays.setAll(ofPeak[c], p -> lead(frame, peaks[p], cents));
      ofGaps[c] =
          IntStream.range(0, harmonics(cents))
              .filter(h -> lacks(frame, cents, h))
              .mapToDouble(h -> absences[octave(cents)][h])
              .sum();
    }
    double[] explained = new double[peaks.length];
    float[] chosen = new float[Math.min(candidates.length, exactly ? most : MOST_PITCHES)];
    double[] totals = new double[chosen.length + 1];
    for (int n = 0; n < chosen.length; n++) {
      double[] rises = ofGaps.clone();
      for (int c = 0; c < candidates.length; c++) {
        for (int p = 0; p < peaks.length; p++) {
          rises[c] += Math.max(0, ofPeak[c][p] - explained[p]);
        }
      }
      int best = Series.highest(rises);
      Arrays.setAll(explained, p -> Math.max(explained[p], ofPeak[best][p]));
      ofGaps[best] = Double.NEGATIVE_INFINITY;
      chosen[n] = candidates[best];
      totals[n + 1] = totals[n] + rises[best];
    }
    double enough = ENOUGH_SHARE * Series.max(totals, 0, totals.length);
    int count =
        IntStream.range(0, totals.length).filter(n -> totals[n] >= enough).findFirst().orElse(0);
    return exactly ? chosen : Arrays.copyOf(chosen, most > 0 ? Math.min(most, count) : count);
  }

  /** How much likelier a peak is as a harmonic of a pitch, or spurious, than as spurious alone. */
  private double lead(PeakFrame frame, int peak, double cents) {
    int deviation = deviation(frame.cents[peak], cents);
    int level = level(frame, peak);
    return deviation >= DEVIATIONS
        ? 0
        : Math.log1p(
            Math.exp(
                levels[harmonic(frame.cents[peak], cents)][level]
                    + deviations[deviation]
                    - spuriousLevels[level]));
  }

  /** Gathers the model from frames whose pitches are known. */
  static final class Counts {
    private final double[][] levels = new double[HARMONICS][LEVELS];
    private final double[] deviations = new double[DEVIATIONS];
    private final double[] spurious = new double[LEVELS];
    private final double[][][] absences = new double[OCTAVES][HARMONICS][2];
    private double pitches;
    private double frames;

    void add(PeakFrame frame, double[] sounding) {
      frames++;
      pitches += sounding.length;
      for (int peak : peaks(frame)) {
        double at = frame.cents[peak];
        double nearest =
            Arrays.stream(sounding)
                .boxed()
                .min(Comparator.comparingInt(cents -> deviation(at, cents)))
                .orElse(Double.MAX_VALUE);
        if (deviation(at, nearest) < DEVIATIONS) {
          levels[harmonic(at, nearest)][level(frame, peak)]++;
          deviations[deviation(at, nearest)]++;
        } else {
          spurious[level(frame, peak)]++;
        }
      }
      for (double cents : sounding) {
        IntStream.range(0, harmonics(cents))
            .forEach(h -> absences[octave(cents)][h][lacks(frame, cents, h) ? 0 : 1]++);
      }
    }

    PeakLikelihood model() {
      // A spurious peak may lie anywhere: in any of so many steps of deviation.
      double places =
          (Pitch.cents(PeakFrame.HIGHEST_HZ) - Pitch.cents(40))
              / (2 * QUARTER_TONE_CENTS / DEVIATIONS);
      return new PeakLikelihood(
          Arrays.stream(levels).map(row -> logs(row, pitches)).toArray(float[][]::new),
          logs(deviations, Arrays.stream(deviations).sum()),
          logs(spurious, frames * places),
          Arrays.stream(absences)
              .map(
                  row ->
                      Series.toFloats(
                          Arrays.stream(row)
                              .mapToDouble(n -> Math.log((n[0] + 1) / (n[0] + n[1] + 2)))
                              .toArray()))
              .toArray(float[][]::new));
    }

    private static float[] logs(double[] counts, double total) {
      return Series.toFloats(
          Arrays.stream(counts).map(count -> Math.log((count + 1) / (total + 1))).toArray());
    }
  }
}
