package undula.soloist;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;
import undula.dsp.Series;
import undula.dsp.Span;

/** The family and register that the soloist has had so far. Immutable. */
public final class SoloistProfile {
  public static final SoloistProfile NONE =
      new SoloistProfile(
          new double[SoloInstrument.Family.values().length], new double[Posteriorgram.BINS]);

  private static final double REGISTER_SIGMA_BINS = 5 * Posteriorgram.BINS_PER_SEMITONE;
  // A new soloist, or a new register, must still win where the network is sure.
  private static final double LEAST_WEIGHT = 0.05;
  private static final float LEAST_PROBABILITY = 0.003f;

  private final double[] rowsOfFamily;
  private final double[] rowsOfBin;
  private final double[] familyWeights;
  private final double[] binWeights;

  private SoloistProfile(double[] rowsOfFamily, double[] rowsOfBin) {
    this.rowsOfFamily = rowsOfFamily;
    this.rowsOfBin = rowsOfBin;
    familyWeights = weights(rowsOfFamily);
    binWeights = weights(Series.smooth(rowsOfBin, REGISTER_SIGMA_BINS));
  }

  private static double[] weights(double[] counts) {
    double most = Series.max(counts, 0, counts.length) + 1e-9;
    return Arrays.stream(counts).map(count -> LEAST_WEIGHT + count / most).toArray();
  }

  /** What some frames of a posteriorgram show. */
  public static SoloistProfile of(Posteriorgram posteriors, Span frames) {
    double[] families = NONE.rowsOfFamily.clone();
    double[] bins = NONE.rowsOfBin.clone();
    int end = Math.min(posteriors.rows(), frames.to() / Posteriorgram.FRAMES_PER_ROW);
    for (int row = Math.max(0, frames.from()) / Posteriorgram.FRAMES_PER_ROW; row < end; row++) {
      for (int bin = 0; bin < bins.length; bin++) {
        float probability = posteriors.soloist[row][bin];
        if (probability > LEAST_PROBABILITY) {
          // Squared, so that the frames in which the network is sure count most.
          double rows = probability * probability;
          bins[bin] += rows;
          families =
              MathArrays.ebeAdd(families, MathArrays.scale(rows, posteriors.families(row, bin)));
        }
      }
    }
    return new SoloistProfile(families, bins);
  }

  SoloistProfile plus(SoloistProfile other) {
    return new SoloistProfile(
        MathArrays.ebeAdd(rowsOfFamily, other.rowsOfFamily),
        MathArrays.ebeAdd(rowsOfBin, other.rowsOfBin));
  }

  /** From 0 to about 1 for each frame of a contour: how usual its pitch is for this soloist. */
  public double[] registerWeights(Posteriorgram posteriors, int firstFrame, double[] cents) {
    return posteriors.along(firstFrame, cents, (row, bin) -> binWeights[bin]);
  }

  /** The same for its timbre. */
  public double[] familyWeights(Posteriorgram posteriors, int firstFrame, double[] cents) {
    return posteriors.along(firstFrame, cents, (row, bin) -> familyWeight(posteriors, row, bin));
  }

  private double familyWeight(Posteriorgram posteriors, int row, int bin) {
    return MathArrays.linearCombination(familyWeights, posteriors.families(row, bin));
  }

  /** A row's pitches, shifted towards this soloist's. The probability of a rest stays the same. */
  float[] weighted(Posteriorgram posteriors, int row) {
    float[] pitches = new float[Posteriorgram.BINS];
    double before = 0;
    double after = 1e-12;
    for (int bin = 0; bin < pitches.length; bin++) {
      float probability = posteriors.soloist[row][bin];
      if (probability > LEAST_PROBABILITY) {
        pitches[bin] = (float) (binWeights[bin] * familyWeight(posteriors, row, bin) * probability);
        before += probability;
        after += pitches[bin];
      }
    }
    for (int bin = 0; bin < pitches.length; bin++) {
      pitches[bin] *= (float) (before / after);
    }
    return pitches;
  }
}
