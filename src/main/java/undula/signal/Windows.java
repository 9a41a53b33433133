package undula.signal;

import java.util.Arrays;

/** Tapers. */
public final class Windows {
  /** A Hann window's variance in time, as a share of its squared length. */
  public static final double HANN_VARIANCE = 1.0 / 12 - 1 / (2 * Math.PI * Math.PI);

  // About 80 dB of stop band.
  private static final double KAISER_BETA = 8;
  private static final double KAISER_PEAK = besselI0(KAISER_BETA);

  private Windows() {}

  /** A symmetric Hann window whose zeros lie half a sample outside it. */
  public static float[] hann(int length) {
    float[] window = new float[length];
    for (int i = 0; i < length; i++) {
      window[i] = (float) (0.5 - 0.5 * Math.cos(2 * Math.PI * (i + 0.5) / length));
    }
    return window;
  }

  /**
   * Low-pass taps with unit gain that read a signal between its samples.
   *
   * @param fraction how far past tap {@code halfTaps - 1} to read, from 0 to 1
   * @param cutoff in cycles per sample
   */
  public static float[] sinc(int halfTaps, double fraction, double cutoff) {
    double[] exact = new double[2 * halfTaps];
    double sum = 0;
    for (int i = 0; i < exact.length; i++) {
      double distance = i - (halfTaps - 1) - fraction;
      double edge = distance / halfTaps;
      double angle = 2 * Math.PI * cutoff * distance;
      double taper = besselI0(KAISER_BETA * Math.sqrt(Math.max(0, 1 - edge * edge))) / KAISER_PEAK;
      exact[i] = taper * (angle == 0 ? 1 : Math.sin(angle) / angle);
      sum += exact[i];
    }
    float[] taps = new float[exact.length];
    for (int i = 0; i < taps.length; i++) {
      taps[i] = (float) (exact[i] / sum);
    }
    return taps;
  }

  /** Gaussian taps with unit gain, out to four standard deviations. */
  public static float[] gaussian(double sigma) {
    int reach = (int) Math.ceil(4 * sigma);
    double[] exact = new double[2 * reach + 1];
    Arrays.setAll(exact, i -> Math.exp(-0.5 * (i - reach) * (i - reach) / (sigma * sigma)));
    double sum = Arrays.stream(exact).sum();
    Arrays.setAll(exact, i -> exact[i] / sum);
    return Series.toFloats(exact);
  }

  private static double besselI0(double x) {
    double term = 1;
    double sum = 1;
    for (int k = 1; term > 1e-12 * sum; k++) {
      term *= x * x / (4.0 * k * k);
      sum += term;
    }
    return sum;
  }
}
