package undula.video;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;
import undula.music.Curve;
import undula.signal.Range;
import undula.signal.Span;

/**
 * Turns a value for each of a film's frames into one for every 10 ms of the recording. Before and
 * after the film, its first and last value go on.
 *
 * @param timesS each frame's own time in the film
 * @param offsetS the time of the recording at which the film starts
 */
@SuppressWarnings("ArrayRecordComponent")
record FrameTimes(double[] timesS, double offsetS, int frames) {
  /** One value of each frame's row, on straight lines between the frames. */
  double[] even(List<double[]> rows, int index) {
    double[] values = rows.stream().mapToDouble(row -> row[index]).toArray();
    return even(new LinearInterpolator().interpolate(timesS, values));
  }

  /**
   * The running sum of one value of each frame's row. It lies on a spline, which keeps the height
   * of a swing that has only four frames to a cycle.
   */
  double[] summed(List<double[]> rows, int index) {
    double[] sums = new double[rows.size()];
    for (int i = 1; i < sums.length; i++) {
      sums[i] = sums[i - 1] + rows.get(i)[index];
    }
    return even(new SplineInterpolator().interpolate(timesS, sums));
  }

  private double[] even(PolynomialSplineFunction curve) {
    double[] even = new double[frames];
    Range filmed = new Range(timesS[0], timesS[timesS.length - 1]);
    Arrays.setAll(even, i -> curve.value(filmed.clamp(Curve.timeS(i) - offsetS)));
    return even;
  }

  /** The frames of the recording that the film shows. */
  Span shown() {
    int from = Math.max(0, Math.min(frames, Curve.frame(timesS[0] + offsetS) - 4));
    return new Span(
        from,
        Math.max(from, Math.min(frames, Curve.frame(timesS[timesS.length - 1] + offsetS) + 5)));
  }
}
