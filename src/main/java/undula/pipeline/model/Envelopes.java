package undula.pipeline.model;

import java.util.Arrays;

/** The isolated modulation of a passage, and its rate and extent at each frame. */
@SuppressWarnings("ArrayRecordComponent")
public record Envelopes(double[] modulationCents, double[] rateHz, double[] extentCents) {
  /** The extent is that of a sinusoid with the modulation's mean square. */
  public static Envelopes of(double[] modulationCents, double[] rateHz, double[] meanSquares) {
    return new Envelopes(
        modulationCents,
        rateHz,
        Arrays.stream(meanSquares).map(square -> Math.sqrt(2 * Math.max(0, square))).toArray());
  }
}
