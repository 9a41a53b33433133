package undula.slides;

import java.lang.System.Logger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import undula.dsp.Series;
import undula.dsp.Span;
import undula.music.Slide;
import undula.network.Perceptron;
import undula.network.Weights;
import undula.vibrato.Line;

/**
 * The probability that the soloist plays a fitted glide, and that no echo, accompanist or vibrato
 * feigns it. After any change to the features, {@code training/calibrate-slides} must fit it again.
 */
final class SlideCalibration {
  // The training reads each case and its features from this log.
  private static final Logger LOG = System.getLogger(SlideCalibration.class.getName());
  private static final Perceptron SLIDE =
      new Perceptron(new Weights(SlideCalibration.class, "slides.weights"), "slide");
  // Some thousands of cases cannot show a higher probability.
  private static final double MOST_PROBABILITY = 0.994;
  private static final int CONTEXT_FRAMES = 150;

  private final Phrase phrase;
  private final double[] pitchProbability;
  private final double[] coherence;
  private final double[] harmonicShareDb;
  private final double[] vibratoProbability;
  private final double[] straightProbability;

  SlideCalibration(Phrase phrase) {
    this.phrase = phrase;
    pitchProbability = phrase.row(Line.Row.PITCH_PROBABILITY);
    coherence = phrase.row(Line.Row.COHERENCE);
    harmonicShareDb = phrase.row(Line.Row.HARMONIC_SHARE_DB);
    vibratoProbability = phrase.row(Line.Row.CONFIDENCE);
    straightProbability = phrase.row(Line.Row.STRAIGHT);
  }

  double probability(Transition transition, GlideFit fit, Slide.Kind kind, double dipDb) {
    double[] features =
        DoubleStream.concat(ofShape(transition, fit, kind), ofSound(transition, fit.span(), dipDb))
            .toArray();
    LOG.log(
        Logger.Level.TRACE,
        () ->
            DoubleStream.concat(
                    DoubleStream.of(
                        phrase.frames.from() + fit.curve.startFrame(),
                        phrase.frames.from() + fit.curve.endFrame(),
                        fit.fromCents,
                        fit.toCents),
                    Arrays.stream(features))
                .mapToObj(value -> " " + (float) value)
                .collect(Collectors.joining("", "slide", "")));
    return Math.min(MOST_PROBABILITY, Series.logistic(SLIDE.outputs(features))[0]);
  }

  private DoubleStream ofShape(Transition transition, GlideFit fit, Slide.Kind kind) {
    double cents = Math.abs(fit.intervalCents());
    Span span = fit.span();
    Span near = span.widened(2);
    return DoubleStream.of(
        kind == Slide.Kind.SCOOP ? 1 : 0,
        kind == Slide.Kind.FALL ? 1 : 0,
        Math.signum(fit.intervalCents()),
        Math.log(fit.curve.frames()),
        Math.log(fit.curve.firstFrames() / fit.curve.secondFrames()),
        Math.log(cents),
        fit.fromCents / 1200,
        Math.log(0.003 + fit.errorCents(near) / cents),
        Math.log(0.003 + fit.errorCents(transition.frames()) / cents),
        fit.stepLogRatio,
        Math.log(0.02 + transition.largestStepCents(near) / cents),
        Math.log(Math.abs(fit.steepestCentsPerFrame()) * fit.curve.frames() / cents),
        Math.log(0.02 + transition.largestReversalCents() / cents),
        Math.log(0.02 + transition.extentCents() / cents),
        Math.log(0.05 + transition.swingBeforeCents() / cents),
        Math.log(0.05 + transition.swingAfterCents() / cents),
        3.0 * transition.known(span).count() / span.length(),
        Math.log(transition.before.anchor().frames().length()),
        Math.log(transition.after.anchor().frames().length()),
        Math.log(1 + Math.min(CONTEXT_FRAMES, Math.max(0, span.from()))),
        Math.log(1 + Math.min(CONTEXT_FRAMES, Math.max(0, phrase.cents.length - span.to()))),
        3.0
            * transition.known(span).filter(i -> !Double.isNaN(vibratoProbability[i])).count()
            / span.length());
  }

  private DoubleStream ofSound(Transition transition, Span span, double dipDb) {
    DoubleStream.Builder values = DoubleStream.builder();
    Span around = span.widened(CONTEXT_FRAMES);
    double loudDb = Series.quantile(phrase.levelsDb, around.from(), around.to(), 0.8);
    // Which cues are known says which source the line has.
    for (double[] cue : List.of(phrase.levelsDb, pitchProbability, coherence)) {
      values.add(Double.isNaN(mean(cue, span)) ? 0 : 1);
    }
    values.add(Math.log(1 + dipDb));
    values.add(logit(Series.quantile(pitchProbability, span.from(), span.to(), 0.2)));
    for (Span frames : List.of(transition.before.frames(), span, transition.after.frames())) {
      values.add(logit(mean(pitchProbability, frames)));
      values.add(logit(mean(coherence, frames)));
      values.add(Math.log(0.1 + Math.max(0, -mean(harmonicShareDb, frames))));
      values.add((mean(phrase.levelsDb, frames) - loudDb) / 6);
    }
    for (Span frames : List.of(transition.before.frames(), transition.after.frames())) {
      // A verdict either way says that the note is the soloist's.
      values.add(
          logit(
              Series.max(
                  new double[] {
                    0.5, mean(vibratoProbability, frames), mean(straightProbability, frames)
                  },
                  0,
                  3)));
    }
    return values.build();
  }

  private static double mean(double[] values, Span frames) {
    return Series.mean(values, frames.from(), frames.to());
  }

  private static double logit(double probability) {
    return Math.log((probability + 0.003) / (1.003 - Math.min(1, probability)));
  }
}
