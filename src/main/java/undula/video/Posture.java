package undula.video;

import java.util.function.ToDoubleFunction;
import undula.signal.Series;

/**
 * How a player is seen.
 *
 * @param mirrored whether the bow arm is on the picture's right
 * @param upright from 0 for an instrument on the shoulder to 1 for one that stands
 */
record Posture(boolean mirrored, double upright) {
  // In spreads of the player. Films are seldom mirrored, so the arm must be clearly on the right.
  private static final double MIRRORED_OFFSET = 0.12;
  // A violin reaches far to the side, and its bow runs up towards it. A cello is widest low down,
  // and has more upright edges.
  private static final double EVEN_REACH = 2.05;
  private static final double ODDS_PER_REACH = -4;
  private static final double EVEN_END_DOWN = 0.55;
  private static final double ODDS_PER_END_DOWN = 2;
  private static final double ODDS_PER_VERTICAL_SHARE = 10;
  private static final double ODDS_PER_RISING_SHARE = -8;
  private static final double UNUSUAL_PLACE = 0.002;

  /** Takes the width of a pixel over its height. */
  static Posture of(
      FlowSequence flows, PlayerGaussian gaussian, HandLikelihood cues, double pixelAspect) {
    boolean mirrored = isMirrored(flows, gaussian);
    double reach =
        median(
            cues,
            body -> pixelAspect * Math.abs(body.end(mirrored).x() - body.x()) / body.spreadY());
    double endDown = median(cues, body -> (body.end(mirrored).y() - body.y()) / body.spreadY());
    double logOdds =
        ODDS_PER_REACH * (reach - EVEN_REACH)
            + ODDS_PER_END_DOWN * (endDown - EVEN_END_DOWN)
            + ODDS_PER_VERTICAL_SHARE * cues.verticalShare()
            + ODDS_PER_RISING_SHARE * (mirrored ? -1 : 1) * cues.risingShare();
    return new Posture(mirrored, Series.logistic(logOdds));
  }

  private static double median(HandLikelihood cues, ToDoubleFunction<BodyMoments> measure) {
    return Series.median(cues.bodies().stream().mapToDouble(measure).toArray());
  }

  /** Judges by the long strokes of the bow arm. */
  private static boolean isMirrored(FlowSequence flows, PlayerGaussian gaussian) {
    CellRegion area = gaussian.area(flows.grid());
    double[] sums = {1e-12, 0};
    // Half a second of flow, summed, is what remains of the strokes without their swings.
    int steps = (int) Math.ceil(Keyframes.STEP_S / flows.stepS());
    for (int from = 0;
        from < flows.size();
        from += steps * Math.max(1, flows.size() / steps / 200)) {
      float[] x = new float[area.cells()];
      float[] y = new float[area.cells()];
      for (int step = from; step < Math.min(flows.size(), from + steps); step++) {
        FlowField flow = flows.get(step).within(area);
        WindowMotion.add(x, flow.x(), 1);
        WindowMotion.add(y, flow.y(), 1);
      }
      for (int cell = 0; cell < x.length; cell++) {
        double square = area.row(cell) > gaussian.y() ? x[cell] * x[cell] + y[cell] * y[cell] : 0;
        sums[0] += square;
        sums[1] += square * (area.column(cell) - gaussian.x()) / gaussian.spreadX();
      }
    }
    return sums[1] / sums[0] > MIRRORED_OFFSET;
  }

  /** From 0 to 1: how usual a place is for the left hand. */
  double handLikelihood(BodyMoments body, int column, int row) {
    double out = (mirrored ? -1 : 1) * (column - body.x()) / body.spreadX();
    double down = (row - body.y()) / body.spreadY();
    // The neck of a cello or a bass leans towards the head.
    double besideNeck = out - 0.5 - 0.2 * down;
    Moments scroll = body.end(mirrored);
    double beyondScroll = (mirrored ? -1 : 1) * (column - scroll.x()) / body.spreadX();
    double belowScroll = (row - scroll.y()) / body.spreadX();
    return upright * bell(besideNeck / 0.4, (down + 0.85) / 0.65)
        + (1 - upright) * bell((beyondScroll + 0.6) / 0.42, (belowScroll + 0.05) / 0.25)
        + UNUSUAL_PLACE;
  }

  private static double bell(double a, double b) {
    return Math.exp(-(a * a + b * b) / 2);
  }
}
