package undula.published.dinesh;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.util.MathArrays;
import undula.signal.Series;
import undula.signal.Sound;

/** A random change of timbre, so that a few instruments stand for many. */
final class Colour {
  private static final int RESONANCES = 3;
  private static final double RESONANCE_DB = 7;

  private final double tilt;
  private final double hollowness;
  private final double[][] resonances = new double[RESONANCES][];

  Colour(Random random) {
    tilt = -0.8 + 1.6 * random.nextDouble();
    hollowness = random.nextInt(6) == 0 ? 0.5 + 0.4 * random.nextDouble() : 0;
    Arrays.setAll(
        resonances,
        i ->
            new double[] {
              150 * Math.pow(2, 4.5 * random.nextDouble()), RESONANCE_DB * random.nextGaussian()
            });
  }

  /** Changes a note in place, and gives it a mean square of 1. */
  void paint(double[] x, double hz) {
    // An echo half a period later weakens the even harmonics, as in a clarinet.
    double delay = Sound.RATE_HZ / hz / 2;
    for (int i = x.length - 1; i > 0 && hollowness > 0; i--) {
      x[i] -= hollowness * Series.at(x, i - delay);
    }
    for (int i = x.length - 1; i > 0; i--) {
      x[i] -= tilt * x[i - 1];
    }
    for (double[] resonance : resonances) {
      resonate(x, resonance[0], resonance[1]);
    }
    double rms = Math.sqrt(Arrays.stream(x).map(value -> value * value).average().orElse(0));
    MathArrays.scaleInPlace(1 / Math.max(1e-9, rms), x);
  }

  /** A peaking filter, about an octave wide. */
  private static void resonate(double[] x, double hz, double gainDb) {
    double turn = 2 * Math.PI * hz / Sound.RATE_HZ;
    double width = Math.sin(turn) / 3;
    double gain = Math.pow(10, gainDb / 40);
    double norm = 1 / (1 + width / gain);
    double middle = -2 * Math.cos(turn) * norm;
    double first = 0;
    double second = 0;
    for (int i = 0; i < x.length; i++) {
      double in = x[i];
      x[i] = (1 + width * gain) * norm * in + first;
      first = middle * (in - x[i]) + second;
      second = ((1 - width * gain) * in - (1 - width / gain) * x[i]) * norm;
    }
  }
}
