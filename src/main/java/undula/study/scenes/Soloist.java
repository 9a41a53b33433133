package undula.study.scenes;

import java.util.Arrays;
import java.util.Random;

/** Plays a melody by additive synthesis. It shares no code with {@code undula render}. */
final class Soloist {
  private static final int MOST_HARMONICS = 30;
  private static final double HIGHEST_HZ = 7000;

  private Soloist() {}

  static double[] play(Melody melody, int rateHz, Random random) {
    int step = rateHz / Melody.POINTS_PER_S;
    double[] sound = new double[melody.points() * step];
    double[] amplitudes = new double[MOST_HARMONICS + 1];
    double phase = 0;
    for (int point = 0; point < melody.points(); point++) {
      double hz = melody.hz(point);
      if (Double.isNaN(hz)) {
        continue;
      }
      Arrays.setAll(amplitudes, h -> h == 0 ? 0 : melody.timbre().amplitude(h, hz) * fade(h * hz));
      for (int i = 0; i < step; i++) {
        phase += 2 * Math.PI * hz / rateHz;
        double gain = melody.gain(point) + (melody.gain(point + 1) - melody.gain(point)) * i / step;
        sound[point * step + i] =
            gain
                * (sumOfSines(amplitudes, phase)
                    + melody.timbre().noiseShare * random.nextGaussian());
      }
    }
    return sound;
  }

  private static double fade(double hz) {
    return Math.max(0, Math.min(1, (HIGHEST_HZ - hz) / 1000));
  }

  /** By the recurrence of sin(h x), which needs only one sine and one cosine. */
  private static double sumOfSines(double[] amplitudes, double phase) {
    double twiceCosine = 2 * Math.cos(phase);
    double below = 0;
    double sine = Math.sin(phase);
    double sum = 0;
    for (int h = 1; h < amplitudes.length; h++) {
      sum += amplitudes[h] * sine;
      double above = twiceCosine * sine - below;
      below = sine;
      sine = above;
    }
    return sum;
  }
}
