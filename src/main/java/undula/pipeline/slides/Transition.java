package undula.pipeline.slides;

import java.util.stream.IntStream;
import undula.signal.Series;
import undula.signal.Span;

/**
 * The pitch from one anchor to a later one, with as much of each as tells its centre and vibrato.
 */
final class Transition {
  private static final double FLANK_CYCLES = 2;
  private static final double SWING_CYCLES = 0.75;

  final Phrase phrase;
  final Side before;
  final Side after;

  /** The frames of an anchor that are next to the transition. */
  record Side(Anchor anchor, Span frames, double cents, double extentCents) {
    static Side of(Phrase phrase, Anchor anchor, Span near) {
      Span frames = anchor.frames().within(near);
      double[] cents = frames.of(phrase.cents);
      return new Side(
          anchor,
          frames,
          Series.mean(cents),
          anchor.type() == Anchor.Type.HELD ? Math.sqrt(2) * Series.spread(cents) : Double.NaN);
    }
  }

  Transition(Phrase phrase, Anchor from, Anchor to) {
    this.phrase = phrase;
    int left = from.frames().to();
    int reached = to.frames().from();
    before = Side.of(phrase, from, new Span(left - flankFrames(left - 1), left));
    after = Side.of(phrase, to, new Span(reached, reached + flankFrames(reached)));
  }

  private int flankFrames(int frame) {
    return (int) Math.round(FLANK_CYCLES * phrase.periodFrames[frame]);
  }

  /** With both sides. */
  Span frames() {
    return new Span(before.frames.from(), after.frames.to());
  }

  /** From the last frame of one anchor to the first of the other. */
  Span between() {
    return new Span(before.frames.to() - 1, after.frames.from() + 1);
  }

  double intervalCents() {
    return after.cents - before.cents;
  }

  /** The extent of the wider vibrato beside it; 0 where no note is held long enough to tell. */
  double extentCents() {
    return Math.max(0, Series.max(new double[] {before.extentCents, after.extentCents}, 0, 2));
  }

  /** The frames that have a pitch. */
  IntStream known(Span some) {
    return IntStream.range(Math.max(0, some.from()), Math.min(phrase.cents.length, some.to()))
        .filter(i -> !Double.isNaN(phrase.cents[i]));
  }

  /** The largest change from one known frame to the next, in the direction of the whole. */
  double largestStepCents(Span some) {
    int[] known = known(some).toArray();
    double largest = 0;
    for (int k = 1; k < known.length; k++) {
      largest =
          Math.max(
              largest,
              Math.signum(intervalCents()) * (phrase.cents[known[k]] - phrase.cents[known[k - 1]]));
    }
    return largest;
  }

  /** How far the pitch comes the other way just before, unless it is a held note's. */
  double swingBeforeCents() {
    int edge = between().from();
    return swingCents(before, edge, new Span(edge - swingFrames(edge), edge), 1);
  }

  /** How far it goes back just after. */
  double swingAfterCents() {
    int edge = between().to() - 1;
    return swingCents(after, edge, new Span(edge + 1, edge + 1 + swingFrames(edge)), -1);
  }

  private int swingFrames(int frame) {
    return (int) Math.round(SWING_CYCLES * phrase.periodFrames[frame]);
  }

  private double swingCents(Side side, int edge, Span beside, int direction) {
    return side.anchor.type() != Anchor.Type.TURN && side.anchor.type() != Anchor.Type.BRIEF
        ? 0
        : known(beside)
            .mapToDouble(
                i ->
                    direction
                        * Math.signum(intervalCents())
                        * (phrase.cents[i] - phrase.cents[edge]))
            .reduce(0, Math::max);
  }

  /** How far the pitch ever falls back from the furthest that it has come. */
  double largestReversalCents() {
    double furthest = Double.NEGATIVE_INFINITY;
    double largest = 0;
    for (int i : known(between()).toArray()) {
      double along = Math.signum(intervalCents()) * phrase.cents[i];
      furthest = Math.max(furthest, along);
      largest = Math.max(largest, furthest - along);
    }
    return largest;
  }
}
