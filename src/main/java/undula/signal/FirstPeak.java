package undula.signal;

/**
 * The instant at which a recording's first notes are loudest. A strided network gives slightly
 * different results for each position of its frames. Laid from here, they do not depend on the
 * silence or room tone in front.
 */
final class FirstPeak {
  private static final double SMOOTHING_S = 0.005;
  private static final double UNSURPASSED_S = 1;
  // Of the power. What lies further below the loudest sound is not yet the music.
  private static final double LEAST_SHARE = 0.01;
  private static final int PROBE_STEP_SAMPLES = 17;

  private final int rateHz;
  private double timeS;
  private double largestSquare;

  FirstPeak(int rateHz) {
    this.rateHz = rateHz;
  }

  /** Takes the recording's stretches in order, and gives the peak's time as far as it is known. */
  double timeS(float[] samples, long firstSample) {
    double largest = 0;
    for (int i = 0; i < samples.length; i += PROBE_STEP_SAMPLES) {
      largest = Math.max(largest, samples[i] * samples[i]);
    }
    if (LEAST_SHARE * largest > largestSquare) {
      int peak = peak(envelope(samples));
      timeS = (double) (firstSample + peak) / rateHz;
      boolean settled = peak + UNSURPASSED_S * rateHz < samples.length;
      largestSquare = settled ? largest : largestSquare;
    }
    return timeS;
  }

  private float[] envelope(float[] samples) {
    double gain = 1 / (SMOOTHING_S * rateHz);
    float[] power = new float[samples.length];
    double once = 0;
    double twice = 0;
    for (int i = 0; i < power.length; i++) {
      // The offset keeps digital silence from decaying into slow denormal numbers.
      once += gain * (samples[i] * samples[i] + 1e-30 - once);
      twice += gain * (once - twice);
      power[i] = (float) twice;
    }
    return power;
  }

  private int peak(float[] power) {
    float loudest = 0;
    for (float value : power) {
      loudest = Math.max(loudest, value);
    }
    int peak = 0;
    for (int i = 0;
        i < power.length
            && (power[peak] < LEAST_SHARE * loudest || i - peak < UNSURPASSED_S * rateHz);
        i++) {
      peak = power[i] > power[peak] ? i : peak;
    }
    return peak;
  }
}
