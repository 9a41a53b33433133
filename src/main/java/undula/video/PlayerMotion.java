package undula.video;

import java.util.List;
import undula.music.Box;
import undula.published.dinesh.PlayRestClassifier;
import undula.published.li.HandMotion;
import undula.signal.Span;

/**
 * One player as the film shows them. Rows have a value for every 10 ms of the recording.
 *
 * @param shown the frames that the film covers
 * @param sizePixels the unit of their motion
 * @param upright from 0 for an instrument on the shoulder to 1 for one that stands
 * @param handBoxes one for each {@link Sight#HAND_STEP_S}
 * @param bowChanges how sharply the bow arm changes its motion, in standard deviations
 * @param dinesh the published features of play and rest; none unless they were asked for
 */
@SuppressWarnings("ArrayRecordComponent")
public record PlayerMotion(
    Span shown,
    Box area,
    double sizePixels,
    double upright,
    List<Box> handBoxes,
    HandMotion hand,
    double[] bowChanges,
    double[][] body,
    double[][] dinesh) {
  /** For each frame, above 0 if they seem to play and below if they seem to rest; 0 if unseen. */
  public double[] playing(MotionModel model) {
    return dinesh.length > 0
        ? new PlayRestClassifier(model.dinesh()).scores(dinesh, shown)
        : new PlayRestClassifier(model.body()).scores(body, shown);
  }
}
