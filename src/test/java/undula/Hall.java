package undula;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.util.MathArrays;
import undula.signal.Series;

/** A synthetic hall. */
public final class Hall {
  private Hall() {}

  /** With a tail of noise as strong as the direct sound, which falls by 60 dB in 1.5 s. */
  public static float[] around(float[] dry) {
    Random random = new Random(1);
    double[] room = new double[2 * Tone.RATE_HZ];
    for (int i = Tone.RATE_HZ / 50; i < 2 * Tone.RATE_HZ; i++) {
      room[i] = random.nextGaussian() * Math.pow(1000, -i / (1.5 * Tone.RATE_HZ));
    }
    MathArrays.scaleInPlace(1 / MathArrays.safeNorm(room), room);
    room[0] = 1;
    double[] halved = new double[dry.length];
    Arrays.setAll(halved, i -> dry[i] / 2);
    double[] sound = undula.study.scenes.Hall.convolve(halved, room);
    return Series.toFloats(Arrays.copyOf(sound, dry.length + Tone.RATE_HZ));
  }
}
