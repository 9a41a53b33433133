package undula.video;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import undula.signal.Windows;

/**
 * How much each cell of a player looks like the left hand, twice a second, by motion and shape
 * alone. A hand moves more than what lies around it, is a patch of its own size and of any shade,
 * has edges in all directions where a bow or a neck has one, and may swing.
 */
final class HandLikelihood implements AutoCloseable {
  // Weights of logarithms, from a conditional logit on the films that no suite scores.
  private static final double VARIATION_WEIGHT = 1.26;
  private static final double SURROUNDING_VARIATION_WEIGHT = -0.77;
  private static final double DRIFT_WEIGHT = 0.3;
  private static final double ACTIVITY_WEIGHT = 1.26;
  private static final double CORNER_WEIGHT = 0.34;
  private static final double LINE_WEIGHT = -0.6;
  private static final double BLOB_WEIGHT = 1.63;
  // Those films have little vibrato. A clear one must also win where the hand is in an unusual
  // place.
  private static final double SWING_WEIGHT = 1.5;
  private static final double CLEAR_SWING_SIZES_PER_S = 0.2;

  private static final double BOW_SIZES_PER_S = 0.5;
  private static final double LEAST_BODY_ACTIVITY = 0.08;
  // In keyframes. A player who holds still for a moment is still there.
  private static final double ACTIVITY_SIGMA = 1.5;
  private static final int ACTIVITY_REACH = 4;

  /**
   * One keyframe.
   *
   * @param logLikelihood but for the place
   * @param shade the logarithm of the grey level, over the size of a hand
   * @param movedX in cells, since the keyframe before
   * @param body how much of the body and the instrument each cell holds
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Maps(float[] logLikelihood, float[] shade, float[] movedX, float[] movedY, float[] body) {}

  private final CellRegion area;
  private final double sigma;
  private final Keyframes stored;
  private final List<BodyMoments> bodies = new ArrayList<>();
  private final float[] inside;
  private final float[] insideWidely;
  private double verticalEdges;
  private double allEdges = 1e-12;
  private double risingLines;
  private double allLines = 1e-12;

  HandLikelihood(FlowSequence flows, PlayerGaussian gaussian) {
    area = gaussian.area(flows.grid());
    sigma = gaussian.handSigma();
    stored = new Keyframes(5, area.cells());
    inside = blurred(map(cell -> 1), 1);
    insideWidely = blurred(map(cell -> 1), 2);
    try (Keyframes motions = new Keyframes(WindowMotion.MAPS, area.cells())) {
      WindowMotion.each(flows, gaussian, motion -> motions.add(motion.maps()));
      for (int index = 0; index < motions.size(); index++) {
        float[][] shapes =
            Arrays.stream(flows.shapes(index).maps()).map(area::of).toArray(float[][]::new);
        add(
            WindowMotion.of(motions.get(index)),
            StructureTensors.of(shapes),
            activity(motions, index));
      }
    }
  }

  /** From 0 to 1: how much of the seconds around each cell moves in. */
  private float[] activity(Keyframes motions, int index) {
    float[] sums = new float[area.cells()];
    for (int apart = -ACTIVITY_REACH; apart <= ACTIVITY_REACH; apart++) {
      int near = Math.max(0, Math.min(motions.size() - 1, index + apart));
      double weight = Math.exp(-0.5 * apart * apart / (ACTIVITY_SIGMA * ACTIVITY_SIGMA));
      WindowMotion.add(sums, WindowMotion.of(motions.get(near)).activity(), weight);
    }
    float most = 1e-6f;
    for (float sum : sums) {
      most = Math.max(most, sum);
    }
    float scale = 1 / most;
    return map(cell -> scale * sums[cell]);
  }

