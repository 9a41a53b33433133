package undula.pipeline.model;

import java.util.function.ToDoubleFunction;
import undula.signal.Range;
import undula.signal.Series;
import undula.signal.Span;

/**
 * How far a passage can be trusted. Nine times in ten, the same playing recorded dry and alone
 * reads within the margins. One that is NaN is not known.
 *
 * @param confidence the probability that it is vibrato, and its part's
 * @param extentMarginShare as a share of the extent
 */
public record Reliability(double confidence, double rateMarginHz, double extentMarginShare) {
  /** The labels that the networks learn from are no surer. */
  public static final double MOST_PROBABILITY = 0.994;

  /** Vibrato, or its absence, must be this likely for a verdict. */
  public static final double LEAST_PROBABILITY = 0.5;

  // The refiner's margins hold for a passage of this length, and fall with these powers of it.
  private static final double MARGIN_FRAMES = 50;
  private static final double RATE_POWER = 1;
  private static final double EXTENT_POWER = 0.5;
  // The training reads an extent as an RMS. From peak to trough, on new scenes, it errs this much
  // more.
  private static final double EXTENT_FACTOR = 1.2;
  // The refiner saw no vibrato at other rates, so there the shape decides.
  private static final Range TAUGHT_RATES_HZ = new Range(3.1, 11.5);

  /** What the refiner says of a passage, whose frames are counted from the start of the note. */
  public static Reliability of(MeasuredNote note, Passage passage) {
    Span frames = passage.span();
    ToDoubleFunction<MeasuredNote.Row> mean =
        row -> Series.mean(note.row(row), frames.from(), frames.to());
    double probability =
        TAUGHT_RATES_HZ.holds(passage.roughRateHz())
            ? Series.logistic(
                Series.quantile(
                    note.row(MeasuredNote.Row.VIBRATO_LOGIT), frames.from(), frames.to(), 0.6))
            : passage.confidence();
    return new Reliability(
            Math.min(MOST_PROBABILITY, probability),
            Math.exp(mean.applyAsDouble(MeasuredNote.Row.LOG_RATE_MARGIN)),
            EXTENT_FACTOR * Math.exp(mean.applyAsDouble(MeasuredNote.Row.LOG_EXTENT_MARGIN)))
        .lengthened(frames.length() / MARGIN_FRAMES);
  }

  /** For a passage that is so many times as long. */
  Reliability lengthened(double factor) {
    return new Reliability(
        confidence,
        rateMarginHz / Math.pow(factor, RATE_POWER),
        extentMarginShare / Math.pow(factor, EXTENT_POWER));
  }

  public Reliability withConfidence(double probability) {
    return new Reliability(
        Math.min(MOST_PROBABILITY, probability), rateMarginHz, extentMarginShare);
  }

  /** With further evidence, by Bayes' rule. */
  public Reliability times(double likelihoodRatio) {
    double odds = likelihoodRatio * confidence / (1 - confidence);
    return withConfidence(odds / (1 + odds));
  }

  public boolean isLikely() {
    return confidence >= LEAST_PROBABILITY;
  }
}
