package undula.synthesis.retouch;

import java.util.Arrays;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.stat.StatUtils;
import undula.music.Curve;
import undula.signal.Series;

/** The peak of a pitch's spectrum near a rate, between the fades of its change. */
final class StrongestRate {
  // Of a rate. A peak further away is not that of the vibrato.
  private static final double REACH = 0.05;

  private StrongestRate() {}

  static double hz(double[] cents, double nearHz) {
    double fade = PitchChange.FADE_FRAMES;
    double[] window = new double[cents.length];
    Arrays.setAll(
        window, i -> Math.max(0, Math.sin(Math.PI * (i + 0.5 - fade) / (cents.length - 2 * fade))));
    double slope = Series.slope(cents, window);
    double[] swing = new double[cents.length];
    Arrays.setAll(swing, i -> cents[i] - slope * i);
    double mean = Series.dot(swing, window) / StatUtils.sum(window);
    Arrays.setAll(swing, i -> window[i] * (swing[i] - mean));
    UnivariateFunction strength =
        hz -> {
          double re = 0;
          double im = 0;
          for (int i = 0; i < swing.length; i++) {
            re += swing[i] * Math.cos(2 * Math.PI * hz * Curve.timeS(i));
            im += swing[i] * Math.sin(2 * Math.PI * hz * Curve.timeS(i));
          }
          return Math.hypot(re, im);
        };
    return new BrentOptimizer(1e-4, 1e-4)
        .optimize(
            MaxEval.unlimited(),
            new UnivariateObjectiveFunction(strength),
            GoalType.MAXIMIZE,
            new SearchInterval(nearHz * (1 - REACH), nearHz * (1 + REACH)))
        .getPoint();
  }
}
