package undula.video;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import undula.music.Box;
import undula.music.Curve;
import undula.music.Sight;

/** Follows one player through a film's motion. */
final class Watcher {
  private final Grid grid;
  private final Seat seat;
  private final Posture posture;
  private final HandPath path;
  private final BodyFeatures body;
  private final List<double[]> moves = new ArrayList<>();
  private final List<double[]> dinesh = new ArrayList<>();

  Watcher(Flows flows, Seat seat, double pixelAspect, List<Box> hands, boolean published) {
    grid = flows.grid();
    this.seat = seat;
    try (HandCues cues = new HandCues(flows, seat)) {
      posture = Posture.of(flows, seat, cues, pixelAspect);
      HandTracker.PlacePrior prior =
          hands.stream()
              .filter(this::holds)
              .findFirst()
              .map(this::near)
              .orElse(posture::handLikelihood);
      path = new HandTracker(flows, seat, cues, prior).path();
      HandFlow hand = new HandFlow(grid, seat.area(grid), cues, path);
      body = new BodyFeatures(grid, seat, posture);
      PlayFeatures features = published ? new PlayFeatures(flows, seat) : null;
      for (int step = 0; step < flows.size(); step++) {
        Flow flow = flows.get(step);
        moves.add(hand.of(flow));
        body.add(flow);
        if (features != null) {
          dinesh.add(features.of(flow));
        }
      }
    }
  }

  private boolean holds(Box hand) {
    double column =
        Math.max(
            0, Math.min(grid.columns() - 1, (hand.x() + hand.width() / 2) / grid.cellPixels()));
    return column >= seat.columns().from() && column < seat.columns().to();
  }

  /** The hand keeps to a given box, or near it. */
  private HandTracker.PlacePrior near(Box hand) {
    return (bodyFrame, column, row) -> {
      double across = ((column + 0.5) * grid.cellPixels() - hand.x()) / hand.width() - 0.5;
      double down = ((row + 0.5) * grid.cellPixels() - hand.y()) / hand.height() - 0.5;
      return Math.pow(1 + across * across + down * down, -6);
    };
  }

  HandPath path() {
    return path;
  }

  /** How far the hand has moved in each step of the film. */
  List<double[]> moves() {
    return moves;
  }

  Performer performer(Timeline timeline, List<double[]> handMoves) {
    double sizePixels = seat.size() * grid.cellPixels();
    HandMotion hand = HandMotion.of(timeline, handMoves);
    List<Box> boxes =
        IntStream.rangeClosed(0, (int) (Curve.timeS(timeline.frames()) / Sight.HAND_STEP_S))
            .mapToObj(i -> path.box(i * Sight.HAND_STEP_S - timeline.offsetS(), grid))
            .toList();
    double[][] published =
        IntStream.range(0, dinesh.isEmpty() ? 0 : PlayFeatures.COUNT)
            .mapToObj(i -> timeline.even(dinesh.stream().mapToDouble(row -> row[i]).toArray()))
            .toArray(double[][]::new);
    return new Performer(
        timeline.shown(),
        seat.box(grid),
        sizePixels,
        posture.upright(),
        boxes,
        hand,
        body.bowChanges(timeline),
        body.features(timeline, MathArrays.scale(1 / sizePixels, hand.along())),
        published);
  }
}
