package undula.pipeline.slides;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import undula.pipeline.model.Leaps;
import undula.signal.Series;
import undula.signal.Span;

/**
 * A place in a phrase at which a slide can start or end.
 *
 * @param frames counted from the start of the phrase
 */
record Anchor(Span frames, Anchor.Type type) {
  enum Type {
    /** The centre pitch stays put for more than a cycle of vibrato. */
    HELD,
    /** The pitch itself stays put for a moment. */
    BRIEF,
    /** A peak or a trough. */
    TURN,
    /** The first frame after a rest or a leap. */
    START,
    /** The last frame before one. */
    END
  }

  // Slower movement is the drift of a held note.
  private static final double HELD_CENTS_PER_FRAME = 1.2;
  // A wide vibrato's centre is less steady.
  private static final double HELD_EXTENTS_PER_FRAME = 0.015;
  private static final int SLOPE_REACH_FRAMES = 4;
  private static final int LEAST_HELD_FRAMES = 4;
  private static final int BRIEF_FRAMES = 7;
  static final double BRIEF_CENTS = 22;
  private static final double LEAST_TURN_CENTS = 35;

  boolean isNote() {
    return type == Type.HELD || type == Type.BRIEF;
  }

  /** In order of time. They do not overlap. */
  static List<Anchor> in(Phrase phrase) {
    List<Anchor> anchors = new ArrayList<>();
    for (Span run : Leaps.between(phrase.cents)) {
      inRun(run.of(phrase.cents), run.of(phrase.periodFrames)).stream()
          .sorted(Comparator.comparingInt(anchor -> anchor.frames.from()))
          .forEach(
              anchor -> anchors.add(new Anchor(anchor.frames.shifted(run.from()), anchor.type)));
    }
    return anchors;
  }

  private static List<Anchor> inRun(double[] cents, double[] periodFrames) {
    List<Anchor> anchors = new ArrayList<>();
    BitSet taken = new BitSet();
    add(Type.HELD, held(cents, periodFrames), anchors, taken);
    add(Type.BRIEF, brief(cents, taken), anchors, taken);
    add(Type.START, List.of(new Span(0, 1)), anchors, taken);
    add(Type.END, List.of(new Span(cents.length - 1, cents.length)), anchors, taken);
    add(
        Type.TURN,
        Arrays.stream(Series.turns(cents, LEAST_TURN_CENTS))
            .mapToObj(i -> new Span(i, i + 1))
            .toList(),
        anchors,
        taken);
    return anchors;
  }

  private static void add(Type type, List<Span> spans, List<Anchor> anchors, BitSet taken) {
    for (Span span : spans) {
      Span free = new Span(taken.nextClearBit(span.from()), span.to());
      if (free.length() > 0) {
        anchors.add(new Anchor(free, type));
        taken.set(free.from(), free.to());
      }
    }
  }

  private static List<Span> held(double[] cents, double[] periodFrames) {
    double[] centre = Series.meanOverPeriod(cents, periodFrames);
    double[] swing = MathArrays.ebeSubtract(cents, centre);
    double[] swingSquares =
        Series.meanOverPeriod(MathArrays.ebeMultiply(swing, swing), periodFrames);
    return Span.where(
            cents.length,
            i ->
                Math.min(i, cents.length - 1 - i) >= periodFrames[i] / 2 + SLOPE_REACH_FRAMES
                    && Math.abs(centre[i + SLOPE_REACH_FRAMES] - centre[i - SLOPE_REACH_FRAMES])
                        < 2
                            * SLOPE_REACH_FRAMES
                            * (HELD_CENTS_PER_FRAME
                                + HELD_EXTENTS_PER_FRAME
                                    * Math.sqrt(2 * Math.abs(swingSquares[i]))))
        .stream()
        .filter(span -> span.length() >= LEAST_HELD_FRAMES)
        .map(
            span ->
                new Span(
                    span.from() - (int) (periodFrames[span.from()] / 2),
                    span.to() + (int) (periodFrames[span.to() - 1] / 2)))
        .toList();
  }

  private static List<Span> brief(double[] cents, BitSet taken) {
    List<Span> spans = new ArrayList<>();
    for (int from = taken.nextClearBit(0); from < cents.length; ) {
      double lowest = cents[from];
      double highest = lowest;
      int to = from + 1;
      for (; to < cents.length && !taken.get(to); to++) {
        lowest = Math.min(lowest, cents[to]);
        highest = Math.max(highest, cents[to]);
        if (highest - lowest > BRIEF_CENTS) {
          break;
        }
      }
      boolean holds = to - from >= BRIEF_FRAMES;
      if (holds) {
        spans.add(new Span(from, to));
      }
      from = taken.nextClearBit(holds ? to : from + 1);
    }
    return spans;
  }
}
