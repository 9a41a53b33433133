package undula.music;

import undula.internal.Internal;

/**
 * How a film went into an analysis.
 *
 * @param offsetS the time of the recording at which the film starts
 * @param silent whether there was no sound. Then only passages of vibrato are found, without pitch
 *     or extent
 */
public record Filming(double offsetS, boolean silent) {
  /**
   * Makes one. A later release may add components.
   *
   * @hidden
   */
  @Internal
  public Filming {}
}
