package undula.soloist;

import org.apache.commons.math3.util.MathArrays;
import undula.dsp.Series;

/**
 * The vibrato of others than the soloist, in one posteriorgram. Where they play, the tracker may
 * take one of them for the soloist.
 */
public final class Rivals {
  private static final int OWN_REACH_BINS = 5;
  private static final int CONTEXT_ROWS = 250;
  // A player of an orchestra stays within about a third of where they were.
  private static final double REGISTER_SIGMA_BINS = 2.5 * Posteriorgram.BINS_PER_SEMITONE;

  private final Posteriorgram posteriors;
  private final double[] activity;
  private final double[] rivalRegister;

  /** Takes the soloist's track, with cents for every frame of the sound and NaN in rests. */
  public Rivals(Posteriorgram posteriors, double[] trackCents) {
    this.posteriors = posteriors;
    double[] strongest = new double[posteriors.rows()];
    double[] ofBins = new double[Posteriorgram.BINS];
    int soundingRows = 1;
    for (int row = 0; row < strongest.length; row++) {
      double cents = trackCents[Posteriorgram.FRAMES_PER_ROW * row];
      int own = Double.isNaN(cents) ? -Posteriorgram.BINS : Posteriorgram.bin(cents);
      soundingRows += Double.isNaN(cents) ? 0 : 1;
      float[] vibrato = posteriors.vibrato[row];
      for (int bin = 0; bin < vibrato.length; bin++) {
        if (vibrato[bin] > 0 && Math.abs(bin - own) > OWN_REACH_BINS) {
          strongest[row] = Math.max(strongest[row], vibrato[bin]);
          ofBins[bin] += vibrato[bin];
        }
      }
    }
    activity = Series.movingMean(strongest, CONTEXT_ROWS);
    rivalRegister =
        MathArrays.scale(1.0 / soundingRows, Series.smooth(ofBins, REGISTER_SIGMA_BINS));
  }

  /** For each frame of a contour: how much vibrato others have in the seconds around. */
  public double[] activity(int firstFrame, double[] cents) {
    return posteriors.along(firstFrame, cents, (row, bin) -> activity[row]);
  }

  /** The same, near its pitch and at any time. */
  public double[] inRegister(int firstFrame, double[] cents) {
    return posteriors.along(firstFrame, cents, (row, bin) -> rivalRegister[bin]);
  }
}
