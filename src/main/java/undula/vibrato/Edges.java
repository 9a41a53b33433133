package undula.vibrato;

import java.util.Arrays;
import undula.dsp.Series;
import undula.dsp.Span;
import undula.salience.Chances;
import undula.salience.Trail;

/**
 * Moves the edges of a passage in a mix to where the network hears the vibrato start and end. Other
 * sounds disturb a line for a cycle or two, and the line alone would end there.
 */
final class Edges {
  private static final double SAME_NOTE_CENTS = 50;

  private Edges() {}

  /** Leaves the passage as it is if it could not be measured between the new edges. */
  static Passage moved(Passage passage, Trail trail, double[] chances, Limits limits) {
    Span own = passage.span().shifted(-trail.span().from());
    Span span = heard(own, chances).within(sameNote(own, trail.cents(), passage));
    if (2 * span.overlap(own) < own.length()) {
      return passage;
    }
    double[] periods = new double[span.length()];
    Arrays.setAll(periods, i -> Series.at(passage.periodFrames(), span.from() + i - own.from()));
    Cycles cycles = new Cycles(span.of(trail.cents()), periods);
    return cycles.halfCycles() >= 2 && limits.allow(cycles.rateHz(), cycles.extentCents())
        ? new Passage(span.shifted(trail.span().from()), periods, passage.confidence())
        : passage;
  }

  /** The network hears the next note too, if it lies a step away. */
  private static Span sameNote(Span own, double[] cents, Passage passage) {
    int period = (int) Math.round(Series.median(passage.periodFrames()));
    double first = Series.mean(cents, own.from(), own.from() + period);
    double last = Series.mean(cents, own.to() - period, own.to());
    // A wide vibrato's centre is less steady.
    double roomCents = SAME_NOTE_CENTS + Series.spread(own.of(cents)) / 2;
    int from = own.from();
    int to = own.to();
    while (from > 0
        && Math.abs(Series.mean(cents, from - period / 2, from + period / 2) - first) < roomCents) {
      from--;
    }
    while (to < cents.length
        && Math.abs(Series.mean(cents, to - period / 2, to + period / 2) - last) < roomCents) {
      to++;
    }
    return new Span(from, to);
  }

  private static Span heard(Span span, double[] chances) {
    int from = span.from();
    int to = span.to();
    while (from > 0 && chances[from - 1] > Chances.PLAUSIBLE) {
      from--;
    }
    while (to < chances.length && chances[to] > Chances.PLAUSIBLE) {
      to++;
    }
    while (from < to && chances[from] < Chances.UNLIKELY) {
      from++;
    }
    while (from < to && chances[to - 1] < Chances.UNLIKELY) {
      to--;
    }
    return new Span(from, to);
  }
}
