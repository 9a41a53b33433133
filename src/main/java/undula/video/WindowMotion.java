package undula.video;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.function.Consumer;
import org.apache.commons.math3.util.MathArrays;
import undula.signal.Windows;

/**
 * How each cell of a player moves around a keyframe, as a mean over the size of a hand. Speeds are
 * in the player's sizes a second.
 *
 * @param swing the amplitude of a vibrato, lowered as far as there is other motion too
 * @param drift the speed of the mean motion
 * @param variation the RMS about that mean
 * @param speed the mean of the cells' speeds, whatever their directions
 * @param activity the share of the cells and frames that move at all
 * @param movedX in cells, since the keyframe before
 */
@SuppressWarnings("ArrayRecordComponent")
record WindowMotion(
    float[] swing,
    float[] drift,
    float[] variation,
    float[] speed,
    float[] activity,
    float[] movedX,
    float[] movedY) {
  static final int MAPS = 7;

  private static final double REACH_S = 0.45;
  private static final double[] RATES_HZ = {4, 5, 6, 7, 8};
  // A vibrato goes on while the body sways.
  private static final float DRIFT_WEIGHT = 0.3f;
  // Where a smaller share of the cells shows a motion, it is not trusted in full.
  private static final float LEAST_ACTIVITY = 0.15f;

  /** One frame's flow in a player's area, as it is and blurred. */
  private record Step(FlowField own, FlowField blurred) {}

  static WindowMotion of(float[][] maps) {
    return new WindowMotion(maps[0], maps[1], maps[2], maps[3], maps[4], maps[5], maps[6]);
  }

  float[][] maps() {
    return new float[][] {swing, drift, variation, speed, activity, movedX, movedY};
  }

  /** Hands on a player's motion at each keyframe of a film, in order. */
  static void each(FlowSequence flows, PlayerGaussian gaussian, Consumer<WindowMotion> motions) {
    CellRegion area = gaussian.area(flows.grid());
    float[] taps = Windows.gaussian(gaussian.handSigma());
    double sizePixels = gaussian.size() * Grid.CELL;
    double[] timesS = flows.timesS();
    Deque<Step> near = new ArrayDeque<>();
    for (int index = 0, step = 0; index < flows.keyframes(); index++) {
      double timeS = Keyframes.timeS(index);
      near.removeIf(each -> each.own.middleS() < timeS - Keyframes.STEP_S);
      while (step < timesS.length && timesS[step] < timeS + REACH_S) {
        FlowField own = flows.get(step++).within(area);
        near.add(new Step(own, own.mapped(axis -> area.blurred(axis, taps))));
      }
      WindowMotion motion = of(new float[MAPS][area.cells()]);
      double[] weights = weights(near, timeS);
      motion.measureSwing(near, weights, sizePixels);
      motions.accept(motion.withTravel(near, weights, timeS, sizePixels, area, taps));
    }
  }

  /** Of a Hann window. They sum to 1. */
  private static double[] weights(Collection<Step> steps, double timeS) {
    double[] weights =
        steps.stream()
            .map(Step::own)
            .mapToDouble(flow -> flow.stepS() * hann((flow.middleS() - timeS) / REACH_S))
            .toArray();
    double total = Arrays.stream(weights).sum() + 1e-9;
    return MathArrays.scale(1 / total, weights);
  }

  private static double hann(double share) {
    return Math.pow(Math.cos(Math.PI / 2 * Math.min(1, Math.abs(share))), 2);
  }

  private void measureSwing(Collection<Step> steps, double[] weights, double sizePixels) {
    // For each axis: the mean, the mean square, then a cosine and a sine for each rate.
    float[][][] sums = new float[2][2 + 2 * RATES_HZ.length][swing.length];
    int at = 0;
    for (Step step : steps) {
      FlowField flow = step.blurred;
      double scale = 1 / (flow.stepS() * sizePixels);
      double weight = scale * weights[at++];
      for (int axis = 0; axis < 2; axis++) {
        float[] values = axis == 0 ? flow.x() : flow.y();
        add(sums[axis][0], values, weight);
        addSquares(sums[axis][1], values, weight * scale);
        for (int rate = 0; rate < RATES_HZ.length; rate++) {
          double phase = 2 * Math.PI * RATES_HZ[rate] * flow.middleS();
          add(sums[axis][2 + 2 * rate], values, weight * Math.cos(phase));
          add(sums[axis][3 + 2 * rate], values, weight * Math.sin(phase));
        }
      }
    }
    for (int cell = 0; cell < swing.length; cell++) {
      measureSwing(sums[0], sums[1], cell);
    }
  }

  private void measureSwing(float[][] x, float[][] y, int cell) {
    float power = 0;
    for (int i = 2; i < x.length; i += 2) {
      float across = x[i][cell] * x[i][cell] + x[i + 1][cell] * x[i + 1][cell];
      float down = y[i][cell] * y[i][cell] + y[i + 1][cell] * y[i + 1][cell];
      power = Math.max(power, 2 * (across + down));
    }
    float all = x[1][cell] + y[1][cell];
    float steady = x[0][cell] * x[0][cell] + y[0][cell] * y[0][cell];
    float purity = Math.min(1, power / (all - (1 - DRIFT_WEIGHT) * steady + 1e-6f));
    swing[cell] = (float) Math.sqrt(power) * purity * purity;
    drift[cell] = (float) Math.sqrt(steady);
    variation[cell] = (float) Math.sqrt(Math.max(0, all - steady));
  }

  private WindowMotion withTravel(
      Collection<Step> steps,
      double[] weights,
      double timeS,
      double sizePixels,
      CellRegion area,
      float[] taps) {
    float[] earlierActivity = new float[swing.length];
    int earlierSteps = 0;
    int at = 0;
    for (Step step : steps) {
      FlowField flow = step.own;
      float weight = (float) weights[at++];
      int earlier = flow.middleS() < timeS ? 1 : 0;
      for (int cell = 0; cell < swing.length; cell++) {
        if (flow.x()[cell] != 0 || flow.y()[cell] != 0) {
          speed[cell] += weight * (float) (flow.speed(cell) / sizePixels);
          activity[cell] += weight;
          earlierActivity[cell] += earlier;
        }
      }
      add(movedX, step.blurred.x(), (double) earlier / Grid.CELL);
      add(movedY, step.blurred.y(), (double) earlier / Grid.CELL);
      earlierSteps += earlier;
    }
    float[] moving = area.blurred(earlierActivity, taps);
    for (int cell = 0; cell < swing.length; cell++) {
      // Cells without texture show no flow, and would slow the mean.
      float share = moving[cell] / Math.max(1, earlierSteps) + LEAST_ACTIVITY;
      movedX[cell] /= share;
      movedY[cell] /= share;
    }
    return new WindowMotion(
        swing,
        drift,
        variation,
        area.blurred(speed, taps),
        area.blurred(activity, taps),
        movedX,
        movedY);
  }

  static void add(float[] sums, float[] values, double weight) {
    float factor = (float) weight;
    for (int i = 0; i < sums.length; i++) {
      sums[i] += factor * values[i];
    }
  }

  private static void addSquares(float[] sums, float[] values, double weight) {
    float factor = (float) weight;
    for (int i = 0; i < sums.length; i++) {
      sums[i] += factor * values[i] * values[i];
    }
  }
}
