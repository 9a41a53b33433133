package undula.alignment;

import java.util.Arrays;
import java.util.List;

/**
 * The pitches of one moment of a recording, ready to be compared with chords.
 *
 * @param values the salience of each key or pitch class, over their {@link #norm}
 * @param sounding from 0 in silence to 1
 */
@SuppressWarnings("ArrayRecordComponent")
record PitchProfile(float[] values, float sounding) {
  /** The rows in one step of the warping. */
  static final int STEP_ROWS = 5;

  static final double STEP_S = STEP_ROWS * PitchActivity.ROW_S;
  static final int PITCH_CLASSES = 12;

  static PitchProfile of(float[] saliences, int voices, double sounding) {
    double norm = norm(saliences, voices);
    float[] values = new float[saliences.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) (saliences[i] / norm);
    }
    return new PitchProfile(values, (float) sounding);
  }

  /**
   * The norm of the strongest pitches, one more than there are voices. So an accompaniment that the
   * chords lack counts little against them, but its own notes cannot fit them perfectly.
   */
  static double norm(float[] saliences, int voices) {
    float[] sorted = saliences.clone();
    Arrays.sort(sorted);
    double power = 1e-12;
    for (int i = Math.max(0, sorted.length - voices - 1); i < sorted.length; i++) {
      power += sorted[i] * sorted[i];
    }
    return Math.sqrt(power);
  }

  /** The value of a key, or of its pitch class if the profile has no octaves. */
  float at(int key) {
    return values[values.length == PITCH_CLASSES ? key % PITCH_CLASSES : key];
  }

  /** Without the octaves, and lowered by some semitones. */
  PitchProfile chroma(int semitones, int voices) {
    float[] chroma = new float[PITCH_CLASSES];
    for (int key = 0; key < values.length; key++) {
      int pitchClass = Math.floorMod(key - semitones, PITCH_CLASSES);
      chroma[pitchClass] = Math.max(chroma[pitchClass], values[key]);
    }
    return of(chroma, voices, sounding);
  }

  static double soundingS(List<PitchProfile> steps) {
    return STEP_S * steps.stream().filter(step -> step.sounding > 0.5).count();
  }
}
