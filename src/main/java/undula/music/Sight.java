package undula.music;

import java.util.List;
import undula.internal.Internal;

/**
 * What a film shows of one part's player.
 *
 * @param player counted from 1, from left to right
 * @param activity the stretches in which they play
 * @param area where they move
 * @param hand where the left hand is, at each multiple of {@link #HAND_STEP_S}. Before an excerpt,
 *     where it is at the start
 */
public record Sight(int player, List<Interval> activity, Box area, List<Box> hand) {
  public static final double HAND_STEP_S = 0.25;

  /**
   * Makes one.
   *
   * @hidden
   */
  @Internal
  public Sight {
    activity = List.copyOf(activity);
    hand = List.copyOf(hand);
  }

  /** The box of the left hand at any time of the recording. */
  public Box handAt(double timeS) {
    double position = Math.max(0, Math.min(hand.size() - 1, timeS / HAND_STEP_S));
    Box before = hand.get((int) position);
    Box after = hand.get((int) Math.ceil(position));
    double along = position % 1;
    return new Box(
        before.x() + along * (after.x() - before.x()),
        before.y() + along * (after.y() - before.y()),
        before.width(),
        before.height());
  }
}
