package undula.synthesis.rules;

import java.util.function.ToDoubleFunction;
import undula.music.Parameter;
import undula.signal.Range;

/** The envelopes of Schoonderwaldt and Friberg for one note. */
final class RuleEnvelope implements Envelope {
  // The paper's.
  static final double LEAST_NOTE_S = 0.35;
  private static final double LONG_NOTE_S = 1.5;
  private static final double LONGEST_DELAY_S = 0.6;
  private static final double ATTACK_S = 0.35;
  private static final double RELEASE_S = 0.3;
  private static final double EDGE_SHARE = 2 / 3.0;
  private static final double FINAL_RISE = 0.15;
  private static final double FINAL_CYCLES = 3;

  // Ours, at a strength of 1. The first three are natural logarithms of factors.
  private static final double EXTENT_PER_DB = 0.04;
  private static final double EXTENT_PER_CHARGE = 0.04;
  private static final double RATE_PER_CHARGE = 0.012;
  private static final double SHAPE_DB = 3;

  private final Setting note;
  private final double meanDb;
  private final double delayS;
  private final double attackS;
  private final double releaseS;
  private final double rateHz;
  private final double rise;
  private final double tailS;
  private final double extentCents;
  private final double growthPerS;

  RuleEnvelope(ToDoubleFunction<Parameter> style, Setting note, double meanDb) {
    this.note = note;
    this.meanDb = meanDb;
    double durationS = note.durationS();
    delayS = delayS(style.applyAsDouble(Style.DELAY), durationS);
    double room = Math.min(1, (durationS - delayS) / (ATTACK_S + RELEASE_S));
    attackS = room * ATTACK_S;
    releaseS = room * RELEASE_S;
    rateHz =
        style.applyAsDouble(Style.RATE)
            * Math.exp(style.applyAsDouble(Style.CHARGE_RATE) * RATE_PER_CHARGE * note.charge());
    rise = style.applyAsDouble(Style.FINAL_RATE) * FINAL_RISE;
    tailS = Math.min(durationS - delayS, FINAL_CYCLES / (rateHz * (1 + rise / 2)));
    double perDb = style.applyAsDouble(Style.LEVEL_EXTENT) * EXTENT_PER_DB;
    extentCents =
        style.applyAsDouble(Style.EXTENT)
            * Math.exp(
                perDb * note.levelDb()
                    + style.applyAsDouble(Style.CHARGE_EXTENT) * EXTENT_PER_CHARGE * note.charge());
    growthPerS = perDb * note.slopeDbPerS();
  }

  /** It always leaves room for two cycles. */
  static double delayS(double strength, double durationS) {
    return Math.min(strength * usualDelayS(durationS), Math.max(0, durationS - LEAST_NOTE_S));
  }

  static double usualDelayS(double durationS) {
    return LONGEST_DELAY_S
        * Math.max(0, Math.min(1, (durationS - LEAST_NOTE_S) / (LONG_NOTE_S - LEAST_NOTE_S)));
  }

  /** From the end of the attack to the start of the release. */
  Range sustainS() {
    return new Range(delayS + attackS, note.durationS() - releaseS);
  }

  @Override
  public double rateHz(double timeS) {
    return rateHz * (1 + rise * Math.max(0, Math.min(1, 1 - (note.durationS() - timeS) / tailS)));
  }

  @Override
  public double extentCents(double timeS) {
    return note.durationS() < LEAST_NOTE_S || timeS < delayS ? 0 : swingingCents(timeS);
  }

  /** The extent, with its first value carried back through the delay. */
  double swingingCents(double timeS) {
    Range sustain = sustainS();
    double inside = Math.max(sustain.from(), Math.min(sustain.to(), timeS));
    double edge =
        Math.min(1, timeS < inside ? (inside - timeS) / attackS : (timeS - inside) / releaseS);
    return extentCents
        * Math.max(0.1, 1 + growthPerS * (inside - (sustain.from() + sustain.to()) / 2))
        * (1 - (1 - EDGE_SHARE) * edge);
  }

  /**
   * A slope, and on it a shape with a mean of 0: a rise, or a rise until the vibrato and then a
   * fall.
   */
  @Override
  public double levelDb(double timeS) {
    double durationS = note.durationS();
    double atS = Math.max(0, Math.min(durationS, timeS));
    double topS = durationS < LEAST_NOTE_S ? durationS : Math.max(delayS, LEAST_NOTE_S / 2);
    double height = atS <= topS ? atS / topS : (durationS - atS) / (durationS - topS);
    return meanDb + note.slopeDbPerS() * (atS - durationS / 2) + SHAPE_DB * (height - 0.5);
  }
}
