package undula.pipeline.network;

/**
 * How a user's line shifts the soloist network's logits.
 *
 * @param freeCents within this of the line, all pitches are alike
 * @param sigmaCents of the Gaussian beyond that
 * @param reachCents no pitch lies further off
 * @param bonus against a rest. The network gives low logits to a line that it takes for another's
 */
public record PitchPrior(double freeCents, double sigmaCents, double reachCents, double bonus) {
  /** A rough line, which may be off by a third, and may run through rests. */
  public static final PitchPrior GUIDE = new PitchPrior(100, 60, 400, 5);

  /** A note, which sounds throughout, and may swing as widely as any vibrato. */
  public static final PitchPrior NOTE = new PitchPrior(60, 50, 300, 30);

  double logit(double offCents) {
    double beyond = Math.max(0, Math.abs(offCents) - freeCents) / sigmaCents;
    return Math.abs(offCents) > reachCents ? Double.NEGATIVE_INFINITY : bonus - beyond * beyond / 2;
  }
}
