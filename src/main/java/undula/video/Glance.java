package undula.video;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.function.Consumer;
import undula.dsp.Windows;

/**
 * How each cell of a player moves around one time, in the player's sizes a second.
 *
 * @param swing the amplitude of a vibrato, lowered as far as there is other motion too
 * @param speed the RMS of all motion
 * @param driftX the mean, which leaves out all that swings
 */
@SuppressWarnings("ArrayRecordComponent")
record Glance(float[] swing, float[] speed, float[] driftX, float[] driftY) {
  static final double STEP_S = 0.5;
  static final double REACH_S = 0.45;

  /** A hand's radius, in sizes of the player. */
  static final double HAND_SIGMA = 1 / 7.0;

  private static final double[] RATES_HZ = {4, 5, 6, 7, 8};
  // A vibrato goes on while the body sways.
  private static final float DRIFT_WEIGHT = 0.3f;

  /** The middle of a glance. */
  static double timeS(int index) {
    return (index + 0.5) * STEP_S;
  }

  /** Takes flows of a player's area, each as a mean over the size of a hand. */
  static Glance of(Collection<Flow> flows, double timeS, int cells, double sizePixels) {
    // The mean, the mean square, then a cosine and a sine for each rate.
    float[][][] sums = new float[2][2 + 2 * RATES_HZ.length][cells];
    double[] weights =
        flows.stream()
            .mapToDouble(
                flow ->
                    flow.stepS()
                        * Math.pow(
                            Math.cos(
                                Math.PI
                                    / 2
                                    * Math.min(1, Math.abs(flow.middleS() - timeS) / REACH_S)),
                            2))
            .toArray();
    double total = Arrays.stream(weights).sum() + 1e-9;
    int at = 0;
    for (Flow flow : flows) {
      double scale = 1 / (flow.stepS() * sizePixels);
      double weight = scale * weights[at++] / total;
      for (int axis = 0; axis < 2; axis++) {
        float[] values = axis == 0 ? flow.x() : flow.y();
        add(sums[axis][0], values, weight);
        addSquares(sums[axis][1], values, weight * scale);
        for (int rate = 0; rate < RATES_HZ.length; rate++) {
          add(
              sums[axis][2 + 2 * rate],
              values,
              weight * Math.cos(2 * Math.PI * RATES_HZ[rate] * flow.middleS()));
          add(
              sums[axis][3 + 2 * rate],
              values,
              weight * Math.sin(2 * Math.PI * RATES_HZ[rate] * flow.middleS()));
        }
      }
    }
    return of(sums[0], sums[1]);
  }

  private static Glance of(float[][] x, float[][] y) {
    Glance glance = new Glance(new float[x[0].length], new float[x[0].length], x[0], y[0]);
    for (int cell = 0; cell < x[0].length; cell++) {
      float power = 0;
      for (int i = 2; i < x.length; i += 2) {
        power =
            Math.max(
                power,
                2
                    * (x[i][cell] * x[i][cell]
                        + x[i + 1][cell] * x[i + 1][cell]
                        + y[i][cell] * y[i][cell]
                        + y[i + 1][cell] * y[i + 1][cell]));
      }
      float all = x[1][cell] + y[1][cell];
      float drift = x[0][cell] * x[0][cell] + y[0][cell] * y[0][cell];
      float purity = Math.min(1, power / (all - (1 - DRIFT_WEIGHT) * drift + 1e-6f));
      glance.swing[cell] = (float) Math.sqrt(power) * purity * purity;
      glance.speed[cell] = (float) Math.sqrt(all);
    }
    return glance;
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

  /** Hands on the glances at a player through a film, in order. */
  static void each(Flows flows, Seat seat, Consumer<Glance> glances) {
    Area area = seat.area(flows.grid());
    float[] taps = Windows.gaussian(Math.max(0.6, HAND_SIGMA * seat.size()));
    double[] timesS = flows.timesS();
    Deque<Flow> near = new ArrayDeque<>();
    for (int index = 0, step = 0; index < flows.glances(); index++) {
      double timeS = timeS(index);
      near.removeIf(flow -> flow.middleS() < timeS - REACH_S);
      while (step < timesS.length && timesS[step] < timeS + REACH_S) {
        Flow flow = flows.get(step++);
        near.add(
            new Flow(
                flow.timeS(),
                flow.stepS(),
                area.blurred(area.of(flow.x()), taps),
                area.blurred(area.of(flow.y()), taps)));
      }
      glances.accept(of(near, timeS, area.cells(), seat.size() * Grid.CELL));
    }
  }
}
