package undula.study.scenes;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import undula.io.tables.LabelledNote;
import undula.music.Curve;
import undula.music.Interval;
import undula.music.Pitch;
import undula.signal.Series;

/** One generated recording, with what is true of its soloist. Its seeds are fixed. */
public final class Scene {
  public static final int RATE_HZ = 16_000;
  private static final double DURATION_S = 24;
  private static final double CHORD_S = 1.4;
  private static final List<Integer> CHORD_ROOTS = List.of(0, 3, 4, 5, 1, 4);
  private static final double PEAK = 0.7;
  private static final double HISS = 3e-4;

  /** Where the soloist plays. */
  private enum Condition {
    DRY,
    HALL,
    PIANO
  }

  private final Melody melody;
  private final Condition condition;

  private Scene(Melody melody, Condition condition) {
    this.melody = melody;
    this.condition = condition;
  }

  /** Each soloist dry, in a hall, and with a piano in that hall. */
  public static List<Scene> all() {
    List<Melody> melodies =
        Arrays.stream(Timbre.values())
            .map(timbre -> new Melody(timbre, DURATION_S, random(timbre, "melody")))
            .toList();
    return Arrays.stream(Condition.values())
        .flatMap(condition -> melodies.stream().map(melody -> new Scene(melody, condition)))
        .toList();
  }

  private static Random random(Timbre timbre, String use) {
    return new Random((timbre.name() + use).hashCode());
  }

  /** Such as {@code hall/violin}. */
  public String name() {
    return (condition + "/" + melody.timbre()).toLowerCase(Locale.ROOT);
  }

  public List<LabelledNote> notes() {
    return melody.notes();
  }

  public Curve pitchHz() {
    int step = Melody.POINTS_PER_S / Curve.FRAMES_PER_S;
    return new Curve(
        IntStream.range(0, melody.points() / step)
            .mapToDouble(frame -> melody.hz(frame * step))
            .toArray());
  }

  public float[] sound() {
    Timbre timbre = melody.timbre();
    double[] sound = Soloist.play(melody, RATE_HZ, random(timbre, "noise"));
    if (condition == Condition.PIANO) {
      sound = accompaniment(sound.length, random(timbre, "piano")).under(sound, 0);
    }
    if (condition != Condition.DRY) {
      Random room = random(timbre, "hall");
      sound =
          new Hall(room.nextDouble(1.4, 2.2), room.nextDouble(0, 3), RATE_HZ, room).around(sound);
    }
    double gain = PEAK / Arrays.stream(sound).map(Math::abs).max().orElseThrow();
    Random hiss = random(timbre, "hiss");
    return Series.toFloats(
        Arrays.stream(sound).map(sample -> gain * sample + HISS * hiss.nextGaussian()).toArray());
  }

  /**
   * Broken triads in the soloist's key, from the bass to about middle C's octave, so they often
   * hold the soloist's note or a harmonic of it.
   */
  private Piano accompaniment(int samples, Random random) {
    Piano piano = new Piano(samples, RATE_HZ, random);
    int octaves = (int) Math.round((Pitch.cents(220) - melody.centsOf(0)) / 1200);
    for (int chord = 0; (chord + 2) * CHORD_S < DURATION_S; chord++) {
      int root = 7 * octaves + CHORD_ROOTS.get(chord % CHORD_ROOTS.size());
      double startS = chord * CHORD_S;
      for (int degree : List.of(root - 7, root, root + 2, root + 4)) {
        piano.strike(
            Pitch.hz(melody.centsOf(degree)),
            new Interval(startS + (degree > root ? CHORD_S / 2 : 0), startS + CHORD_S));
      }
    }
    return piano;
  }
}
