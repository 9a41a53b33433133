package undula.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/** Arithmetic on short series of frames. NaN stands for unknown. */
public final class Series {
  private Series() {}

  public static double[] unknown(int length) {
    return constant(length, Double.NaN);
  }

  public static double[] constant(int length, double value) {
    double[] values = new double[length];
    Arrays.fill(values, value);
    return values;
  }

  /**
   * Midway between an opening and a closing. Unlike a mean, that takes out a swing and keeps a step
   * sharp.
   */
  public static double[] betweenEnvelopes(double[] values, int reach) {
    double[] upper = extremes(extremes(values, reach, 1), reach, -1);
    double[] lower = extremes(extremes(values, reach, -1), reach, 1);
    return MathArrays.scale(0.5, MathArrays.ebeAdd(upper, lower));
  }

  /** The highest (sign 1) or the lowest (sign -1) around each value. */
  private static double[] extremes(double[] values, int reach, int sign) {
    double[] signed = MathArrays.scale(sign, values);
    double[] extremes = new double[values.length];
    Arrays.setAll(extremes, i -> sign * max(signed, i - reach, i + reach + 1));
    return extremes;
  }

  /** The probabilities of logits. */
  public static double[] logistic(double[] logits) {
    return Arrays.stream(logits).map(Series::logistic).toArray();
  }

  public static double logistic(double logit) {
    return 1 / (1 + Math.exp(-logit));
  }

  public static float[] toFloats(double[] values) {
    float[] floats = new float[values.length];
    for (int i = 0; i < floats.length; i++) {
      floats[i] = (float) values[i];
    }
    return floats;
  }

  /** The mean of the known values from {@code from} up to {@code to}. */
  public static double mean(double[] values, int from, int to) {
    double sum = 0;
    int count = 0;
    for (int i = Math.max(0, from); i < Math.min(to, values.length); i++) {
      if (!Double.isNaN(values[i])) {
        sum += values[i];
        count++;
      }
    }
    return sum / count;
  }

  public static double mean(double[] values) {
    return mean(values, 0, values.length);
  }

  /** The highest known value from {@code from} up to {@code to}. */
  public static double max(double[] values, int from, int to) {
    double highest = Double.NEGATIVE_INFINITY;
    for (int i = Math.max(0, from); i < Math.min(to, values.length); i++) {
      if (values[i] > highest) {
        highest = values[i];
      }
    }
    return highest;
  }

  /** The index of the first highest value. */
  public static int highest(double[] values) {
    int best = 0;
    for (int i = 1; i < values.length; i++) {
      best = values[i] > values[best] ? i : best;
    }
    return best;
  }

  /** The frames of the peaks and troughs, in turn, that lie at least a step apart in value. */
  public static int[] turns(double[] values, double leastStep) {
    List<Integer> turns = new ArrayList<>();
    int highest = 0;
    int lowest = 0;
    int direction = 0;
    for (int i = 1; i < values.length; i++) {
      highest = values[i] > values[highest] ? i : highest;
      lowest = values[i] < values[lowest] ? i : lowest;
      if (direction >= 0 && values[highest] - values[i] > leastStep) {
        turns.add(highest);
        direction = -1;
        lowest = i;
      } else if (direction <= 0 && values[i] - values[lowest] > leastStep) {
        turns.add(lowest);
        direction = 1;
        highest = i;
      }
    }
    turns.add(direction > 0 ? highest : lowest);
    return turns.stream().mapToInt(Integer::intValue).toArray();
  }

  /** Pearson's correlation of two stretches; 0 if either is constant. */
  public static double correlation(double[] x, int xFrom, double[] y, int yFrom, int length) {
    double sumX = 0;
    double sumY = 0;
    double xx = 0;
    double yy = 0;
    double xy = 0;
    for (int i = 0; i < length; i++) {
      double a = x[xFrom + i];
      double b = y[yFrom + i];
      sumX += a;
      sumY += b;
      xx += a * a;
      yy += b * b;
      xy += a * b;
    }
    double norm = (xx - sumX * sumX / length) * (yy - sumY * sumY / length);
    return norm > 0 ? (xy - sumX * sumY / length) / Math.sqrt(norm) : 0;
  }

  /** The rise from one value to the next, by weighted least squares. */
  public static double slope(double[] values, double[] weights) {
    double middle =
        IntStream.range(0, values.length).mapToDouble(i -> weights[i] * i).sum()
            / Arrays.stream(weights).sum();
    double products = 0;
    double squares = 0;
    for (int i = 0; i < values.length; i++) {
      products += weights[i] * (i - middle) * values[i];
      squares += weights[i] * (i - middle) * (i - middle);
    }
    return products / squares;
  }

