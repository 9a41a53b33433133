package undula.pipeline.slides;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import undula.signal.Range;
import undula.signal.Series;
import undula.signal.Span;

/**
 * The glide that fits a transition best, by generalised least squares. The vibrato is a Gaussian
 * process in the errors, so it may run through the slide, stop or start anew, and bends neither the
 * duration nor the interval.
 */
final class GlideFit {
  // The work grows with the cube of this, so a slow slide is read at every few frames.
  private static final int MOST_POINTS = 90;
  private static final double NOISE_CENTS = 3;
  // Of the interval: no real slide has exactly one of the shapes.
  private static final double NOISE_SHARE = 0.015;
  // The standard deviation of the time over which a vibrato keeps its phase and extent.
  private static final double COHERENT_CYCLES = 1.3;
  // Where no pitch is held, this many copies of the last one keep the fit from going beyond it.
  private static final int PADDING_POINTS = 4;
  private static final double SHORTEST_HALF_FRAMES = 0.3;
  // Of the first half to the second. Beyond it, a clean change and a slow drift would pass as one
  // glide.
  private static final Range HALVES_RATIO = new Range(0.4, 2.5);
  // In squared errors, for halves that differ by a factor of e.
  private static final double ASYMMETRY_COST = 4;
  private static final double SETTLED_COST = 0.2;
  private static final int MOST_ITERATIONS = 50;

  final GlideCurve curve;
  final double fromCents;
  final double toCents;

  private final double[] frames;
  private final double[] cents;
  private final double noiseCents;

  /** The Cholesky factor of the errors' covariance. */
  private final double[][] lower;

  private final double[] whiteCents;
  private final double[] whiteOnes;

  /** At each point, what neither the glide nor the vibrato explains. */
  private final double[] errorsCents;

  GlideFit(Transition transition) {
    Span all = transition.frames();
    int stride = 1 + all.length() / MOST_POINTS;
    frames =
        IntStream.concat(
                IntStream.range(transition.before.anchor().isNote() ? 0 : -PADDING_POINTS, 0)
                    .map(k -> all.from() + k * stride),
                IntStream.concat(
                    transition.known(all).filter(i -> (i - all.from()) % stride == 0),
                    IntStream.range(0, transition.after.anchor().isNote() ? 0 : PADDING_POINTS)
                        .map(k -> all.to() + k * stride)))
            .asDoubleStream()
            .toArray();
    cents =
        Arrays.stream(frames)
            .map(
                frame ->
                    transition
                            .phrase
                            .cents[(int) Math.max(all.from(), Math.min(all.to() - 1, frame))]
                        - transition.before.cents())
            .toArray();
    noiseCents = NOISE_CENTS + NOISE_SHARE * Math.abs(transition.intervalCents());
    lower =
        new CholeskyDecomposition(new Array2DRowRealMatrix(covariance(transition), false))
            .getL()
            .getData();
    whiteCents = whitened(cents);
    whiteOnes = whitened(Series.constant(frames.length, 1));
    GlideCurve best = first(transition);
    GlideCurve start = best;
    for (GlideCurve.Shape shape : GlideCurve.Shape.values()) {
      start = improved(shape, start);
      best = cost(start) < cost(best) ? start : best;
    }
    curve = best;
    Levels levels = levels(best);
    fromCents = transition.before.cents() + levels.fromCents;
    toCents = fromCents + levels.intervalCents;
    errorsCents = errors(levels);
  }

  private double[][] covariance(Transition transition) {
    Span between = transition.between();
    double period = Series.mean(transition.phrase.periodFrames, between.from(), between.to());
    double[] ofLag = new double[(int) (frames[frames.length - 1] - frames[0]) + 1];
    Arrays.setAll(
        ofLag,
        lag ->
            Math.cos(2 * Math.PI * lag / period)
                * Math.exp(-Math.pow(lag / (COHERENT_CYCLES * period), 2) / 2)
                / 2);
    // The vibrato of a held side dies away towards a side that is not.
    double[] sides = {
      zeroIfUnknown(transition.before.extentCents()), zeroIfUnknown(transition.after.extentCents())
    };
    double[] extents =
        Arrays.stream(frames)
            .map(frame -> Series.at(sides, (frame - between.from()) / between.length()))
            .toArray();
    double[][] covariance = new double[frames.length][frames.length];
    for (int i = 0; i < frames.length; i++) {
      for (int j = 0; j < i; j++) {
        covariance[i][j] = extents[i] * extents[j] * ofLag[(int) (frames[i] - frames[j])];
        covariance[j][i] = covariance[i][j];
      }
      covariance[i][i] = extents[i] * extents[i] * ofLag[0] + noiseCents * noiseCents;
    }
    return covariance;
  }

  private static double zeroIfUnknown(double value) {
    return Double.isNaN(value) ? 0 : value;
  }

  private double[] whitened(double[] values) {
    double[] white = new double[values.length];
    for (int i = 0; i < white.length; i++) {
      double[] row = lower[i];
      double rest = values[i];
      for (int j = 0; j < i; j++) {
        rest -= row[j] * white[j];
      }
      white[i] = rest / row[i];
    }
    return white;
  }

