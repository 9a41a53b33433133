package undula.ensemble;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;

/** The power that each harmonic of a note has by itself, though others lie on some of them. */
final class HarmonicEnvelope {
  private static final int LEAST_CLEAR_FRAMES = 10;
  // Beside 1 for a clear harmonic.
  private static final double SHARED_TRUST = 0.3;

  private HarmonicEnvelope() {}

  /**
   * A harmonic's power is read where it is clear. One that is always shared is taken to be like its
   * clear neighbours, or like its share of what sounds there.
   *
   * @param powers for each harmonic and frame, of all the sound in its filter
   * @param ownShares the same, of how much of that is expected to be the note's
   */
  static double[] of(double[][] powers, double[][] ownShares) {
    int count = powers.length;
    double[] heard = new double[count];
    double[] sure = new double[count];
    double[] left = new double[count];
    for (int h = 0; h < count; h++) {
      double[] clear = Arrays.stream(ownShares[h]).map(HarmonicEnvelope::clearness).toArray();
      double weight = Arrays.stream(clear).sum();
      heard[h] = MathArrays.linearCombination(clear, powers[h]) / weight + 1e-20;
      double share = MathArrays.linearCombination(clear, ownShares[h]) / weight;
      sure[h] = Math.pow(share, 4) * Math.min(1, weight / LEAST_CLEAR_FRAMES);
      left[h] = share * heard[h] + 1e-20;
    }
    double[] power = new double[count];
    for (int h = 0; h < count; h++) {
      double sum = SHARED_TRUST * Math.log(left[h]);
      double weight = SHARED_TRUST;
      for (int k = Math.max(0, h - 2); k < Math.min(count, h + 3); k++) {
        double trust = sure[k] / (1 + Math.abs(k - h));
        sum += trust * Math.log(heard[k] * Math.pow((k + 1.0) / (h + 1), 2));
        weight += trust;
      }
      power[h] = sure[h] * heard[h] + (1 - sure[h]) * Math.min(heard[h], Math.exp(sum / weight));
    }
    return power;
  }

  private static double clearness(double ownShare) {
    double cube = ownShare * ownShare * ownShare;
    return cube * cube + 1e-30;
  }
}
