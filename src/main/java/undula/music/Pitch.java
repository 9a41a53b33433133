package undula.music;

import java.util.List;
import undula.internal.Internal;

/** Conversions between Hz, cents and note names. */
public final class Pitch {
  /** The cents in a frequency ratio of e. */
  public static final double CENTS_PER_NEPER = 1200 / Math.log(2);

  public static final Parameter A4 =
      Parameter.number("a4", "Tuning of A4", "Hz", 380, 500, 440, "The pitch that names the notes");

  /**
   * Pitches that are closer than this are one note: a quarter tone, and the error of measuring it.
   *
   * @hidden
   */
  @Internal public static final double SAME_NOTE_CENTS = 60;

  private static final double A4_HZ = 440;
  private static final int A4_MIDI = 69;

  private static final List<String> NAMES =
      List.of("C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B");

  private Pitch() {}

  /** Cents above 440 Hz. */
  public static double cents(double hz) {
    return CENTS_PER_NEPER * Math.log(hz / A4_HZ);
  }

  /**
   * Whether two pitches are one note. False if either is unknown.
   *
   * @hidden
   */
  @Internal
  public static boolean isSameNote(double cents, double otherCents) {
    return Math.abs(cents - otherCents) < SAME_NOTE_CENTS;
  }

  /** How far a harmonic lies above its fundamental, which is harmonic 1. */
  public static double harmonicCents(double harmonic) {
    return CENTS_PER_NEPER * Math.log(harmonic);
  }

  /** How far a pitch lies from the nearest harmonic of a fundamental. */
  public static double offHarmonicCents(double cents, double fundamentalCents) {
    double above = cents - fundamentalCents;
    return Math.abs(
        above - harmonicCents(Math.max(1, Math.rint(Math.exp(above / CENTS_PER_NEPER)))));
  }

  /** The frequency that lies so many cents above 440 Hz. */
  public static double hz(double cents) {
    return A4_HZ * Math.exp(cents / CENTS_PER_NEPER);
  }

  /** The nearest equal-tempered note, such as {@code F#4}; middle C is {@code C4}. */
  public static String name(double hz, double a4Hz) {
    int midi = A4_MIDI + (int) Math.round((cents(hz) - cents(a4Hz)) / 100);
    return NAMES.get(Math.floorMod(midi, 12)) + (Math.floorDiv(midi, 12) - 1);
  }

  /** How far a pitch lies above the note that {@link #name} gives it. */
  public static double deviationCents(double hz, double a4Hz) {
    double cents = cents(hz) - cents(a4Hz);
    return cents - 100.0 * Math.round(cents / 100);
  }
}
