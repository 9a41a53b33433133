package undula.published.dinesh;

import java.util.Arrays;
import undula.signal.Series;
import undula.signal.Span;
import undula.signal.Svm;

/**
 * Tells play from rest as Dinesh et al. do, by a support vector machine on a player's motion. The
 * paper's own takes {@link PlayRestFeatures}.
 */
public record PlayRestClassifier(Svm svm) {
  private static final int STRIDE_FRAMES = 10;
  private static final double SMOOTHING_FRAMES = 14;

  /** The features of one frame, from a row for each feature. */
  public static double[] at(double[][] features, int frame) {
    return Arrays.stream(features).mapToDouble(row -> row[frame]).toArray();
  }

  /** For each frame, above 0 for play and below for rest; 0 where the player is not shown. */
  public double[] scores(double[][] features, Span shown) {
    double[] scores = new double[features[0].length];
    double[] margins = new double[(scores.length + STRIDE_FRAMES - 1) / STRIDE_FRAMES];
    Arrays.setAll(margins, i -> svm.margin(at(features, i * STRIDE_FRAMES)));
    double[] smooth = Series.smooth(margins, SMOOTHING_FRAMES / STRIDE_FRAMES);
    for (int frame = shown.from(); frame < shown.to(); frame++) {
      scores[frame] = Series.at(smooth, (double) frame / STRIDE_FRAMES);
    }
    return scores;
  }
}
