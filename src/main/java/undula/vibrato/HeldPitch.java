package undula.vibrato;

import java.util.Arrays;
import undula.dsp.Series;

/** Tells a held pitch from the rise and fall of talk, and from a glide. */
final class HeldPitch {
  // Peak to trough. An untrained voice keeps a note within this, and a syllable of talk does not.
  private static final double HELD_CENTS = 60;
  // A glide crosses at least this much before the note splitter starts anew.
  private static final double LEAST_GLIDE_CENTS = 50;
  // Of pitch and time. A quick note that is reached and left by short slides has less.
  private static final double GLIDE_CORRELATION = 0.96;

  private HeldPitch() {}

  /** Whether the pitch stays put for so many frames on end. */
  static boolean isIn(double[] cents, int frames) {
    for (int from = 0; from + frames <= cents.length; from++) {
      double lowest = cents[from];
      double highest = lowest;
      for (int i = from; i < from + frames && highest - lowest <= HELD_CENTS; i++) {
        lowest = Math.min(lowest, cents[i]);
        highest = Math.max(highest, cents[i]);
      }
      if (highest - lowest <= HELD_CENTS) {
        return true;
      }
    }
    return false;
  }

  /** Whether the pitch moves one way throughout, at about one speed. */
  static boolean glides(double[] cents) {
    double[] times = new double[cents.length];
    Arrays.setAll(times, i -> i);
    return Math.abs(cents[cents.length - 1] - cents[0]) > LEAST_GLIDE_CENTS
        && Math.abs(Series.correlation(cents, 0, times, 0, cents.length)) > GLIDE_CORRELATION;
  }
}
