package undula.music;

import java.util.Locale;

/** How a given note differs from the notes that were found. */
public enum NoteEdit {
  /** No note was found in its place. */
  ADDED,
  /** It stands for one found note or several, with another start, end, pitch or part. */
  CHANGED;

  /** Its name in tables and JSON. */
  public String text() {
    return name().toLowerCase(Locale.ROOT);
  }
}
