package undula.pipeline.model;

import java.util.Arrays;
import undula.signal.Span;

/**
 * The sound at a note's harmonics, for each harmonic and frame. Index 0 is the fundamental.
 *
 * @param powers the mean square of all the sound in its filter
 * @param coherence from 0 for noise to 1 for a tone that keeps to it
 */
@SuppressWarnings("ArrayRecordComponent")
public record Partials(double[][] powers, double[][] coherence) {
  /** The standard deviation in time of the window in which the powers are measured. */
  public static final double BLUR_S = 0.010;

  public static final Partials NONE = new Partials(new double[0][], new double[0][]);

  Partials cutTo(Span own) {
    return new Partials(
        Arrays.stream(powers).map(own::of).toArray(double[][]::new),
        Arrays.stream(coherence).map(own::of).toArray(double[][]::new));
  }
}
