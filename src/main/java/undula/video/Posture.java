package undula.video;

/**
 * How a player is seen, judging by the long strokes of the bow arm.
 *
 * @param mirrored whether the bow arm is on the picture's right
 * @param upright from 0 for an instrument on the shoulder to 1 for one that stands, whose bow runs
 *     level
 */
record Posture(boolean mirrored, double upright) {
  // In spreads of the seat. Films are seldom mirrored, so the arm must be clearly on the right.
  private static final double MIRRORED_OFFSET = 0.12;
  private static final double LEVEL_SHARE = 0.5;

  static Posture of(Flows flows, Seat seat) {
    Area area = seat.area(flows.grid());
    double[] sums = {1e-12, 0, 0, 1e-12, 0};
    // Half a second of flow, summed, is what remains of the strokes without their swings.
    int steps = (int) Math.ceil(Glance.STEP_S / flows.stepS());
    for (int from = 0;
        from < flows.size();
        from += steps * Math.max(1, flows.size() / steps / 200)) {
      float[] x = new float[area.cells()];
      float[] y = new float[area.cells()];
      for (int step = from; step < Math.min(flows.size(), from + steps); step++) {
        Flow flow = flows.get(step);
        Glance.add(x, area.of(flow.x()), 1);
        Glance.add(y, area.of(flow.y()), 1);
      }
      for (int cell = 0; cell < x.length; cell++) {
        double across = (area.column(cell) - seat.x()) / seat.spreadX();
        double down = (area.row(cell) - seat.y()) / seat.spreadY();
        double length = Math.sqrt(x[cell] * x[cell] + y[cell] * y[cell]);
        double square = down > 0 ? length * length : 0;
        sums[3] += length;
        sums[4] += length * across * down;
        sums[0] += square;
        sums[1] += square * across;
        sums[2] += square > 0 ? x[cell] * x[cell] : 0;
      }
    }
    boolean mirrored = sums[1] / sums[0] > MIRRORED_OFFSET;
    // A violin's bow runs steeply, from the bow arm's side up to the other.
    double level = sums[2] / sums[0] + (mirrored ? -1 : 1) * sums[4] / sums[3];

    return new Posture(mirrored, 1 / (1 + Math.exp(20 * (LEVEL_SHARE - level))));
  }

  /** From 0 to 1: how usual a place is for the left hand. It is given in spreads from the seat. */
  double handLikelihood(double across, double down) {
    double out = mirrored ? -across : across;
    return upright * bell((out - 0.55) / 0.55, (down + 0.6) / 0.65)
        + (1 - upright) * bell((out - 1.3) / 0.55, (down - 0.1) / 0.6)
        + 0.003;
  }

  private static double bell(double a, double b) {
    return Math.exp(-(a * a + b * b) / 2);
  }
}
