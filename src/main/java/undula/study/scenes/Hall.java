package undula.study.scenes;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.util.MathArrays;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * A room whose response is the direct sound and a tail of noise, in which the treble dies first.
 */
public final class Hall {
  private static final double FIRST_ECHO_S = 0.02;
  private static final double TREBLE_HZ = 1500;
  private static final double TREBLE_TIME_SHARE = 0.6;

  private final double[] response;

  /**
   * Makes a room.
   *
   * @param reverberationS the time in which the bass falls by 60 dB
   * @param directDb how far the direct sound lies above the reverberation
   */
  public Hall(double reverberationS, double directDb, int rateHz, Random random) {
    response = new double[(int) (reverberationS * rateHz)];
    double smoothing = 1 - Math.exp(-2 * Math.PI * TREBLE_HZ / rateHz);
    double bass = 0;
    for (int i = (int) (FIRST_ECHO_S * rateHz); i < response.length; i++) {
      double noise = random.nextGaussian();
      bass += smoothing * (noise - bass);
      double along = (double) i / response.length;
      response[i] =
          bass * Math.pow(1000, -along)
              + (noise - bass) * Math.pow(1000, -along / TREBLE_TIME_SHARE);
    }
    MathArrays.scaleInPlace(Math.pow(10, -directDb / 20) / MathArrays.safeNorm(response), response);
    response[0] = 1;
  }

  /** The sound as it is heard there, cut to its own length. */
  public double[] around(double[] dry) {
    return Arrays.copyOf(convolve(dry, response), dry.length);
  }

  /** The convolution of a sound with a room's response, and zeros after it. */
  public static double[] convolve(double[] dry, double[] response) {
    int size = Integer.highestOneBit(dry.length + response.length) * 2;
    double[] sound = Arrays.copyOf(dry, size);
    double[] room = Arrays.copyOf(response, size);
    DoubleFFT_1D fft = new DoubleFFT_1D(size);
    fft.realForward(sound);
    fft.realForward(room);
    // The first two hold the real bins at 0 Hz and at half the sample rate.
    sound[0] *= room[0];
    sound[1] *= room[1];
    for (int i = 2; i < size; i += 2) {
      double re = sound[i] * room[i] - sound[i + 1] * room[i + 1];
      sound[i + 1] = sound[i] * room[i + 1] + sound[i + 1] * room[i];
      sound[i] = re;
    }
    fft.realInverse(sound, true);
    return sound;
  }
}
