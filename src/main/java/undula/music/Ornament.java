package undula.music;

import java.util.Locale;

/** A way of playing one note that hides whether it has vibrato. Later releases may add to these. */
public enum Ornament {
  /** The pitch alternates between two notes. */
  TRILL,
  /** One pitch is struck, bowed or tongued again and again. */
  TREMOLO;

  /** Its name in tables, labels and JSON. */
  public String text() {
    return name().toLowerCase(Locale.ROOT);
  }
}
