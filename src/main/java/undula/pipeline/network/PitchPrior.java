package undula.pipeline.network;

/**
 * How likely a pitch is, given a line that it should lie near.
 *
 * @param freeCents within this of the line, all pitches are alike
 * @param sigmaCents of the Gaussian beyond that
 * @param reachCents no pitch lies further off
 */
public record PitchPrior(double freeCents, double sigmaCents, double reachCents) {
  /** A user's rough line, which may be off by a third. */
  static final PitchPrior GUIDE = new PitchPrior(100, 60, 400);

  /** A note, which may be played wrong by a tone, and may swing as widely as any vibrato. */
  public static final PitchPrior NOTE = new PitchPrior(60, 50, 300);

  public double logWeight(double offCents) {
    double beyond = Math.max(0, Math.abs(offCents) - freeCents) / sigmaCents;
    return Math.abs(offCents) > reachCents ? Double.NEGATIVE_INFINITY : -beyond * beyond / 2;
  }
}
