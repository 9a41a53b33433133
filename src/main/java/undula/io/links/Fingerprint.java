package undula.io.links;

import java.util.Arrays;
import java.util.stream.IntStream;
import undula.signal.Sound;
import undula.signal.Span;
import undula.signal.Spectrum;
import undula.signal.Spool;
import undula.signal.Windows;

/**
 * How the balance between neighbouring bands changes through a recording's first minute, after
 * Haitsma and Kalker. Gain, sample rate, mixdown and lossy coding leave that alone.
 *
 * @param steps for every 20 ms, one bit for each pair of bands that tilts up, then for each that
 *     tilts down
 */
@SuppressWarnings("ArrayRecordComponent")
record Fingerprint(double durationS, int[] steps) {
  private static final int FRAMES = 6000;
  private static final int HOP_FRAMES = 2;
  private static final int LAG_STEPS = 8;
  private static final int PAIRS = 16;
  private static final double LOWEST_HZ = 150;
  private static final double HIGHEST_HZ = 3200;
  private static final double RANGE_DB = 50;
  private static final double CLEAR_DB = 1.5;
  // Decoders differ in the silence that they put first, and hosts in what they put last.
  private static final int MOST_SHIFT_STEPS = 12;
  private static final double SAME_LENGTH_S = 2;
  // Copies reach 0.8 and more, and other recordings stay near 0.
  private static final double LEAST_LIKENESS = 0.6;

  static Fingerprint of(Spool spool, double durationS) {
    Sound sound = spool.sound(new Span(0, Math.min(FRAMES, spool.frames())));
    Spectrum spectrum = new Spectrum(Windows.hann(4096), 4096);
    double[][] powers = new double[sound.frames() / HOP_FRAMES][PAIRS + 1];
    double most = 0;
    for (int step = 0; step < powers.length; step++) {
      spectrum.take(sound.samples(), sound.centre(step * HOP_FRAMES));
      for (int band = 0; band <= PAIRS; band++) {
        powers[step][band] =
            IntStream.range(edge(band, spectrum), edge(band + 1, spectrum))
                .mapToDouble(spectrum::power)
                .sum();
        most = Math.max(most, powers[step][band]);
      }
    }
    double floor = most * Math.pow(10, -RANGE_DB / 10);
    int[] steps = new int[powers.length];
    for (int step = 0; step < steps.length; step++) {
      double[] before = step < LAG_STEPS ? new double[PAIRS + 1] : powers[step - LAG_STEPS];
      for (int pair = 0; pair < PAIRS; pair++) {
        double db = tiltDb(powers[step], pair, floor) - tiltDb(before, pair, floor);
        steps[step] |= db > CLEAR_DB ? 1 << pair : db < -CLEAR_DB ? 1 << (PAIRS + pair) : 0;
      }
    }
    return new Fingerprint(durationS, steps);
  }

  private static int edge(int band, Spectrum spectrum) {
    return (int)
        (LOWEST_HZ * Math.pow(HIGHEST_HZ / LOWEST_HZ, band / (PAIRS + 1.0)) / spectrum.binHz());
  }

  private static double tiltDb(double[] powers, int pair, double floor) {
    return 10 * Math.log10((powers[pair + 1] + floor) / (powers[pair] + floor));
  }

  boolean isBlank() {
    return bits() == 0;
  }

  private int bits() {
    return Arrays.stream(steps).map(Integer::bitCount).sum();
  }

  /** Up to 1 for a copy of the same recording, and 0 for any other. */
  double likeness(Fingerprint other) {
    if (Math.abs(durationS - other.durationS) > SAME_LENGTH_S) {
      return 0;
    }
    int best = 0;
    for (int shift = -MOST_SHIFT_STEPS; shift <= MOST_SHIFT_STEPS; shift++) {
      int lead = 0;
      for (int i = Math.max(0, -shift);
          i < Math.min(steps.length, other.steps.length - shift);
          i++) {
        int theirs = other.steps[i + shift];
        lead +=
            Integer.bitCount(steps[i] & theirs)
                - Integer.bitCount(steps[i] & Integer.rotateLeft(theirs, PAIRS));
      }
      best = Math.max(best, lead);
    }
    double likeness = 2.0 * best / Math.max(1, bits() + other.bits());
    return likeness > LEAST_LIKENESS ? likeness : 0;
  }
}
