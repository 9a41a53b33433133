package undula.alignment;

import java.util.Map;
import undula.signal.Series;

/** The keys or pitch classes that should sound together, as a sparse unit vector. */
final class Chord {
  private final int[] keys;
  private final float[] weights;

  /** Takes a positive weight for each key. A rest has none. */
  Chord(Map<Integer, Double> weighted) {
    keys = weighted.keySet().stream().mapToInt(key -> key).toArray();
    double norm = Math.sqrt(weighted.values().stream().mapToDouble(w -> w * w).sum());
    weights = Series.toFloats(weighted.values().stream().mapToDouble(w -> w / norm).toArray());
  }

  boolean isRest() {
    return keys.length == 0;
  }

  /** From 0 to 1: the cosine with what is heard. */
  float likeness(PitchProfile heard) {
    float sum = 0;
    for (int i = 0; i < keys.length; i++) {
      sum += weights[i] * heard.at(keys[i]);
    }
    return Math.min(1, sum);
  }

  void addTo(float[] sum, float factor) {
    for (int i = 0; i < keys.length; i++) {
      sum[keys[i]] += factor * weights[i];
    }
  }
}
