package undula.synthesis.retouch;

import undula.signal.Series;

/** Turns a changed note down around the peaks that would clip, in all channels alike. */
final class Limiter {
  /** Just under what 16 bits hold. */
  static final float FULL_SCALE = 0.9999f;

  // The gain changes no faster than from 0 to 1 in this time.
  private static final double RAMP_S = 0.1;

  private Limiter() {}

  static float peak(float[][] channels) {
    float peak = 0;
    for (float[] channel : channels) {
      for (float sample : channel) {
        peak = Math.max(peak, Math.abs(sample));
      }
    }
    return peak;
  }

  /** In place. Returns whether it was needed. */
  static boolean apply(float[][] channels, float ceiling, int rateHz) {
    if (peak(channels) <= ceiling) {
      return false;
    }
    double[] gains = Series.constant(channels[0].length, 1);
    double step = 1 / (RAMP_S * rateHz);
    for (int i = 0; i < gains.length; i++) {
      for (float[] channel : channels) {
        gains[i] = Math.min(gains[i], ceiling / (double) Math.abs(channel[i]));
      }
      gains[i] = i == 0 ? gains[i] : Math.min(gains[i], gains[i - 1] + step);
    }
    for (int i = gains.length - 1; i >= 0; i--) {
      gains[i] = i + 1 == gains.length ? gains[i] : Math.min(gains[i], gains[i + 1] + step);
      for (float[] channel : channels) {
        channel[i] = (float) (gains[i] * channel[i]);
      }
    }
    return true;
  }
}
