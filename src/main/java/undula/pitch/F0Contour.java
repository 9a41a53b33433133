package undula.pitch;

import undula.dsp.Span;

/**
 * The exact pitch of a stretch without rests, with what its harmonics show.
 *
 * @param frames counted in the whole recording
 * @param power the mean square of its harmonics
 * @param correctionCents how far the refiner network moved the coarse pitch, or would have
 * @param vibratoProbability the refiner network's, for each frame
 * @param coherence for each harmonic and frame, from 0 for noise to 1 for a tone that keeps to it
 */
@SuppressWarnings("ArrayRecordComponent")
public record F0Contour(
    Span frames,
    double[] cents,
    double[] power,
    double[] correctionCents,
    double[] vibratoProbability,
    double[][] coherence) {
  /** The standard deviation in time of the window in which the power is measured. */
  public static final double POWER_BLUR_S = HarmonicFeatures.SHORT_SIGMA_S;

  // Higher harmonics are faint in many instruments, also without other sound.
  private static final int TELLING_HARMONICS = 6;

  /** That of the lower harmonics, for each frame. */
  public double[] meanCoherence() {
    int count = Math.min(TELLING_HARMONICS, coherence.length);
    double[] mean = new double[cents.length];
    for (int h = 0; h < count; h++) {
      for (int i = 0; i < mean.length; i++) {
        mean[i] += coherence[h][i] / count;
      }
    }
    return mean;
  }
}
