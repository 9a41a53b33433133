package undula.pipeline.model;

import java.util.List;
import undula.signal.Span;

/** Tells a leap to another note from a slide or a wide vibrato. */
public final class Leaps {
  // A vibrato of 200 cents at 11 Hz moves 140 cents in a frame.
  private static final double ALWAYS_CENTS = 200;
  private static final double NEVER_CENTS = 50;

  private Leaps() {}

  /** The stretches of a pitch line that have neither a gap nor a leap. */
  public static List<Span> between(double[] cents) {
    return Span.where(cents.length, i -> !Double.isNaN(cents[i]), i -> into(cents, i));
  }

  /** Whether the line leaps from the frame before to this one. */
  public static boolean into(double[] cents, int frame) {
    double step = step(cents, frame);
    return step > ALWAYS_CENTS
        || (step > NEVER_CENTS && step > step(cents, frame - 1) + step(cents, frame + 1));
  }

  private static double step(double[] cents, int frame) {
    double step = frame < 1 || frame >= cents.length ? 0 : cents[frame] - cents[frame - 1];
    return Double.isNaN(step) ? 0 : Math.abs(step);
  }
}
