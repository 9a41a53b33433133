package undula.music;

import undula.internal.Internal;

/**
 * Where a note stands in its score.
 *
 * @param bar as printed; empty without a score
 * @param beat counted from 1, in the unit of the time signature; NaN without a score
 * @param note the written note as it sounds, such as {@code F#4}; empty without a score
 */
public record Place(String bar, double beat, String note) {
  /**
   * Makes one. A later release may add components.
   *
   * @hidden
   */
  @Internal
  public Place {}

  public static final Place NONE = new Place("", Double.NaN, "");
}
