package undula.synthesis.retouch;

import java.util.Arrays;
import undula.signal.Series;
import undula.signal.Span;

/**
 * Moves the cycles of a swing to another rate, and leaves its envelope where it is. Each value is
 * taken from the two nearest places at which the old swing has the new phase.
 */
final class Rephasing {
  private final double[] before;
  private final double[] after;
  private final double[] along;

  /**
   * Takes rising phases in cycles, for each value.
   *
   * @param usable the values that may be taken
   */
  Rephasing(double[] oldCycles, double[] newCycles, Span usable) {
    before = new double[oldCycles.length];
    after = new double[oldCycles.length];
    along = new double[oldCycles.length];
    double first = oldCycles[usable.from()];
    double last = oldCycles[usable.to() - 1];
    for (int i = 0; i < oldCycles.length; i++) {
      double here = Math.max(first, Math.min(last, oldCycles[i]));
      double earlier = newCycles[i] + Math.floor(here - newCycles[i]);
      before[i] = Series.positionOf(oldCycles, earlier);
      after[i] = Series.positionOf(oldCycles, earlier + 1);
      along[i] = earlier < first ? 1 : earlier + 1 > last ? 0 : here - earlier;
    }
  }

  double[] of(double[] values) {
    double[] moved = new double[values.length];
    Arrays.setAll(
        moved,
        i ->
            (1 - along[i]) * Series.cubicAt(values, before[i])
                + along[i] * Series.cubicAt(values, after[i]));
    return moved;
  }
}
