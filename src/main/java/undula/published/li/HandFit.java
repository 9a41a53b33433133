package undula.published.li;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;
import undula.signal.Series;
import undula.signal.Span;

/**
 * How a hand's swing fits the pitch: equation 4 of Li et al.
 *
 * @param correlation from 0 to 1
 * @param cents the pitch's swing as the hand tells it, scaled by least squares
 */
@SuppressWarnings("ArrayRecordComponent")
public record HandFit(double correlation, double[] cents) {
  // Picture and sound are seldom further apart. With either sign, this reaches any phase.
  private static final int MOST_LAG_FRAMES = 5;
  private static final int CENTRE_REACH_FRAMES = 9;

  /** Takes the pitch in some frames, and the hand's swing in all frames of the recording. */
  public static HandFit of(double[] pitchCents, Span frames, double[] hand) {
    double[] pitch = Series.smooth(Series.lessMovingMean(pitchCents, CENTRE_REACH_FRAMES), 1);
    HandFit best = new HandFit(0, new double[pitch.length]);
    for (int lag = -MOST_LAG_FRAMES; lag <= MOST_LAG_FRAMES; lag++) {
      int from = frames.from() + lag;
      double[] moved = new double[pitch.length];
      Arrays.setAll(moved, i -> Series.at(hand, from + i));
      double[] x = Series.smooth(Series.lessMovingMean(moved, CENTRE_REACH_FRAMES), 1);
      double r = Series.correlation(x, 0, pitch, 0, x.length);
      if (Math.abs(r) > best.correlation) {
        best =
            new HandFit(
                Math.abs(r), MathArrays.scale(r * Series.spread(pitch) / Series.spread(x), moved));
      }
    }
    return best;
  }
}
