package undula.pipeline.measure;

/** What the other notes of an ensemble put on the harmonics of one note. */
public interface Interference {
  /**
   * The other notes' partials at one harmonic. Rows cover the note's frames, and {@link
   * F0Refiner#MARGIN_FRAMES} either side.
   *
   * @param closeness from 0 to 1: how far the nearest lies within the harmonic's filter
   * @param share from 0 to 1: how much of the power there is expected to be theirs
   * @param offCents how far the strongest lies above the harmonic
   * @param swingCents how far the strongest is from its own centre
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Overlap(double[] closeness, double[] share, double[] offCents, double[] swingCents) {}

  /** Harmonics are counted from 1. */
  Overlap at(int harmonic);
}
