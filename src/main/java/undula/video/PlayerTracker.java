package undula.video;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import undula.music.Box;
import undula.music.Curve;
import undula.music.Sight;
import undula.published.dinesh.PlayRestFeatures;
import undula.published.li.HandMotion;
import undula.signal.Range;

/** Follows one player through a film's motion. */
final class PlayerTracker {
  private static final int SAMPLED_STEPS = 300;

  private final Grid grid;
  private final PlayerGaussian gaussian;
  private final Posture posture;
  private final HandPath path;
  private final BodyFeatures body;
  private final List<double[]> moves = new ArrayList<>();
  private final List<double[]> dinesh;

  PlayerTracker(
      FlowSequence flows,
      PlayerGaussian gaussian,
      double pixelAspect,
      List<Box> hands,
      boolean published) {
    grid = flows.grid();
    this.gaussian = gaussian;
    try (HandLikelihood cues = new HandLikelihood(flows, gaussian)) {
      posture = Posture.of(flows, gaussian, cues, pixelAspect);
      HandTracker.PlacePrior prior =
          hands.stream()
              .filter(this::holds)
              .findFirst()
              .map(this::near)
              .orElse(posture::handLikelihood);
      CellRegion area = gaussian.area(grid);
      path = new HandTracker(gaussian, area, flows.cutsS(), cues, prior).path();
      HandFlow hand = new HandFlow(grid, area, cues, path);
      body = new BodyFeatures(grid, gaussian, posture);

      for (int step = 0; step < flows.size(); step++) {
        FlowField flow = flows.get(step);
        moves.add(hand.of(flow));
        body.add(flow);
      }
    }
    dinesh = published ? publishedFeatures(flows) : List.of();
  }

  private List<double[]> publishedFeatures(FlowSequence flows) {
    IntFunction<float[][]> velocities =
        step -> flows.get(step).velocities(gaussian.area(grid), gaussian.size() * Grid.CELL);
    int stride = Math.max(1, flows.size() / SAMPLED_STEPS);
    PlayRestFeatures features =
        new PlayRestFeatures(
            IntStream.iterate(0, step -> step < flows.size(), step -> step + stride)
                .mapToObj(velocities),
            1 / gaussian.size());
    return IntStream.range(0, flows.size()).mapToObj(velocities).map(features::of).toList();
  }

  private boolean holds(Box hand) {
    double column =
        new Range(0, grid.columns() - 1).clamp((hand.x() + hand.width() / 2) / grid.cellPixels());
    return column >= gaussian.columns().from() && column < gaussian.columns().to();
  }

  /** The hand keeps to a given box, or near it. */
  private HandTracker.PlacePrior near(Box hand) {
    return (bodyFrame, column, row) -> {
      double across = ((column + 0.5) * grid.cellPixels() - hand.x()) / hand.width() - 0.5;
      double down = ((row + 0.5) * grid.cellPixels() - hand.y()) / hand.height() - 0.5;
      return Math.pow(1 + across * across + down * down, -6);
    };
  }

  /** Where the hand is at a time of the film, in its pixels. */
  DoubleFunction<Box> handBoxes() {
    return timeS -> path.box(timeS, grid);
  }

  /** How far the hand has moved in each step of the film. */
  List<double[]> moves() {
    return moves;
  }

  PlayerMotion motion(FrameTimes times, List<double[]> handMoves) {
    double sizePixels = gaussian.size() * grid.cellPixels();
    HandMotion hand = HandMotion.of(times.summed(handMoves, 0), times.summed(handMoves, 1));
    List<Box> boxes =
        IntStream.rangeClosed(0, (int) (Curve.timeS(times.frames()) / Sight.HAND_STEP_S))
            .mapToObj(i -> path.box(i * Sight.HAND_STEP_S - times.offsetS(), grid))
            .toList();
    double[][] published =
        IntStream.range(0, dinesh.isEmpty() ? 0 : PlayRestFeatures.COUNT)
            .mapToObj(i -> times.even(dinesh, i))
            .toArray(double[][]::new);
    return new PlayerMotion(
        times.shown(),
        gaussian.box(grid),
        sizePixels,
        posture.upright(),
        boxes,
        hand,
        body.bowChanges(times),
        body.features(times, MathArrays.scale(1 / sizePixels, hand.along())),
        published);
  }
}