  /** From the area under the pitch, which a vibrato hardly changes. */
  private GlideCurve first(Transition transition) {
    Span between = transition.between();
    double reached =
        transition
            .known(between)
            .mapToDouble(
                i ->
                    (transition.phrase.cents[i] - transition.before.cents())
                        / transition.intervalCents())
            .average()
            .orElse(0.5);
    double middle = between.to() - 0.5 - Math.max(0, Math.min(1, reached)) * between.length();
    double half = Math.max(2, between.length() / 4.0);
    return new GlideCurve(GlideCurve.Shape.LOGISTIC, middle, half, half);
  }

  private GlideCurve improved(GlideCurve.Shape shape, GlideCurve start) {
    double[] best =
        new SimplexOptimizer(new SimpleValueChecker(0, SETTLED_COST, MOST_ITERATIONS))
            .optimize(
                MaxEval.unlimited(),
                GoalType.MINIMIZE,
                new ObjectiveFunction(point -> cost(curve(shape, point))),
                new InitialGuess(
                    new double[] {
                      start.middleFrame(),
                      Math.log(start.firstFrames()),
                      Math.log(start.secondFrames())
                    }),
                new NelderMeadSimplex(new double[] {start.frames() / 8, -0.3, -0.3}))
            .getPoint();
    return curve(shape, best);
  }

  private static GlideCurve curve(GlideCurve.Shape shape, double[] point) {
    double half = Math.max(SHORTEST_HALF_FRAMES, Math.exp((point[1] + point[2]) / 2));
    double skew = Math.sqrt(HALVES_RATIO.clamp(Math.exp(point[1] - point[2])));
    return new GlideCurve(shape, point[0], half * skew, half / skew);
  }

  /** A glide must lie within the points, or its ends would be guessed. */
  private double cost(GlideCurve trial) {
    double outside =
        Math.max(0, frames[0] - trial.startFrame() + trial.firstFrames() / 4)
            + Math.max(0, trial.endFrame() + trial.secondFrames() / 4 - frames[frames.length - 1]);
    return levels(trial).cost * (1 + outside)
        + ASYMMETRY_COST * Math.pow(Math.log(trial.firstFrames() / trial.secondFrames()), 2);
  }

  private record Levels(double fromCents, double intervalCents, double cost) {}

  private Levels levels(GlideCurve trial) {
    double[] rise = new double[frames.length];
    for (int i = 0; i < rise.length; i++) {
      rise[i] = trial.at(frames[i]);
    }
    double[] whiteRise = whitened(rise);
    double ones = Series.dot(whiteOnes, whiteOnes);
    double riseMean = Series.dot(whiteRise, whiteOnes) / ones;
    double centsMean = Series.dot(whiteCents, whiteOnes) / ones;
    double product = Series.dot(whiteRise, whiteCents) - ones * riseMean * centsMean;
    double interval =
        product / (Series.dot(whiteRise, whiteRise) - ones * riseMean * riseMean + 1e-12);
    return new Levels(
        centsMean - interval * riseMean,
        interval,
        Series.dot(whiteCents, whiteCents) - ones * centsMean * centsMean - interval * product);
  }

  private double[] errors(Levels levels) {
    double[] left = new double[frames.length];
    Arrays.setAll(
        left, i -> cents[i] - levels.fromCents - levels.intervalCents * curve.at(frames[i]));
    double[] solved = whitened(left);
    for (int i = solved.length - 1; i >= 0; i--) {
      for (int j = i + 1; j < solved.length; j++) {
        solved[i] -= lower[j][i] * solved[j];
      }
      solved[i] /= lower[i][i];
    }
    return Arrays.stream(solved).map(value -> noiseCents * noiseCents * value).toArray();
  }

  double intervalCents() {
    return toCents - fromCents;
  }

  /** The frames from the start of the glide to its end. */
  Span span() {
    return new Span((int) Math.floor(curve.startFrame()), (int) Math.ceil(curve.endFrame()) + 1);
  }

  /** What neither the glide nor the vibrato explains, in some frames. */
  double[] errorsCents(Span some) {
    return points(some).mapToDouble(i -> errorsCents[i]).toArray();
  }

  /** The RMS of that. */
  double errorCents(Span some) {
    return Math.sqrt(
        Arrays.stream(errorsCents(some)).map(cents -> cents * cents).average().orElse(0));
  }

  /** Of the pitch without its vibrato, over about a quarter of the glide. Negative downwards. */
  double steepestCentsPerFrame() {
    int[] points = points(span()).toArray();
    int lag = Math.max(1, Math.min(points.length - 1, Math.max(2, points.length / 4)));
    double steepest = 0.8 * Math.abs(intervalCents()) / curve.frames();
    for (int k = lag; k < points.length; k++) {
      int from = points[k - lag];
      int to = points[k];
      double rise =
          intervalCents() * (curve.at(frames[to]) - curve.at(frames[from]))
              + errorsCents[to]
              - errorsCents[from];
      steepest =
          Math.max(steepest, Math.signum(intervalCents()) * rise / (frames[to] - frames[from]));
    }
    return Math.signum(intervalCents()) * steepest;
  }

  private IntStream points(Span some) {
    return IntStream.range(0, frames.length)
        .filter(i -> frames[i] >= some.from() && frames[i] < some.to());
  }
}
