package undula.signal;

import java.util.Arrays;

/** The RMS level of each frame, in dB full scale. */
public final class Levels {
  /** Stands for digital silence, which has no level in dB. */
  public static final double SILENCE_DB = -200;

  // Holds a period of the lowest pitch, and keeps 90 % of a level modulation at 10 Hz.
  private static final float[] USUAL = Windows.hann(4 * Sound.HOP_SAMPLES);

  /** The standard deviation in time of the window that a level is averaged over. */
  public static final double BLUR_S =
      Math.sqrt(Windows.HANN_VARIANCE) * USUAL.length / Sound.RATE_HZ;

  private Levels() {}

  public static double[] of(Sound sound) {
    float[] x = sound.samples();
    double[] levelsDb = new double[sound.frames()];
    for (int frame = 0; frame < levelsDb.length; frame++) {
      levelsDb[frame] = db(meanSquare(x, sound.centre(frame)));
    }
    return levelsDb;
  }

  private static double meanSquare(float[] x, int centre) {
    int half = USUAL.length / 2;
    double sum = 0;
    // The window is symmetric.
    for (int i = 0; i < half; i++) {
      float before = x[centre - 1 - i];
      float after = x[centre + i];
      sum += USUAL[half + i] * (before * before + after * after);
    }
    return sum / half;
  }

  /** The share of a level modulation at this rate that such a window keeps. */
  public static double gainAt(double rateHz, double blurS) {
    return Math.exp(-2 * Math.pow(Math.PI * blurS * rateHz, 2));
  }

  public static double db(double meanSquare) {
    return meanSquare > 1e-20 ? 10 * Math.log10(meanSquare) : SILENCE_DB;
  }

  /** The level of the mean power of some frames. */
  public static double meanDb(double[] levelsDb) {
    return 10
        * Math.log10(
            Series.mean(Arrays.stream(levelsDb).map(db -> Math.pow(10, db / 10)).toArray()));
  }
}
