package undula.signal;

/** Pairs the things of two small sets. */
public final class Matching {
  private Matching() {}

  /**
   * For each row a column of its own, at the least total cost. There must be at least as many
   * columns as rows, and no more than about 20.
   */
  public static int[] cheapest(double[][] costs) {
    int columns = costs.length == 0 ? 0 : costs[0].length;
    double[] totals = new double[1 << columns];
    int[] lastColumns = new int[totals.length];
    int best = (1 << costs.length) - 1;
    for (int taken = 1; taken < totals.length; taken++) {
      int row = Integer.bitCount(taken) - 1;
      totals[taken] = Double.POSITIVE_INFINITY;
      for (int column = 0; column < columns && row < costs.length; column++) {
        double total =
            (taken >> column & 1) == 0
                ? Double.NaN
                : totals[taken ^ (1 << column)] + costs[row][column];
        if (total < totals[taken]) {
          totals[taken] = total;
          lastColumns[taken] = column;
        }
      }
      best = row + 1 == costs.length && totals[taken] < totals[best] ? taken : best;
    }
    int[] chosen = new int[costs.length];
    for (int row = costs.length - 1; row >= 0; row--) {
      chosen[row] = lastColumns[best];
      best ^= 1 << chosen[row];
    }
    return chosen;
  }
}
