package undula.study.scenes;

import java.util.Random;
import org.apache.commons.math3.util.MathArrays;
import undula.music.Interval;

/** Struck strings: stretched partials that die away, on two strings each, which beat. */
public final class Piano {
  private static final int PARTIALS = 14;
  private static final double INHARMONICITY = 3e-4;
  private static final double HAMMER_PLACE = 1 / 7.3;
  private static final double DAMPING_S = 0.06;

  private final double[] sound;
  private final int rateHz;
  private final Random random;

  /** A piano that is silent for so many samples. */
  public Piano(int samples, int rateHz, Random random) {
    sound = new double[samples];
    this.rateHz = rateHz;
    this.random = random;
  }

  /** Holds a key down. */
  public void strike(double hz, Interval held) {
    double force = random.nextDouble(0.7, 1);
    for (int partial = 1; partial <= PARTIALS; partial++) {
      double partialHz = partial * hz * Math.sqrt(1 + INHARMONICITY * partial * partial);
      double amplitude =
          force * Math.sin(Math.PI * partial * HAMMER_PLACE) / Math.pow(partial, 1.4);
      double decayS = 1.5 / (1 + partialHz / 900);
      if (partialHz < 0.45 * rateHz) {
        ring(partialHz, amplitude, decayS / 2, held);
        ring(partialHz * (1 + random.nextDouble(0.0003, 0.001)), amplitude / 2, 2 * decayS, held);
      }
    }
  }

  private void ring(double hz, double amplitude, double decayS, Interval held) {
    double cosine = Math.cos(2 * Math.PI * hz / rateHz);
    double sine = Math.sin(2 * Math.PI * hz / rateHz);
    double free = Math.exp(-1 / (decayS * rateHz));
    double damped = Math.exp(-1 / (DAMPING_S * rateHz));
    int release = (int) (held.endS() * rateHz);
    int end = Math.min(sound.length, release + (int) (8 * DAMPING_S * rateHz));
    double re = amplitude;
    double im = 0;
    for (int i = (int) (held.startS() * rateHz); i < end; i++) {
      double loss = i < release ? free : damped;
      double turned = loss * (re * cosine - im * sine);
      im = loss * (re * sine + im * cosine);
      re = turned;
      sound[i] += im;
    }
  }

  /** A soloist's sound with the piano's added, at an RMS level against it. */
  public double[] under(double[] solo, double levelDb) {
    double gain =
        Math.pow(10, levelDb / 20) * MathArrays.safeNorm(solo) / MathArrays.safeNorm(sound);
    return MathArrays.ebeAdd(solo, MathArrays.scale(gain, sound));
  }
}
