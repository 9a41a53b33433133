package undula.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import undula.music.Curve;
import undula.music.Interval;

/** The frames from {@code from} up to, but without, {@code to}. */
public record Span(int from, int to) {
  public static Span during(Interval time) {
    return new Span(Curve.frame(time.startS()), Curve.frame(time.endS()));
  }

  public Interval time() {
    return new Interval(Curve.timeS(from), Curve.timeS(to));
  }

  public int length() {
    return to - from;
  }

  /** How many frames both spans hold. */
  public int overlap(Span other) {
    return Math.max(0, Math.min(to, other.to) - Math.max(from, other.from));
  }

  /** The frames that both hold; its length is 0 or less when there are none. */
  public Span within(Span other) {
    return new Span(Math.max(from, other.from), Math.min(to, other.to));
  }

  public Span shifted(int frames) {
    return new Span(from + frames, to + frames);
  }

  /** With so many more frames at either end. */
  public Span widened(int frames) {
    return new Span(from - frames, to + frames);
  }

  public double[] of(double[] values) {
    return Arrays.copyOfRange(values, from, to);
  }

  /** The longest runs of frames that pass a test. */
  public static List<Span> where(int frames, IntPredicate passes) {
    return where(frames, passes, frame -> false);
  }

  /** The same, with a new run also at each frame where {@code breaks} holds. */
  public static List<Span> where(int frames, IntPredicate passes, IntPredicate breaks) {
    List<Span> runs = new ArrayList<>();
    int from = -1;
    for (int frame = 0; frame <= frames; frame++) {
      boolean inside = frame < frames && passes.test(frame);
      if (from >= 0 && (!inside || breaks.test(frame))) {
        runs.add(new Span(from, frame));
        from = -1;
      }
      if (from < 0 && inside) {
        from = frame;
      }
    }
    return runs;
  }
}
