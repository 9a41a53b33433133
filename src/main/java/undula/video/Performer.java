package undula.video;

import java.util.Arrays;
import java.util.List;
import undula.music.Box;
import undula.signal.Series;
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
public record Performer(
    Span shown,
    Box area,
    double sizePixels,
    double upright,
    List<Box> handBoxes,
    HandMotion hand,
    double[] bowChanges,
    double[][] body,
    double[][] dinesh) {
  private static final int STRIDE_FRAMES = 10;
  private static final double SMOOTHING_FRAMES = 14;

  static double[] at(double[][] features, int frame) {
    return Arrays.stream(features).mapToDouble(row -> row[frame]).toArray();
  }

  /** For each frame, above 0 if they seem to play and below if they seem to rest; 0 if unseen. */
  public double[] playing(MotionModel model) {
    Svm svm = dinesh.length > 0 ? model.svms.dinesh() : model.svms.body();
    double[] margins = new double[(bowChanges.length + STRIDE_FRAMES - 1) / STRIDE_FRAMES];
    Arrays.setAll(
        margins, i -> svm.margin(at(dinesh.length > 0 ? dinesh : body, i * STRIDE_FRAMES)));
    double[] smooth = Series.smooth(margins, SMOOTHING_FRAMES / STRIDE_FRAMES);
    double[] playing = new double[bowChanges.length];
    for (int frame = shown.from(); frame < shown.to(); frame++) {
      playing[frame] = Series.at(smooth, (double) frame / STRIDE_FRAMES);
    }
    return playing;
  }
}
