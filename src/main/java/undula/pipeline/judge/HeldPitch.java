package undula.pipeline.judge;

/** Tells a held pitch from the rise and fall of talk, and from a glide. */
final class HeldPitch {
  // Peak to trough. An untrained voice keeps a note within this, and a syllable of talk does not.
  private static final double HELD_CENTS = 60;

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
}
