package undula.score;

import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Turns places, counted in quarter notes, into seconds. */
final class TempoMap {
  private static final double USUAL_QUARTERS_PER_MINUTE = 120;

  private record Change(double timeS, double quarterS) {}

  private final TreeMap<Double, Change> changes = new TreeMap<>();

  /** Takes each tempo, in quarters per minute, by its place. */
  TempoMap(Map<Double, Double> tempi) {
    changes.put(0.0, new Change(0, 60 / USUAL_QUARTERS_PER_MINUTE));
    new TreeMap<>(tempi)
        .forEach(
            (place, perMinute) -> {
              if (perMinute > 0 && Double.isFinite(perMinute) && place >= 0) {
                changes.put(place, new Change(timeS(place), 60 / perMinute));
              }
            });
  }

  double timeS(double quarters) {
    Map.Entry<Double, Change> last =
        Objects.requireNonNull(changes.floorEntry(Math.max(0, quarters)));
    return last.getValue().timeS + (quarters - last.getKey()) * last.getValue().quarterS;
  }
}
