package undula;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.util.MathArrays;
import org.jtransforms.fft.DoubleFFT_1D;
import undula.dsp.Series;

/** A synthetic hall. */
public final class Hall {
  private Hall() {}

  /** With a tail of noise as strong as the direct sound, which falls by 60 dB in 1.5 s. */
  public static float[] around(float[] dry) {
    int size = Integer.highestOneBit(dry.length + 2 * Tone.RATE_HZ) * 2;
    Random random = new Random(1);
    double[] room = new double[size];
    for (int i = Tone.RATE_HZ / 50; i < 2 * Tone.RATE_HZ; i++) {
      room[i] = random.nextGaussian() * Math.pow(1000, -i / (1.5 * Tone.RATE_HZ));
    }
    MathArrays.scaleInPlace(1 / MathArrays.safeNorm(room), room);
    room[0] = 1;
    double[] sound = new double[size];
    Arrays.setAll(sound, i -> i < dry.length ? dry[i] / 2 : 0);
    DoubleFFT_1D fft = new DoubleFFT_1D(size);
    fft.realForward(room);
    fft.realForward(sound);
    for (int i = 2; i < size; i += 2) {
      double re = sound[i] * room[i] - sound[i + 1] * room[i + 1];
      sound[i + 1] = sound[i] * room[i + 1] + sound[i + 1] * room[i];
      sound[i] = re;
    }
    fft.realInverse(sound, true);
    return Series.toFloats(Arrays.copyOf(sound, dry.length + Tone.RATE_HZ));
  }
}
