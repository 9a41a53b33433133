package undula.music;

import java.util.Locale;
import undula.internal.Internal;

/**
 * An audible glide of the pitch, between two notes or at one end of a note.
 *
 * @param time from 10 % of its interval to 90 %
 * @param fromHz the centre pitch that it leaves
 * @param toHz the centre pitch that it reaches
 * @param steepestCentsPerS negative downwards
 * @param levelDipDb how far the level sinks below that of the softer note; NaN if unknown
 * @param confidence the probability that it is a slide
 */
public record Slide(
    Interval time,
    Kind kind,
    double fromHz,
    double toHz,
    double steepestCentsPerS,
    double levelDipDb,
    double confidence) {
  /**
   * Makes one. A later release may add components.
   *
   * @hidden
   */
  @Internal
  public Slide {}

  /** What a slide joins. Each goes up or down. Later releases may add to these. */
  public enum Kind {
    /** From one note to the next. */
    PORTAMENTO,
    /** Into a note, from a pitch that is not held. */
    SCOOP,
    /** Out of a note, to a pitch that is not held. */
    FALL;

    /** Its name in tables, labels and JSON. */
    public String text() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Negative downwards. */
  public double intervalCents() {
    return Pitch.cents(toHz) - Pitch.cents(fromHz);
  }
}
