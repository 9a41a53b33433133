package undula.music;

import undula.internal.Internal;

/** A figure of many notes, with its 95 % confidence interval. */
public record Estimate(double value, double low, double high) {
  /**
   * Makes one. A later release may add components.
   *
   * @hidden
   */
  @Internal
  public Estimate {}
}
