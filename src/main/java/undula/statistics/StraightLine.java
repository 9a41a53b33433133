package undula.statistics;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import undula.music.Estimate;

/**
 * A line of least squares.
 *
 * @param meanX with {@code meanY}, a point that it goes through
 */
public record StraightLine(Estimate slope, double meanX, double meanY, int points) {
  /**
   * Empty unless three places differ. The interval allows for points that are known unequally well:
   * its variance is HC3, after MacKinnon and White (1985).
   */
  public static Optional<StraightLine> through(double[] x, double[] y) {
    if (Arrays.stream(x).distinct().count() < 3) {
      return Optional.empty();
    }
    SimpleRegression line = new SimpleRegression();
    for (int i = 0; i < x.length; i++) {
      line.addData(x[i], y[i]);
    }
    double meanX = StatUtils.mean(x);
    double variance = 0;
    for (int i = 0; i < x.length; i++) {
      double weight = (x[i] - meanX) / line.getXSumSquares();
      double leverage = 1.0 / x.length + weight * (x[i] - meanX);
      variance += Math.pow(weight * (y[i] - line.predict(x[i])) / (1 - leverage), 2);
    }
    // With few points HC3 is itself uncertain, and is sometimes far too small.
    double error = Math.max(Math.sqrt(variance), line.getSlopeStdErr());
    double half = error > 0 ? Estimate.standardErrors(x.length - 2) * error : Double.NaN;
    double slope = line.getSlope();
    return Optional.of(
        new StraightLine(
            new Estimate(slope, slope - half, slope + half), meanX, StatUtils.mean(y), x.length));
  }

  public double at(double x) {
    return meanY + slope.value() * (x - meanX);
  }
}
