package undula.video;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import undula.pipeline.sources.voices.Voices;
import undula.signal.Range;
import undula.signal.Series;
import undula.signal.Span;

/** Finds the players, as a mixture of Gaussians fitted to the motion summed over the film. */
final class PlayerLocaliser {
  // Of the most that any cell moves. Less is a curtain, a shadow or noise.
  private static final double FAINT_SHARE = 0.1;
  // Of the lower of the two peaks beside it: a gap between players, and a dip in too wide a group.
  private static final double GAP_SHARE = 0.25;
  private static final double DIP_SHARE = 0.85;
  // Where the user expects more players. Within one player of the training films it stays above.
  private static final double EXPECTED_DIP_SHARE = 0.75;
  private static final double WIDEST_PLAYER = 2;
  // Against a neighbour: a smaller thing is a page, or the tip of a bow.
  private static final double LEAST_HEIGHT_SHARE = 0.4;
  private static final double LEAST_MOTION_SHARE = 0.05;
  // In squared cells: one cell has a width too.
  private static final double LEAST_VARIANCE = 0.25;
  private static final int ROUNDS = 10;

  private final Grid grid;
  private final double[] motion;
  private final double[] profile;

  private record Split(Span group, Span left, Span right, double share) {}

  PlayerLocaliser(FlowSequence flows) {
    grid = flows.grid();
    motion = new double[grid.cells()];
    for (int step = 0; step < flows.size(); step += 3) {
      FlowField flow = flows.get(step);
      for (int cell = 0; cell < motion.length; cell++) {
        // The root keeps one fast bow from outweighing a quiet player.
        motion[cell] += Math.sqrt(flow.speed(cell));
      }
    }
    double faint = FAINT_SHARE * Series.max(motion, 0, motion.length);
    double[] sums = new double[grid.columns()];
    for (int cell = 0; cell < motion.length; cell++) {
      motion[cell] = Math.max(0, motion[cell] - faint);
      sums[cell % sums.length] += motion[cell];
    }
    profile = Series.smooth(sums, 1);
  }

  /**
   * From left to right; none if nothing moves.
   *
   * @param most how many there may be, or 0 if that is unknown
   * @param least how many are known to be there, whether or not the motion dips between them
   */
  List<PlayerGaussian> players(int most, int least) {
    List<Span> groups = new ArrayList<>(List.of(new Span(0, grid.columns())));
    if (mass(groups.get(0)) == 0) {
      return List.of();
    }
    while (groups.size() < (most == 0 ? Voices.MOST : most)) {
      boolean forced = groups.size() < least;
      Optional<Split> best =
          groups.stream()
              .flatMap(
                  group -> splits(group, forced ? Double.MAX_VALUE : mostShare(group, most > 0)))
              .min(Comparator.comparingDouble(Split::share));
      if (best.isEmpty()) {
        break;
      }
      int at = groups.indexOf(best.get().group);
      groups.set(at, best.get().left);
      groups.add(at + 1, best.get().right);
    }
    return fitted(groups.stream().map(this::gaussian).toList());
  }

  private double mostShare(Span group, boolean moreAreExpected) {
    PlayerGaussian whole = gaussian(group);
    if (whole.spreadX() > WIDEST_PLAYER * whole.spreadY()) {
      return DIP_SHARE;
    }
    return moreAreExpected ? EXPECTED_DIP_SHARE : GAP_SHARE;
  }

  private Stream<Split> splits(Span group, double mostShare) {
    List<Split> splits = new ArrayList<>();
    for (int column = group.from() + 2; column < group.to() - 1; column++) {
      Span left = new Span(group.from(), column);
      Span right = new Span(column, group.to());
      double leftPeak = Series.max(profile, group.from(), column);
      double share =
          profile[column] / Math.min(leftPeak, Series.max(profile, column + 1, group.to()));
      if (share < mostShare && areAlike(left, right)) {
        splits.add(new Split(group, left, right, share));
      }
    }
    return splits.stream();
  }

  private boolean areAlike(Span left, Span right) {
    return Math.abs(Math.log(mass(left) / mass(right))) < -Math.log(LEAST_MOTION_SHARE)
        && Math.abs(Math.log(gaussian(left).spreadY() / gaussian(right).spreadY()))
            < -Math.log(LEAST_HEIGHT_SHARE);
  }

  private double mass(Span columns) {
    return Arrays.stream(columns.of(profile)).sum();
  }

  private PlayerGaussian gaussian(Span columns) {
    Range own = new Range(columns.from(), columns.to() - 1);
    return gaussian(columns, cell -> own.holds(cell % grid.columns()) ? 1 : 0);
  }

  private PlayerGaussian gaussian(Span columns, IntToDoubleFunction share) {
    CellRegion picture =
        new CellRegion(new Span(0, grid.columns()), new Span(0, grid.rows()), grid.columns());
    Moments moments =
        Moments.of(
            picture, cell -> motion[cell] == 0 ? 0 : motion[cell] * share.applyAsDouble(cell));
    return new PlayerGaussian(
        moments.x(),
        moments.y(),
        Math.sqrt(moments.varianceX() + LEAST_VARIANCE),
        Math.sqrt(moments.varianceY() + LEAST_VARIANCE),
        columns);
  }

  /** By expectation and maximisation, with equal weights. */
  private List<PlayerGaussian> fitted(List<PlayerGaussian> first) {
    List<PlayerGaussian> gaussians = new ArrayList<>(first);
    for (int round = 0; round < ROUNDS && gaussians.size() > 1; round++) {
      double[] totals = new double[motion.length];
      for (PlayerGaussian each : gaussians) {
        Arrays.setAll(totals, cell -> totals[cell] + (motion[cell] == 0 ? 0 : density(each, cell)));
      }
      gaussians.replaceAll(
          each -> gaussian(each.columns(), cell -> density(each, cell) / totals[cell]));
    }
    return gaussians;
  }

  private double density(PlayerGaussian gaussian, int cell) {
    int row = cell / grid.columns();
    double across = (cell % grid.columns() - gaussian.x()) / gaussian.spreadX();
    double down = (row - gaussian.y()) / gaussian.spreadY();
    return Math.exp(-(across * across + down * down) / 2)
            / (gaussian.spreadX() * gaussian.spreadY())
        + 1e-100;
  }
}