  private void add(WindowMotion motion, StructureTensors shapes, float[] activity) {
    float[] edges = blurred(map(cell -> shapes.xx()[cell] + shapes.yy()[cell]), 1);
    float[] vertical = blurred(map(cell -> shapes.xx()[cell] - shapes.yy()[cell]), 1);
    float[] slanted = blurred(shapes.xy(), 1);
    float[] line =
        map(i -> Math.sqrt(Math.sqrt(vertical[i] * vertical[i] + 4 * slanted[i] * slanted[i])));
    float[] corner = map(cell -> Math.sqrt(Math.max(0, edges[cell] - line[cell] * line[cell])));
    float[] near = blurred(shapes.shade(), 1);
    float[] around = blurred(shapes.shade(), 2);
    float[] shade = map(cell -> near[cell] / inside[cell]);
    float[] blob =
        blurred(map(cell -> Math.abs(shade[cell] - around[cell] / insideWidely[cell])), 0.7);
    float[] body = bodyWeights(corner, activity, motion);
    bodies.add(BodyMoments.of(area, body));
    for (int cell = 0; cell < body.length; cell++) {
      double weight = motion.speed()[cell] < BOW_SIZES_PER_S ? activity[cell] : 0;
      verticalEdges += weight * vertical[cell];
      allEdges += weight * edges[cell];
      risingLines += motion.speed()[cell] * 2 * slanted[cell];
      allLines += motion.speed()[cell] * line[cell] * line[cell];
    }
    float[] sum =
        map(
            cell ->
                SWING_WEIGHT
                    * Math.log1p(Math.pow(motion.swing()[cell] / CLEAR_SWING_SIZES_PER_S, 2)));
    addLog(sum, VARIATION_WEIGHT, motion.variation(), 0.03);
    addLog(sum, SURROUNDING_VARIATION_WEIGHT, blurred(motion.variation(), 2.5), 0.03);
    addLog(sum, DRIFT_WEIGHT, motion.drift(), 0.1);
    addLog(sum, ACTIVITY_WEIGHT, activity, 0.1);
    addLog(sum, CORNER_WEIGHT, corner, 0.2 * mean(corner, body));
    addLog(sum, LINE_WEIGHT, line, 0.2 * mean(line, body));
    addLog(sum, BLOB_WEIGHT, blob, 0.3 * mean(blob, body));
    stored.add(sum, shade, motion.movedX(), motion.movedY(), body);
  }

  /** The body is what has corners and moves, but more slowly than a bow. */
  private float[] bodyWeights(float[] corner, float[] activity, WindowMotion motion) {
    float[] weights =
        map(
            cell -> {
              double moves =
                  activity[cell] > LEAST_BODY_ACTIVITY ? Math.min(1, 3 * activity[cell]) : 0;
              double speed = motion.speed()[cell] / BOW_SIZES_PER_S;
              return 1e-9 + corner[cell] * moves / (1 + speed * speed);
            });
    double total = mean(map(cell -> 1), weights);
    return map(cell -> weights[cell] / total);
  }

  private static double mean(float[] values, float[] weights) {
    double sum = 1e-12;
    for (int cell = 0; cell < values.length; cell++) {
      sum += values[cell] * weights[cell];
    }
    return sum;
  }

  private static void addLog(float[] sum, double weight, float[] values, double floor) {
    for (int cell = 0; cell < sum.length; cell++) {
      sum[cell] += (float) (weight * Math.log(values[cell] + floor));
    }
  }

  private float[] map(IntToDoubleFunction ofCell) {
    float[] map = new float[area.cells()];
    for (int cell = 0; cell < map.length; cell++) {
      map[cell] = (float) ofCell.applyAsDouble(cell);
    }
    return map;
  }

  private float[] blurred(float[] map, double hands) {
    return area.blurred(map, Windows.gaussian(hands * sigma));
  }

  Maps at(int index) {
    float[][] maps = stored.get(index);
    return new Maps(maps[0], maps[1], maps[2], maps[3], maps[4]);
  }

  /** One for each keyframe. */
  List<BodyMoments> bodies() {
    return bodies;
  }

  /** From -1 if all edges of the body and the instrument run level, to 1 if all are upright. */
  double verticalShare() {
    return verticalEdges / allEdges;
  }

  /** From -1 if all fast lines, such as the bow, fall to the right, to 1 if all rise. */
  double risingShare() {
    return risingLines / allLines;
  }

  @Override
  public void close() {
    stored.close();
  }
}
