package undula.pipeline.sources.dry;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;
import undula.signal.Series;

/**
 * What each harmonic of one line says about its pitch and strength. Index 0 is the fundamental.
 *
 * @param guideCents the line along which they were measured
 * @param offCents for each harmonic and frame, how far it lies above the guide's harmonic
 * @param power for each harmonic and frame, its mean square
 */
@SuppressWarnings("ArrayRecordComponent")
record Harmonics(double[] guideCents, double[][] offCents, double[][] power) {
  // A harmonic's usual strength is taken over about one cycle either side.
  private static final int USUAL_REACH_FRAMES = 15;

  public int count() {
    return power.length;
  }

  /**
   * How far each harmonic is believed in each frame. High and strong ones fix the pitch best, and a
   * dip counts doubly against one, since its phase swings where it meets its own reverberation.
   */
  public double[][] weights() {
    double[][] weights = new double[count()][];
    for (int h = 0; h < weights.length; h++) {
      weights[h] = Series.movingMean(power[h], USUAL_REACH_FRAMES);
      for (int i = 0; i < guideCents.length; i++) {
        weights[h][i] = (h + 1) * power[h][i] / Math.sqrt(Math.abs(weights[h][i]) + 1e-30);
      }
    }
    return weights;
  }

  /** The mean square of all harmonics together. */
  public double[] totalPower() {
    return Arrays.stream(power).reduce(MathArrays::ebeAdd).orElseThrow();
  }

  /** The pitch that the harmonics agree on. */
  public double[] cents(double[][] weights) {
    double[] sums = new double[guideCents.length];
    double[] totals = new double[guideCents.length];
    for (int h = 0; h < count(); h++) {
      for (int i = 0; i < sums.length; i++) {
        sums[i] += weights[h][i] * offCents[h][i];
        totals[i] += weights[h][i];
      }
    }
    for (int i = 0; i < sums.length; i++) {
      sums[i] = guideCents[i] + (totals[i] > 0 ? sums[i] / totals[i] : 0);
    }
    return sums;
  }
}
