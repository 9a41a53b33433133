package undula.published.li;

import undula.signal.Series;

/**
 * The fine motion of a hand, for every 10 ms, in pixels: equations 1 to 3 of Li et al.
 *
 * @param x the displacement to the right, without the body's
 * @param along the displacement along the fingerboard, whose sign is arbitrary
 */
@SuppressWarnings("ArrayRecordComponent")
public record HandMotion(double[] x, double[] y, double[] along) {
  // The paper's ten frames.
  private static final int AVERAGE_REACH_FRAMES = 16;

  /** Takes the hand's place for every 10 ms. Its moving average is the body's motion. */
  public static HandMotion of(double[] placesX, double[] placesY) {
    double[] x = Series.lessMovingMean(placesX, AVERAGE_REACH_FRAMES);
    double[] y = Series.lessMovingMean(placesY, AVERAGE_REACH_FRAMES);
    return new HandMotion(x, y, VidPca.projected(x, y));
  }
}
