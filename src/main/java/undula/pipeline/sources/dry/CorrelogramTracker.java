package undula.pipeline.sources.dry;

import undula.music.Pitch;
import undula.published.gleiser.Correlogram;
import undula.signal.Peaks;
import undula.signal.Sound;

/** Traces F0 through the correlogram: the paper's manual trace, as a cheapest path. */
final class CorrelogramTracker {
  /** Room past the pitch limits, so that a note at a limit keeps its whole vibrato. */
  static final double ROOM_CENTS = 100;

  static final int LONGEST_LAG = Correlogram.LAGS - Peaks.REACH - 2;

  // No real tone repeats better than this, so smaller differences are no evidence.
  private static final double UNLIKENESS_FLOOR = 0.04;
  // Every multiple of a period is a period too, so a longer one must repeat clearly better.
  private static final double OCTAVE_DOWN_COST = 0.4;
  private static final double VOICED_CLARITY = 0.4;
  private static final double GUIDED_CLARITY = 0.3;
  private static final double VOICING_CHANGE_COST = 6;
  // A vibrato of 200 cents at 11 Hz moves 140 cents in a frame; anything larger is a leap.
  private static final double LEAP_CENTS = 300;
  private static final double LEAP_COST = 3;
  // Where two notes overlap in the room, their common period lies far below both.
  private static final double OCTAVE_LEAP_COST = 3;
  // A rough line may be off by a third, but must still tell a note from its fifth.
  private static final double GUIDE_REACH_CENTS = 400;
  private static final int UNVOICED = -1;

  private final double lowestCents;
  private final double highestCents;

  CorrelogramTracker(double lowestHz, double highestHz) {
    lowestCents = Pitch.cents(lowestHz);
    highestCents = Pitch.cents(highestHz);
  }

  /**
   * Traces a stretch of sound.
   *
   * @param audible which frames are loud enough to have a pitch
   * @param guideCents the line to follow, NaN where there is none
   * @return each frame's pitch in cents, NaN where it has none
   */
  double[] trace(Correlogram correlogram, boolean[] audible, double[] guideCents) {

    int shortestLag = Math.max(3, (int) (Sound.RATE_HZ / Pitch.hz(highestCents + ROOM_CENTS)));
    int longestLag =
        Math.min(LONGEST_LAG, (int) (Sound.RATE_HZ / Pitch.hz(lowestCents - ROOM_CENTS)));
    Candidates[] frames = new Candidates[audible.length];
    double[] restCosts = new double[audible.length];
    for (int frame = 0; frame < frames.length; frame++) {
      double guide = guideCents[frame];
      frames[frame] = new Candidates();
      if (audible[frame]) {
        frames[frame].gather(
            correlogram.row(frame),
            shortestLag,
            longestLag,
            (cents, clarity) -> cost(cents, clarity, guide));
      }
      restCosts[frame] =
          restCost(frames[frame], Double.isNaN(guide) ? VOICED_CLARITY : GUIDED_CLARITY);
    }
    return cheapestPath(frames, restCosts);
  }

  private static double cost(double cents, double clarity, double guideCents) {
    if (Double.isNaN(guideCents)) {
      return unlikeness(clarity) - OCTAVE_DOWN_COST * cents / 1200;
    }
    double off = Math.abs(cents - guideCents) / GUIDE_REACH_CENTS;
    return off > 1 ? Double.POSITIVE_INFINITY : unlikeness(clarity) + off * off;
  }

  private static double unlikeness(double clarity) {
    return Math.log(1 - clarity + UNLIKENESS_FLOOR);
  }

  /** Shifts the costs so that the best candidate's depends on its clarity alone, not its height. */
  private static double restCost(Candidates frame, double voicedClarity) {
    int best = 0;
    for (int i = 1; i < frame.count; i++) {
      best = frame.cost[i] < frame.cost[best] ? i : best;
    }
    if (frame.count == 0 || Double.isInfinite(frame.cost[best])) {
      return 0;
    }
    return frame.cost[best] - unlikeness(frame.clarity[best]) + unlikeness(voicedClarity);
  }

  private static double[] cheapestPath(Candidates[] frames, double[] restCosts) {
    // State 0 is the rest; state i + 1 is candidate i.
    int[][] cameFrom = new int[frames.length][];
    double[] totals = {0};
    Candidates before = new Candidates();
    for (int frame = 0; frame < frames.length; frame++) {
      Candidates now = frames[frame];
      double[] next = new double[now.count + 1];
      cameFrom[frame] = new int[next.length];
      for (int to = 0; to < next.length; to++) {
        double least = Double.POSITIVE_INFINITY;
        for (int from = 0; from < totals.length; from++) {
          double total = totals[from] + moveCost(before, from - 1, now, to - 1);
          if (total < least) {
            least = total;
            cameFrom[frame][to] = from;
          }
        }
        next[to] = least + (to == 0 ? restCosts[frame] : now.cost[to - 1]);
      }
      totals = next;
      before = now;
    }
    int state = 0;
    for (int i = 1; i < totals.length; i++) {
      state = totals[i] < totals[state] ? i : state;
    }
    double[] cents = new double[frames.length];
    for (int frame = frames.length - 1; frame >= 0; frame--) {
      cents[frame] = state == 0 ? Double.NaN : frames[frame].cents[state - 1];
      state = cameFrom[frame][state];
    }
    return cents;
  }

  private static double moveCost(Candidates before, int from, Candidates now, int to) {
    if (from == UNVOICED || to == UNVOICED) {
      return from == to ? 0 : VOICING_CHANGE_COST;
    }
    double cents = Math.abs(now.cents[to] - before.cents[from]);
    return LEAP_COST * Math.min(1, cents / LEAP_CENTS) + OCTAVE_LEAP_COST * cents / 1200;
  }
}
