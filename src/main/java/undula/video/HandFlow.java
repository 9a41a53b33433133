package undula.video;

/**
 * The flow on a hand, less that of the instrument and the body around it. Those shake with a fast
 * bow, and seem to shake as they sway in a film that was coded or changed to another frame rate.
 */
final class HandFlow {
  // In radii of the hand.
  private static final double HAND_REACH = 3;
  private static final double BODY_FROM = 2.5;
  private static final double BODY_TO = 7;
  private static final int MEDIAN_ROUNDS = 6;
  private static final float FINEST_PIXELS = 0.02f;

  private final Grid grid;
  private final CellRegion area;
  private final HandLikelihood cues;
  private final HandPath path;
  private int keyframe = -1;
  private float[] body = new float[0];

  HandFlow(Grid grid, CellRegion area, HandLikelihood cues, HandPath path) {
    this.grid = grid;
    this.area = area;
    this.cues = cues;
    this.path = path;
  }

  /** In the film's pixels, across and down. */
  double[] of(FlowField flow) {
    double across = path.column(flow.middleS());
    double down = path.row(flow.middleS());
    double sigma = path.sigma();
    double[] around = bodyFlow(flow, across, down);
    double[] sums = {0, 0, 1e-12};
    for (int row = (int) Math.max(0, down - HAND_REACH * sigma);
        row < Math.min(grid.rows(), down + HAND_REACH * sigma);
        row++) {
      for (int column = (int) Math.max(0, across - HAND_REACH * sigma);
          column < Math.min(grid.columns(), across + HAND_REACH * sigma);
          column++) {
        double weight =
            Math.exp(
                -(Math.pow(column - across, 2) + Math.pow(row - down, 2)) / (2 * sigma * sigma));
        int cell = row * grid.columns() + column;
        // A cell without texture shows no flow, whatever the body does.
        if (flow.x()[cell] != 0 || flow.y()[cell] != 0) {
          sums[0] += weight * (flow.x()[cell] - around[0]);
          sums[1] += weight * (flow.y()[cell] - around[1]);
        }
        sums[2] += weight;
      }
    }
    return new double[] {
      grid.reduction() * sums[0] / sums[2], grid.reduction() * sums[1] / sums[2]
    };
  }

  /** The geometric median in a ring around the hand, which the forearm and the bow do not move. */
  private double[] bodyFlow(FlowField flow, double across, double down) {
    int index = Math.min(cues.bodies().size() - 1, (int) (flow.middleS() / Keyframes.STEP_S));
    if (index != keyframe) {
      keyframe = index;
      body = cues.at(index).body();
    }
    int[] cells = new int[body.length];
    float[] weights = new float[body.length];
    int count = 0;
    for (int cell = 0; cell < body.length; cell++) {
      double x = (area.column(cell) - across) / path.sigma();
      double y = (area.row(cell) - down) / path.sigma();
      if (x * x + y * y > BODY_FROM * BODY_FROM && x * x + y * y < BODY_TO * BODY_TO) {
        cells[count] = area.row(cell) * grid.columns() + area.column(cell);
        weights[count++] = body[cell];
      }
    }
    double[] median = new double[2];
    for (int round = 0; round < MEDIAN_ROUNDS; round++) {
      double[] sums = {0, 0, 1e-12};
      for (int i = 0; i < count; i++) {
        double x = flow.x()[cells[i]] - median[0];
        double y = flow.y()[cells[i]] - median[1];
        double weight = weights[i] / (round == 0 ? 1 : Math.sqrt(x * x + y * y) + FINEST_PIXELS);
        sums[0] += weight * x;
        sums[1] += weight * y;
        sums[2] += weight;
      }
      median[0] += sums[0] / sums[2];
      median[1] += sums[1] / sums[2];
    }
    return median;
  }
}
