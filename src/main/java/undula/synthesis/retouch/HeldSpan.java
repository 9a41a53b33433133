package undula.synthesis.retouch;

import java.util.List;
import java.util.function.IntPredicate;
import undula.music.Curve;
import undula.music.Figure;
import undula.music.Note;
import undula.music.Pitch;
import undula.music.Region;
import undula.music.Slide;
import undula.signal.Span;

/**
 * The frames of a note that may be changed: its vibrato and what is as steady, without its slides.
 */
final class HeldSpan {
  // In extents, and then in cents. Further from the centre, the pitch is on its way to another
  // note.
  private static final double SWING_ROOM = 1.5;
  private static final double ROOM_CENTS = 15;

  private HeldSpan() {}

  /** May be empty. Takes the note's pitch in cents, from its first frame. */
  static Span of(Note note, List<Region> passages, List<Slide> slides, double[] cents) {
    Span whole = Span.during(note.time());
    double reachCents = ROOM_CENTS + SWING_ROOM * note.figures().get(Figure.EXTENT_CENTS).orElse(0);
    int from = whole.from();
    int to = whole.to();
    if (passages.isEmpty()) {
      // A scoop or a fall lies at the very edge.
      IntPredicate far =
          frame -> !(Math.abs(cents[frame - whole.from()] - note.pitchCents()) < 2 * reachCents);
      while (from < to && far.test(from)) {
        from++;
      }
      while (from < to && far.test(to - 1)) {
        to--;
      }
    } else {
      Region first = passages.get(0);
      Region last = passages.get(passages.size() - 1);
      Span swinging =
          new Span(Curve.frame(first.time().startS()), Curve.frame(last.time().endS()))
              .within(whole);
      from = swinging.from();
      to = swinging.to();
      double firstCents = centreCents(first, 0);
      double lastCents = centreCents(last, last.cycles().size() - 1);
      while (from > whole.from()
          && Math.abs(cents[from - 1 - whole.from()] - firstCents) < reachCents) {
        from--;
      }
      while (to < whole.to() && Math.abs(cents[to - whole.from()] - lastCents) < reachCents) {
        to++;
      }
    }
    for (Slide slide : slides) {
      Span sliding = Span.during(slide.time());
      if (sliding.overlap(new Span(from, to)) > 0) {
        boolean leadsIn = sliding.from() + sliding.to() < whole.from() + whole.to();
        from = leadsIn ? Math.min(to, sliding.to()) : from;
        to = leadsIn ? to : Math.max(from, sliding.from());
      }
    }
    return new Span(from, to);
  }

  private static double centreCents(Region passage, int cycle) {
    return Pitch.cents(
        passage.cycles().isEmpty() ? passage.pitchHz() : passage.cycles().get(cycle).pitchHz());
  }
}
