package undula.salience;

import java.util.function.IntPredicate;
import undula.dsp.Series;
import undula.dsp.Span;

/**
 * A rough pitch line through a mix.
 *
 * @param fit for each frame, how well the peaks fit the line's harmonics
 */
@SuppressWarnings("ArrayRecordComponent")
public record Trail(Span span, double[] cents, double[] fit) {
  // The note has ended where its harmonics fit this much worse than during its vibrato.
  private static final double ENDED_SHARE = 0.5;
  // In frames of that fit: so much shortfall is no passing disturbance.
  private static final double GIVE_UP_FRAMES = 3;
  private static final double HELD_SHARE = 0.7;
  private static final double HELD_CENTS = 35;

  /** The part in which the note sounds that fills these frames of the sound. */
  public Trail noteAround(Span frames) {
    Span core = frames.within(span).shifted(-span.from());
    double usual = Series.mean(core.of(fit));
    int middle = (core.from() + core.to()) / 2;
    Span note = new Span(end(middle, -1, usual), end(middle, 1, usual) + 1);
    return cutTo(note.shifted(span.from()));
  }

  /** The part within these frames of the sound; it may be empty. */
  public Trail cutTo(Span frames) {
    Span kept = span.overlap(frames) > 0 ? span.within(frames) : new Span(span.from(), span.from());
    Span own = kept.shifted(-span.from());
    return new Trail(kept, own.of(cents), own.of(fit));
  }

  /** A passage, and the frames next to it that hold its pitch as clearly: its note. */
  public Trail heldAround(Span passage) {
    Span own = passage.shifted(-span.from());
    double usual = Series.mean(own.of(fit));
    double[] smooth = Series.movingMean(fit, 3);
    double lowest = Series.quantile(cents, own.from(), own.to(), 0.1);
    double highest = Series.quantile(cents, own.from(), own.to(), 0.9);
    double room = Math.min(HELD_CENTS, (highest - lowest) / 2 + HELD_CENTS / 2);
    IntPredicate held =
        i ->
            i >= 0
                && i < fit.length
                && smooth[i] > HELD_SHARE * usual
                && Math.abs(cents[i] - (lowest + highest) / 2) < room;
    int from = own.from();
    int to = own.to();
    while (held.test(from - 1)) {
      from--;
    }
    while (held.test(to)) {
      to++;
    }
    return cutTo(new Span(from, to).shifted(span.from()));
  }

  private int end(int start, int direction, double usual) {
    double sum = 0;
    int end = start;
    for (int i = start; i >= 0 && i < fit.length && sum > -GIVE_UP_FRAMES * usual; i += direction) {
      sum += fit[i] - ENDED_SHARE * usual;
      if (sum > 0) {
        sum = 0;
        end = i;
      }
    }
    return end;
  }
}
