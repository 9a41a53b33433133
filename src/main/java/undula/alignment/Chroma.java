package undula.alignment;

import java.util.ArrayList;
import java.util.List;

/** The twelve pitch classes in steps of 100 ms, with one more dimension for a rest. */
final class Chroma {
  static final int CLASSES = 12;
  static final int REST = CLASSES;

  /** The steps of {@link Semitones} in one of these. */
  static final int STEPS = 5;

  static final double STEP_S = STEPS * Semitones.HOP_S;

  private static final double MOST_REST_WHILE_SOUNDING = 0.3;

  private Chroma() {}

  /** Of a recording, each as a unit vector. */
  static List<float[]> of(Semitones semitones) {
    List<float[]> heard = new ArrayList<>();
    for (int from = 0; from < semitones.steps(); from += STEPS) {
      float[] sum = new float[Semitones.COUNT];
      for (int step = from; step < from + STEPS; step++) {
        Vectors.add(sum, semitones.at(step));
        // In a hall, a fast note shows mostly by what it adds to the echo of the others.
        Vectors.add(sum, semitones.risenAt(step - 1));
      }
      heard.add(normalised(folded(sum), STEPS * semitones.restLoudness()));
    }
    return heard;
  }

  static float[] folded(float[] semitones) {
    float[] chroma = new float[CLASSES];
    for (int i = 0; i < semitones.length; i++) {
      chroma[i % CLASSES] += semitones[i];
    }
    return chroma;
  }

  /** What all twelve have in common tells nothing, and is taken out. */
  static float[] normalised(float[] chroma, double restNorm) {
    float mean = 0;
    for (float value : chroma) {
      mean += value / CLASSES;
    }
    float[] centred = new float[CLASSES];
    for (int i = 0; i < CLASSES; i++) {
      centred[i] = chroma[i] - mean;
    }
    return Vectors.withRest(centred, restNorm);
  }

  static float[] lowered(float[] chroma, int semitones) {
    float[] lowered = chroma.clone();
    for (int i = 0; i < CLASSES; i++) {
      lowered[i] = chroma[Math.floorMod(i + semitones, CLASSES)];
    }
    return lowered;
  }

  static double soundingS(List<float[]> heard) {
    return STEP_S * heard.stream().filter(step -> step[REST] < MOST_REST_WHILE_SOUNDING).count();
  }
}
