package undula.alignment;

import java.util.HashMap;
import java.util.Map;
import undula.score.Score;
import undula.score.ScoreNote;

/** The chroma that a score should have at one tempo, for each of its places of 100 ms. */
final class ScoreChroma {
  // Ornaments and broken chords are unlike the score for a moment.
  private static final float WORST_GAIN = -0.3f;
  // From the likeness of an average place in the score to a perfect one: what a path must reach.
  private static final float LEAST_FIT = 0.4f;
  // A short score is like itself throughout, and must still be able to fit.
  private static final float MOST_USUAL_LIKENESS = 0.3f;
  private static final float FILLED_REST_GAIN = -0.1f;

  final Score score;
  final double placeS;
  final int places;

  /** Where the last note ends. */
  final int lastPlace;

  /** For each dimension of the chroma, its value at each place. */
  private final float[][] rows;

  private final float[] mean = new float[Chroma.CLASSES + 1];

  private final float demandedGain;

  /**
   * Lays a score out.
   *
   * @param slowness the seconds that one second of it is expected to last
   * @param demandedGain what is taken off the gain of each step that sounds
   */
  ScoreChroma(Score score, double slowness, double demandedGain) {
    this.demandedGain = (float) demandedGain;
    this.score = score;
    placeS = Chroma.STEP_S / slowness;
    places = (int) Math.ceil(score.durationS() / placeS) + 1;
    double endS = score.notes().stream().mapToDouble(ScoreNote::endS).max().orElse(0);
    lastPlace = (int) Math.min(places - 1, endS / placeS);
    rows = new float[mean.length][places];
    float[][] sums = sums();
    for (int place = 0; place < places; place++) {
      float[] unit = Chroma.normalised(sums[place], 1e-3);
      for (int c = 0; c < rows.length; c++) {
        rows[c][place] = unit[c];
        mean[c] += unit[c] / places;
      }
    }
  }

  private float[][] sums() {
    float[][] sums = new float[places][Chroma.CLASSES];
    Map<Double, float[]> ofKey = new HashMap<>();
    for (ScoreNote note : score.notes()) {
      float[] own = ofKey.computeIfAbsent(note.midi(), ScoreChroma::ofNote);
      // A note rings on for about a step.
      double from = note.startS() / placeS;
      double to = note.endS() / placeS + 0.5;
      for (int place = (int) from; place < Math.min(places, to); place++) {
        float share = (float) (Math.min(to, place + 1) - Math.max(from, place));
        for (int c = 0; c < own.length; c++) {
          sums[place][c] += share * own[c];
        }
      }
    }
    return sums;
  }

  private static float[] ofNote(double midi) {
    float[] semitones = new float[Semitones.COUNT];
    Vectors.addNote(semitones, midi, 1);
    return Chroma.folded(semitones);
  }

  /** How much one step of the recording speaks for each of some places, from {@code first} on. */
  float[] gains(float[] heard, int first, int count) {
    float[] gains = new float[count];
    for (int c = 0; c < rows.length; c++) {
      float[] row = rows[c];
      float weight = heard[c];
      for (int i = 0; i < count; i++) {
        gains[i] += weight * row[first + i];
      }
    }
    float usual = Math.min(MOST_USUAL_LIKENESS, Vectors.dot(heard, mean));
    float sounding = 1 - heard[Chroma.REST] * heard[Chroma.REST];
    float least = sounding * (usual + LEAST_FIT * (1 - usual) + demandedGain);
    float[] rests = rows[Chroma.REST];
    for (int i = 0; i < count; i++) {
      // Silence speaks neither for a place nor against it, and a rest may be filled by echo.
      gains[i] =
          rests[first + i] > 0.5f
              ? FILLED_REST_GAIN * sounding
              : Math.max(WORST_GAIN, gains[i] - least);
    }
    return gains;
  }
}
