package undula.vibrato;

import java.lang.System.Logger;
import java.util.Arrays;
import java.util.stream.Collectors;
import undula.dsp.Series;
import undula.dsp.Span;
import undula.network.Perceptron;
import undula.network.Weights;

/** From evidence to probabilities and margins. {@code training/calibrate} fits the weights. */
public final class Calibration {
  // The training reads each case and its features from this log.
  private static final Logger LOG = System.getLogger(Calibration.class.getName());
  private static final Weights WEIGHTS = new Weights(Calibration.class, "calibration.weights");
  private static final Weights ENSEMBLE_WEIGHTS =
      new Weights(Calibration.class, "ensemble-calibration.weights");
  private static final Perceptron PASSAGE = new Perceptron(WEIGHTS, "passage");
  private static final Perceptron STRAIGHT = new Perceptron(WEIGHTS, "straight");
  private static final Perceptron ENSEMBLE_PASSAGE = new Perceptron(ENSEMBLE_WEIGHTS, "passage");
  private static final Perceptron ENSEMBLE_STRAIGHT = new Perceptron(ENSEMBLE_WEIGHTS, "straight");
  private static final Perceptron TEMPLATES = new Perceptron(WEIGHTS, "templates");
  // Some thousands of cases cannot show a higher probability, nor the tables a smaller margin.
  static final double MOST_PROBABILITY = 0.994;
  private static final double LEAST_RATE_MARGIN_HZ = 0.005;
  private static final double LEAST_EXTENT_MARGIN_SHARE = 0.005;

  private Calibration() {}

  /** Takes a passage whose frames are counted from the start of the line. */
  public static Reliability ofPassage(Line line, Passage passage, Evidence evidence) {
    double[] cents = passage.span().of(line.row(Line.Row.CENTS));
    Cycles cycles = new Cycles(cents, passage.periodFrames());
    if (cycles.halfCycles() < Cycles.LEAST_HALF_CYCLES) {
      // Without a whole cycle nothing was measured.
      return new Reliability(0, passage.roughRateHz(), 1);
    }
    double[] features = EvidenceFeatures.ofPassage(line, passage, cycles, evidence);
    log(
        "passage " + evidence.claim(),
        passage.span().shifted(line.span().from()),
        new double[] {Series.mean(cents), cycles.fittedRateHz(), cycles.extentCents()},
        features);
    return reliability(
        (evidence.source().isEnsemble() ? ENSEMBLE_PASSAGE : PASSAGE).outputs(features));
  }

  /** The probability that some frames of a line hold the part's note, and no vibrato. */
  static double ofStraight(Line line, Span frames, Evidence evidence) {
    double[] features = EvidenceFeatures.ofStraight(line, frames, evidence);
    log(
        "straight " + evidence.claim(),
        frames.shifted(line.span().from()),
        new double[] {Series.mean(frames.of(line.row(Line.Row.CENTS))), 0, 0},
        features);
    return probability(
        (evidence.source().isEnsemble() ? ENSEMBLE_STRAIGHT : STRAIGHT).outputs(features)[0]);
  }

  /**
   * A run of frames in which the templates of Driedger et al. match.
   *
   * @param templates how many the bank has; more of them match anything better
   */
  public static Reliability ofTemplates(
      Span frames, double[] saliences, double[] ratesHz, double[] extentsCents, int templates) {
    double[] features = EvidenceFeatures.ofTemplates(saliences, ratesHz, extentsCents, templates);
    log(
        "templates ANYONE -1",
        frames,
        new double[] {Double.NaN, Series.median(ratesHz), Series.median(extentsCents)},
        features);
    return reliability(TEMPLATES.outputs(features));
  }

  private static Reliability reliability(double[] outputs) {
    return new Reliability(
        probability(outputs[0]),
        Math.max(LEAST_RATE_MARGIN_HZ, Math.exp(outputs[1])),
        Math.max(LEAST_EXTENT_MARGIN_SHARE, Math.exp(outputs[2])));
  }

  private static double probability(double logit) {
    return Math.min(MOST_PROBABILITY, 1 / (1 + Math.exp(-logit)));
  }

  private static void log(String kind, Span frames, double[] figures, double[] features) {
    LOG.log(
        Logger.Level.TRACE,
        () -> kind + " " + frames.from() + " " + frames.to() + text(figures) + text(features));
  }

  private static String text(double[] values) {
    return Arrays.stream(values)
        .mapToObj(value -> " " + (float) value)
        .collect(Collectors.joining());
  }
}