  /** The mean over one period around each frame. Near the ends the window stays inside. */
  public static double[] meanOverPeriod(double[] values, double[] periodFrames) {
    double[] sums = new double[values.length + 1];
    for (int i = 0; i < values.length; i++) {
      sums[i + 1] = sums[i] + values[i];
    }
    double[] out = new double[values.length];
    for (int i = 0; i < out.length; i++) {
      double length = Math.min(values.length, periodFrames[i]);
      double from = Math.max(0, Math.min(values.length - length, i + 0.5 - length / 2));
      out[i] = (at(sums, from + length) - at(sums, from)) / length;
    }
    return out;
  }

  /** The sample standard deviation of the known values. */
  public static double spread(double[] values) {
    double mean = mean(values);
    double sum = 0;
    int count = 0;
    for (double value : values) {
      if (!Double.isNaN(value)) {
        sum += (value - mean) * (value - mean);
        count++;
      }
    }
    return count < 2 ? Double.NaN : Math.sqrt(sum / (count - 1));
  }

  /** The value that a share of the known values lies below. */
  public static double quantile(double[] values, int from, int to, double share) {
    double[] sorted = Arrays.copyOfRange(values, Math.max(0, from), Math.min(to, values.length));
    // NaN sorts last.
    Arrays.sort(sorted);
    int known = sorted.length;
    while (known > 0 && Double.isNaN(sorted[known - 1])) {
      known--;
    }
    return known == 0 ? Double.NaN : at(sorted, share * (known - 1));
  }

  public static double median(double[] values, int from, int to) {
    return quantile(values, from, to, 0.5);
  }

  public static double median(double[] values) {
    return median(values, 0, values.length);
  }

  /** The value between frames, on a straight line; beyond the ends, the end's value. */
  public static double at(double[] values, double position) {
    double inside = Math.max(0, Math.min(values.length - 1, position));
    int before = (int) inside;
    return inside == before
        ? values[before]
        : values[before] + (inside - before) * (values[before + 1] - values[before]);
  }

  /** The value between frames, on a cubic, which keeps the height of a vibrato's peaks. */
  public static double cubicAt(double[] values, double position) {
    int last = values.length - 1;
    double inside = Math.max(0, Math.min(last, position));
    int i = (int) inside;
    double t = inside - i;
    double a = values[Math.max(0, i - 1)];
    double b = values[i];
    double c = values[Math.min(last, i + 1)];
    return cubic(a, b, c, values[Math.min(last, i + 2)], t);
  }

  /** The value at a share {@code t} of the way from the second of four neighbours to the third. */
  public static double cubic(double a, double b, double c, double d, double t) {
    return b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
  }

  /** A zero-phase Gaussian smoothing. Near the ends, the weights that remain are rescaled. */
  public static double[] smooth(double[] values, double sigmaFrames) {
    float[] taps = Windows.gaussian(sigmaFrames);
    int reach = taps.length / 2;
    double[] out = new double[values.length];
    for (int i = 0; i < out.length; i++) {
      double sum = 0;
      double weight = 0;
      for (int j = Math.max(0, i - reach); j <= Math.min(out.length - 1, i + reach); j++) {
        sum += taps[j - i + reach] * values[j];
        weight += taps[j - i + reach];
      }
      out[i] = sum / weight;
    }
    return out;
  }

  /** The mean over {@code reach} frames either side of each frame, as far as there are any. */
  public static double[] movingMean(double[] values, int reach) {
    double[] sums = new double[values.length + 1];
    for (int i = 0; i < values.length; i++) {
      sums[i + 1] = sums[i] + values[i];
    }
    double[] out = new double[values.length];
    for (int i = 0; i < out.length; i++) {
      int from = Math.max(0, i - reach);
      int to = Math.min(out.length, i + reach + 1);
      out[i] = (sums[to] - sums[from]) / (to - from);
    }
    return out;
  }

  /** What swings around the {@link #movingMean}. */
  public static double[] lessMovingMean(double[] values, int reach) {
    double[] means = movingMean(values, reach);
    Arrays.setAll(means, i -> values[i] - means[i]);
    return means;
  }

  /** MathArrays.linearCombination is exact, and ten times slower. */
  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** Where rising values reach a value, between two of them; beyond the ends, at the end. */
  public static double positionOf(double[] rising, double value) {
    int found = Arrays.binarySearch(rising, value);
    int after = found < 0 ? -found - 1 : found;
    if (after == 0 || after == rising.length) {
      return Math.min(after, rising.length - 1);
    }
    return after - (rising[after] - value) / (rising[after] - rising[after - 1]);
  }
}
