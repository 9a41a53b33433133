package undula.alignment;

import java.util.Arrays;
import undula.music.Pitch;

/** Spectra in semitones, as a score predicts them and as they are compared. */
final class Vectors {
  private static final int HARMONICS = 12;
  private static final double ROLL_OFF = 0.7;

  private Vectors() {}

  /** Adds the harmonics of a note. */
  static void addNote(float[] semitones, double midi, double weight) {
    for (int h = 1; h <= HARMONICS; h++) {
      Semitones.spread(
          semitones, midi + Pitch.harmonicCents(h) / 100, weight * Math.pow(h, -ROLL_OFF));
    }
  }

  /** Scaled to length 1, with one more dimension that takes over as the sound fades to a rest. */
  static float[] withRest(float[] values, double restNorm) {
    float[] longer = Arrays.copyOf(values, values.length + 1);
    double norm = norm(values);
    longer[values.length] = (float) (restNorm * Math.min(1, restNorm / norm));
    return unit(longer);
  }

  static float[] unit(float[] values) {
    return scaled(values, 1 / Math.max(1e-12, norm(values)));
  }

  static float[] scaled(float[] values, double factor) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= (float) factor;
    }
    return values;
  }

  static void add(float[] sum, float[] more) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += more[i];
    }
  }

  static float dot(float[] a, float[] b) {
    float sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  static double norm(float[] values) {
    return Math.sqrt(dot(values, values));
  }
}
