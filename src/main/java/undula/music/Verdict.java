package undula.music;

/** Whether a note has vibrato. */
public enum Verdict {
  YES,
  NO,
  /** {@link NoteFilter#reason} says why. */
  CANNOT_TELL
}
