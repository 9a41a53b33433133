package undula.music;

import java.util.Locale;

/** Why a note is not counted. Later releases may add to these. */
public enum Reason {
  /** It is too short for two cycles of a vibrato. */
  SHORT,
  /** Its pitch is not held, as in talk or a glide, or swings outside the limits. */
  UNSTEADY,
  /** Too little of its pitch was heard. */
  UNHEARD,
  /** The evidence for and against vibrato is even. */
  UNCLEAR,
  /** It is a trill or a tremolo. */
  ORNAMENT,
  /** Its swing may be only the wow or flutter of a tape or disc. */
  FLUTTER,
  /** A person has left it out. */
  SKIPPED,
  /** It has a verdict, which the {@link NoteFilter} leaves out. */
  DOUBTFUL,
  /** Its instrument has a {@linkplain Part#hasFixedPitch fixed pitch}. */
  FIXED;

  /** Its name in tables and JSON. */
  public String text() {
    return name().toLowerCase(Locale.ROOT);
  }
}
