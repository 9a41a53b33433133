package undula.pipeline.network;

import java.util.Arrays;
import undula.signal.FastLog;
import undula.signal.Range;
import undula.signal.Series;

/** The soloist's most probable path through a posteriorgram. Costs are in nepers. */
public final class ViterbiTracker {
  private static final int BINS = Posteriorgram.BINS;
  private static final int REST_STATE = BINS;
  private static final double STEP_COST_PER_BIN = 0.25;
  private static final double LEAP_COST = 5;
  private static final double VOICING_CHANGE_COST = 3.5;
  // A hole in a note does more harm than a note that runs on a little.
  private static final float REST_WEIGHT = 0.45f;
  private static final float LEAST_PROBABILITY = 1e-3f;

  private ViterbiTracker() {}

  /** The soloist's coarse F0 in cents for each frame, NaN in rests. */
  public static double[] track(Posteriorgram posteriors, Range limitsCents) {
    short[][] origins = new short[posteriors.rows()][BINS + 1];
    double[] scores = new double[BINS + 1];
    for (int row = 0; row < origins.length; row++) {
      scores = advance(scores, origins[row]);
      observe(scores, posteriors.soloist[row], limitsCents);
    }
    int[] path = new int[origins.length];
    int state = Series.highest(scores);
    for (int row = path.length - 1; row >= 0; row--) {
      path[row] = state == REST_STATE ? Posteriorgram.REST : state;
      state = origins[row][state];
    }
    return posteriors.cents(posteriors.soloist, path);
  }

  /** The best way into each state. Steps cost by their size, so two sweeps find them all. */
  private static double[] advance(double[] scores, short[] origins) {
    int best = 0;
    for (int bin = 1; bin < BINS; bin++) {
      best = scores[bin] > scores[best] ? bin : best;
    }
    boolean fromRest = scores[REST_STATE] - VOICING_CHANGE_COST > scores[best] - LEAP_COST;
    double anywhere = Math.max(scores[REST_STATE] - VOICING_CHANGE_COST, scores[best] - LEAP_COST);
    double[] next = new double[BINS + 1];
    Arrays.fill(next, anywhere);
    Arrays.fill(origins, (short) (fromRest ? REST_STATE : best));
    for (int bin = 0; bin < BINS; bin++) {
      offer(next, origins, bin, scores[bin], bin);
      if (bin > 0) {
        offer(next, origins, bin, next[bin - 1] - STEP_COST_PER_BIN, origins[bin - 1]);
      }
    }
    for (int bin = BINS - 2; bin >= 0; bin--) {
      offer(next, origins, bin, next[bin + 1] - STEP_COST_PER_BIN, origins[bin + 1]);
    }
    next[REST_STATE] = scores[REST_STATE];
    origins[REST_STATE] = REST_STATE;
    offer(next, origins, REST_STATE, scores[best] - VOICING_CHANGE_COST, best);
    return next;
  }

  private static void offer(double[] scores, short[] origins, int state, double score, int origin) {
    if (score > scores[state]) {
      scores[state] = score;
      origins[state] = (short) origin;
    }
  }

  private static void observe(double[] scores, float[] pitches, Range limitsCents) {
    float rest = 1;
    for (int bin = 0; bin < BINS; bin++) {
      double cents = Posteriorgram.cents(bin);
      if (cents < limitsCents.from() || cents > limitsCents.to()) {
        scores[bin] = Double.NEGATIVE_INFINITY;
        continue;
      }
      // A pitch spreads over three bins, and as a whole it competes with the rest.
      float around = (bin > 0 ? pitches[bin - 1] : 0) + (bin + 1 < BINS ? pitches[bin + 1] : 0);
      scores[bin] += FastLog.ln(1.3f * pitches[bin] + 0.7f * around + LEAST_PROBABILITY);
      rest -= pitches[bin];
    }
    scores[REST_STATE] += FastLog.ln(REST_WEIGHT * Math.max(0, rest) + LEAST_PROBABILITY);
  }
}
