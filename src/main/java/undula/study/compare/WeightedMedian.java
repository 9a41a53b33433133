package undula.study.compare;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;

/** The weighted median of recordings' figures, with the interval of a weighted sign test. */
final class WeightedMedian {
  // The sign test counts in whole steps, of which the heaviest recording has so many.
  private static final int STEPS = 16;

  /** One recording's figure. */
  record Weighted(double value, double weight) {}

  private WeightedMedian() {}

  /**
   * Of two or more. The interval lies between two of the figures, assumes no distribution, and
   * covers under 95 % below six recordings.
   */
  static GroupEstimate of(List<Weighted> figures) {
    List<Weighted> sorted =
        figures.stream().sorted(Comparator.comparingDouble(Weighted::value)).toList();
    double heaviest = sorted.stream().mapToDouble(Weighted::weight).max().orElseThrow();
    int[] steps =
        sorted.stream().mapToInt(each -> (int) Math.ceil(STEPS * each.weight / heaviest)).toArray();
    double[] chance = chanceOfWeightBelow(steps);
    int spared = 0;
    double tail = chance[0];
    while (1 - 2 * (tail + chance[spared + 1]) >= GroupEstimate.WANTED_COVERAGE) {
      tail += chance[++spared];
    }
    int low = 0;
    for (int below = steps[0]; below <= spared; ) {
      below += steps[++low];
    }
    int high = steps.length - 1;
    for (int above = steps[high]; above <= spared; ) {
      above += steps[--high];
    }
    return new GroupEstimate(
        sorted.size(), median(sorted), sorted.get(low).value, sorted.get(high).value, 1 - 2 * tail);
  }

  /** Each figure stands in the middle of its weight, so equal weights give the plain median. */
  private static double median(List<Weighted> sorted) {
    double[] places = new double[sorted.size()];
    double total = 0;
    for (int i = 0; i < places.length; i++) {
      places[i] = total + sorted.get(i).weight / 2;
      total += sorted.get(i).weight;
    }
    return new LinearInterpolator()
        .interpolate(places, sorted.stream().mapToDouble(Weighted::value).toArray())
        .value(total / 2);
  }

  /** For each sum of steps up to half of all, the chance that just so much lies below the truth. */
  private static double[] chanceOfWeightBelow(int[] steps) {
    double[] chance = new double[Arrays.stream(steps).sum() / 2 + 2];
    chance[0] = 1;
    for (int step : steps) {
      for (int sum = chance.length - 1; sum >= 0; sum--) {
        chance[sum] = (chance[sum] + (sum < step ? 0 : chance[sum - step])) / 2;
      }
    }
    return chance;
  }
}
