package undula.pipeline.model;

/** How far a source's pitch can be taken as it is. */
public enum Precision {
  /** Near where a note is due. It may be shorter, or not played at all. */
  EXPECTED,
  /** Heard among other sounds, to be corrected by the refiner. */
  COARSE,
  /** That of a line that sounds alone. One hypothesis may hold several notes. */
  EXACT,
  /** The same, but nothing has checked it against the sound, so its shape is all the evidence. */
  UNCHECKED;

  /** Whether the refiner's correction is applied. Otherwise the recording's level is the note's. */
  public boolean isRough() {
    return this == EXPECTED || this == COARSE;
  }
}
