package undula.vibrato;

/**
 * How far a passage can be trusted. Nine times in ten, the same playing recorded dry and alone
 * reads within the margins.
 *
 * @param confidence the probability that it is vibrato, of about this rate and extent
 * @param extentMarginShare as a share of the extent
 */
public record Reliability(double confidence, double rateMarginHz, double extentMarginShare) {
  /**
   * For a part of the passage. The error of a slope falls with the length to the power of 1.5, and
   * that of a mean with its square root.
   */
  Reliability ofShare(double share) {
    double kept = Math.min(1, share);
    return new Reliability(
        confidence, rateMarginHz / Math.pow(kept, 1.5), extentMarginShare / Math.sqrt(kept));
  }

  /** With further evidence, by Bayes' rule. */
  public Reliability times(double likelihoodRatio) {
    double odds = likelihoodRatio * confidence / (1 - confidence);
    return new Reliability(
        Math.min(Calibration.MOST_PROBABILITY, odds / (1 + odds)), rateMarginHz, extentMarginShare);
  }

  public boolean isLikely() {
    return confidence >= VibratoMarker.LEAST_PROBABILITY;
  }
}
