package undula.music;

/** Whether a note has vibrato. */
public enum Verdict {
  YES,
  NO,
  /** The note is too short, unheard, unsteady, an ornament, or the evidence is even. */
  CANNOT_TELL
}
