package undula.alignment;

import java.util.List;
import java.util.stream.IntStream;

/** What a recording is warped to: a chord for each of a row of evenly spaced places. */
final class Reference {
  // From the likeness of an average place to a perfect one: what a path must reach to gain.
  private static final float LEAST_FIT = 0.4f;
  // A short reference is like itself throughout, and must still be able to fit.
  private static final float USUAL_SHARE = 0.75f;
  // Ornaments and broken chords are unlike the reference for a moment.
  private static final float WORST_GAIN = -0.3f;
  // An echo or an accompaniment may fill a rest.
  private static final float FILLED_REST_GAIN = -0.1f;

  /** A way from one time of the reference to another, as a repeat is. */
  record Branch(double fromS, double toS) {}

  final double placeS;
  final List<Branch> branches;
  final int places;

  /** Where the last note ends. */
  final int lastPlace;

  private final Chord[] chords;
  private final float[] mean = new float[PitchActivity.KEYS];

  /** Takes the seconds of the reference from one place to the next, which one step should cover. */
  Reference(List<Chord> chords, double placeS, List<Branch> branches) {
    this.chords = chords.toArray(Chord[]::new);
    this.placeS = placeS;
    this.branches = branches;
    places = chords.size();
    lastPlace = IntStream.range(0, places).filter(i -> !chords.get(i).isRest()).max().orElse(0);
    long sounding = chords.stream().filter(chord -> !chord.isRest()).count();
    chords.forEach(chord -> chord.addTo(mean, 1f / sounding));
  }

  /** The likeness that a step has with a place by chance. */
  float chanceLikeness(PitchProfile heard) {
    float sum = 0;
    for (int key = 0; key < mean.length; key++) {
      sum += heard.at(key) * mean[key];
    }
    return USUAL_SHARE * Math.min(1, sum);
  }

  /** How much a step speaks for each of some places. Silence speaks neither for nor against. */
  float[] gains(PitchProfile heard, float chanceLikeness, int first, int count) {
    float[] gains = new float[count];
    for (int i = 0; i < count; i++) {
      Chord chord = chords[first + i];
      if (i > 0 && chord == chords[first + i - 1]) {
        gains[i] = gains[i - 1];
      } else {
        float fit = (chord.likeness(heard) - chanceLikeness) / (1 - chanceLikeness);
        gains[i] =
            heard.sounding()
                * (chord.isRest() ? FILLED_REST_GAIN : Math.max(WORST_GAIN, fit - LEAST_FIT));
      }
    }
    return gains;
  }
}
