package undula.video;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import undula.dsp.Windows;

/**
 * Finds the left hand twice a second: the likeliest path through the cells. A hand shows by its
 * vibrato, and otherwise as a small patch of skin in its usual place that is slower than the bow.
 * The path may leap, so it finds the hand again after a cut, a shift or an occlusion.
 */
final class HandFinder {
  // As logarithms of likelihoods.
  private static final float COST_PER_SIZE = 4;
  private static final float LEAP_COST = 6;

  // Colour fails in dim light and on dark skin, so a vibrato counts even without it.
  private static final double SWING_WITHOUT_SKIN = 0.15;
  private static final double IDLE_WORTH = 0.05;

  private final Flows flows;
  private final Seat seat;
  private final Area area;
  private final double[] places;
  private final List<int[]> origins = new ArrayList<>();
  private final float[] totals;
  private final float[] usualSkin;

  /** Takes, for each cell, how usual a place it is for the hand. */
  HandFinder(Flows flows, Seat seat, DoubleBinaryOperator likelihoodAt, double upright) {
    this.flows = flows;
    this.seat = seat;
    area = seat.area(flows.grid());
    places = new double[area.cells()];
    Arrays.setAll(places, cell -> likelihoodAt.applyAsDouble(area.column(cell), area.row(cell)));
    totals = new float[area.cells()];
    // Beside a cello's neck the hand travels, while the face and the varnish stay.
    usualSkin = new float[area.cells()];
    for (int glance = 0; glance < flows.glances(); glance++) {
      Glance.add(usualSkin, area.of(flows.skin(glance)), upright / flows.glances());
    }
  }

  void add(Glance glance) {
    int index = origins.size();
    origins.add(
        move(
            flows.cutsS().stream()
                .anyMatch(cutS -> Math.abs(cutS - index * Glance.STEP_S) <= Glance.STEP_S / 2)));
    float[] skin = area.of(flows.skin(index));
    Glance.add(skin, usualSkin, -1);
    double sigma = Math.max(0.6, Glance.HAND_SIGMA * seat.size());
    float[] near = area.blurred(skin, Windows.gaussian(sigma));
    float[] around = area.blurred(skin, Windows.gaussian(3 * sigma));
    for (int cell = 0; cell < totals.length; cell++) {
      double patch = Math.max(0, near[cell] - 0.8 * Math.max(0, around[cell]));
      double vibrato = glance.swing()[cell] * (patch + SWING_WITHOUT_SKIN);
      double drift = Math.hypot(glance.driftX()[cell], glance.driftY()[cell]);
      double fingering = Math.sqrt(Math.max(0, Math.pow(glance.speed()[cell], 2) - drift * drift));
      double idle = IDLE_WORTH * (patch + 0.01) * (fingering + 0.03) / (glance.speed()[cell] + 0.5);
      totals[cell] += (float) Math.log(places[cell] * (vibrato + idle));
    }
  }

  /** Carries the totals on by one step, and returns where each came from. */
  private int[] move(boolean cut) {
    int best = best();
    float top = totals[best];
    int[] from = new int[totals.length];
    for (int cell = 0; cell < totals.length; cell++) {
      boolean leaps = cut || totals[cell] < top - LEAP_COST;
      from[cell] = leaps ? best : cell;
      totals[cell] = leaps ? -LEAP_COST : totals[cell] - top;
    }
    for (int cell = 0; cell < totals.length; cell++) {
      relax(from, cell, cell % area.width() > 0 ? cell - 1 : -1);
      relax(from, cell, cell - area.width());
    }
    for (int cell = totals.length - 1; cell >= 0; cell--) {
      relax(from, cell, (cell + 1) % area.width() > 0 ? cell + 1 : -1);
      relax(from, cell, cell + area.width());
    }
    return from;
  }

  private void relax(int[] from, int cell, int neighbour) {
    float cost = (float) (COST_PER_SIZE / seat.size());
    if (neighbour >= 0 && neighbour < totals.length && totals[neighbour] - cost > totals[cell]) {
      totals[cell] = totals[neighbour] - cost;
      from[cell] = from[neighbour];
    }
  }

  private int best() {
    return IntStream.range(0, totals.length)
        .reduce((a, b) -> totals[b] > totals[a] ? b : a)
        .orElse(0);
  }

  HandPath path() {
    double[] x = new double[origins.size()];
    double[] y = new double[origins.size()];
    for (int index = x.length - 1, cell = best(); index >= 0; cell = origins.get(index--)[cell]) {
      x[index] = area.column(cell);
      y[index] = area.row(cell);
    }
    return new HandPath(x, y, Math.max(0.8, Glance.HAND_SIGMA * seat.size()));
  }
}
