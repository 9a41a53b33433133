package undula.music;

import undula.internal.Internal;

/**
 * One passage of vibrato in one part.
 *
 * @param name the nearest note, such as {@code F#4}; empty if the pitch is unknown
 */
public record Region(Interval time, String name, Figures figures) {
  /**
   * Makes one. A later release may add components.
   *
   * @hidden
   */
  @Internal
  public Region {}

  public double rateHz() {
    return figures.orNaN(Figure.RATE_HZ);
  }

  /** Cents either side of the centre pitch; NaN if unknown. */
  public double extentCents() {
    return figures.orNaN(Figure.EXTENT_CENTS);
  }

  /** The centre pitch; NaN if unknown. */
  public double pitchHz() {
    return figures.orNaN(Figure.PITCH_HZ);
  }
}
