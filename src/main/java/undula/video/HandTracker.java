package undula.video;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import undula.signal.Series;

/**
 * The likeliest path of the left hand through the cells, by the Viterbi algorithm. It moves with
 * the optical flow at no cost, so it follows a sway or a shift. It may leap, so it finds the hand
 * again after a cut or an occlusion.
 */
record HandTracker(
    PlayerGaussian gaussian,
    CellRegion area,
    List<Double> cutsS,
    HandLikelihood cues,
    PlacePrior prior) {
  /** From 0 to 1: how usual a place a cell is for the hand. */
  interface PlacePrior {
    double at(BodyMoments body, int column, int row);
  }

  // As logarithms of likelihoods.
  private static final float COST_PER_SIZE = 4;
  private static final float LEAP_COST = 8;
  private static final double SHADE_WEIGHT = 1.5;
  private static final double LEAST_SHADE_SPREAD = 0.1;
  private static final double SPREAD_PER_DEVIATION = 1.48;

  /** A first path shows the shade of this player's hand, to which a second one then keeps. */
  HandPath path() {
    int[] first = cells(shade -> 0);
    double[] shades = new double[first.length];
    Arrays.setAll(shades, index -> cues.at(index).shade()[first[index]]);
    double usual = Series.median(shades);
    double deviation =
        Series.median(Arrays.stream(shades).map(shade -> Math.abs(shade - usual)).toArray());
    double spread = SPREAD_PER_DEVIATION * deviation + LEAST_SHADE_SPREAD;
    int[] cells =
        cells(shade -> -SHADE_WEIGHT * Math.log1p(Math.pow((shade - usual) / spread, 2) / 2));
    return new HandPath(
        Arrays.stream(cells).mapToDouble(area::column).toArray(),
        Arrays.stream(cells).mapToDouble(area::row).toArray(),
        Math.max(0.8, gaussian.handSigma()));
  }

  private int[] cells(DoubleUnaryOperator ofShade) {
    int[][] origins = new int[cues.bodies().size()][];
    float[] totals = new float[area.cells()];
    for (int index = 0; index < origins.length; index++) {
      HandLikelihood.Maps maps = cues.at(index);
      BodyMoments body = cues.bodies().get(index);
      origins[index] = move(totals, maps, followsCut(index));
      for (int cell = 0; cell < totals.length; cell++) {
        double place = Math.log(prior.at(body, area.column(cell), area.row(cell)));
        totals[cell] +=
            maps.logLikelihood()[cell]
                + (float) (place + ofShade.applyAsDouble(maps.shade()[cell]));
      }
    }
    int[] cells = new int[origins.length];
    int cell = best(totals);
    for (int index = cells.length - 1; index >= 0; index--) {
      cells[index] = cell;
      cell = origins[index][cell];
    }
    return cells;
  }

  private boolean followsCut(int index) {
    return cutsS.stream()
        .anyMatch(cutS -> Math.abs(cutS - index * Keyframes.STEP_S) <= Keyframes.STEP_S / 2);
  }

  /** Carries the totals on by one keyframe, and returns where each came from. */
  private int[] move(float[] totals, HandLikelihood.Maps maps, boolean cut) {
    int best = best(totals);
    float[] before = totals.clone();
    int[] from = new int[totals.length];
    Arrays.fill(from, best);
    Arrays.fill(totals, -LEAP_COST);
    for (int cell = 0; cell < totals.length && !cut; cell++) {
      int to = area.moved(cell, Math.round(maps.movedX()[cell]), Math.round(maps.movedY()[cell]));
      if (before[cell] - before[best] > totals[to]) {
        totals[to] = before[cell] - before[best];
        from[to] = cell;
      }
    }
    for (int cell = 0; cell < totals.length; cell++) {
      relax(totals, from, cell, area.moved(cell, -1, 0));
      relax(totals, from, cell, area.moved(cell, 0, -1));
    }
    for (int cell = totals.length - 1; cell >= 0; cell--) {
      relax(totals, from, cell, area.moved(cell, 1, 0));
      relax(totals, from, cell, area.moved(cell, 0, 1));
    }
    return from;
  }

  private void relax(float[] totals, int[] from, int cell, int neighbour) {
    float total = totals[neighbour] - (float) (COST_PER_SIZE / gaussian.size());
    if (total > totals[cell]) {
      totals[cell] = total;
      from[cell] = from[neighbour];
    }
  }

  private static int best(float[] totals) {
    int best = 0;
    for (int cell = 1; cell < totals.length; cell++) {
      best = totals[cell] > totals[best] ? cell : best;
    }
    return best;
  }
}
