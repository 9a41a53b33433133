package undula.music;

import java.util.List;
import undula.internal.Internal;

/**
 * One passage of vibrato in one part.
 *
 * @param name the nearest note, such as {@code F#4}; empty if the pitch is unknown
 * @param cycles in order, from its second turn to its last but one, which are timed more exactly
 *     than the outermost. Empty for the published templates, and in results of release 0.2.0
 */
public record Region(Interval time, String name, Figures figures, List<Cycle> cycles) {
  /**
   * Makes one. A later release may add components.
   *
   * @hidden
   */
  @Internal
  public Region {
    cycles = List.copyOf(cycles);
  }

  /**
   * Makes one whose cycles are unknown.
   *
   * @hidden
   */
  @Internal
  public Region(Interval time, String name, Figures figures) {
    this(time, name, figures, List.of());
  }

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
