package undula.pitch;

import static undula.pitch.HarmonicFeatures.clip;

import undula.network.FeatureMap;

/** The refiner network's further input for a known note: where it is due, and who else is there. */
final class EnsembleFeatures {
  private static final int FIRST = HarmonicFeatures.CHANNELS;
  static final int CHANNELS = FIRST + 6;

  private EnsembleFeatures() {}

  static void addTo(FeatureMap map, double prior, Interference others) {
    for (int h = 0; h < map.rows(); h++) {
      Interference.Overlap overlap = others.at(h + 1);
      for (int i = 0; i < map.columns(); i++) {
        if (map.get(h, HarmonicFeatures.VALID, i) > 0) {
          boolean due = Math.min(i, map.columns() - 1 - i) >= F0Refiner.MARGIN_FRAMES;
          double closeness = overlap.closeness()[i];
          map.set(h, FIRST, i, due ? 0 : -2);
          map.set(h, FIRST + 1, i, 2 * (prior - 1));
          map.set(h, FIRST + 2, i, 2 * closeness);
          map.set(h, FIRST + 3, i, 2 * overlap.share()[i]);
          // On the scale of the harmonic's own offset, which equals this where the other prevails.
          map.set(h, FIRST + 4, i, closeness * clip(overlap.offCents()[i] / 20, 3));
          map.set(h, FIRST + 5, i, closeness * clip(overlap.swingCents()[i] / 20, 3));
        }
      }
    }
  }
}
