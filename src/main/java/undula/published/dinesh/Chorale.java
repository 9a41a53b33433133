package undula.published.dinesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import undula.music.Pitch;
import undula.signal.Series;
import undula.signal.Sound;
import undula.signal.Span;

/** A few seconds of random chords, played by notes of solo recordings. Its pitches are known. */
final class Chorale {
  private static final int FRAMES = 600;
  private static final int[] PLAYERS = {1, 2, 2, 2, 3, 3, 4, 4, 4, 4, 4, 5, 5, 6};
  private static final int[][] CHORDS = {
    {0, 4, 7}, {0, 4, 7}, {0, 3, 7}, {0, 3, 7}, {0, 4, 7, 10}, {0, 3, 7, 10}, {0, 3, 6}, {0, 5, 7}
  };
  // A note keeps its instrument's colour when it is moved by no more than this.
  private static final double MOST_SHIFT_CENTS = 450;
  private static final int FADE_SAMPLES = 400;

  private final Random random;
  private final List<List<Sample>> recordings;
  private final Sound sound =
      new Sound(new float[(FRAMES + 2 * Sound.PADDING_FRAMES) * Sound.HOP_SAMPLES], 0);

  /** For each player and frame, the pitch or NaN. */
  private final double[][] cents;

  @SuppressWarnings("ArrayRecordComponent")
  private record Chord(Span frames, int root, int[] steps) {}

  Chorale(List<List<Sample>> recordings, long seed) {
    this.recordings = recordings;
    random = new Random(new SplittableRandom(seed).nextLong());
    cents = new double[pick(PLAYERS)][];
    List<Chord> chords = new ArrayList<>();
    for (int from = 0; from < FRAMES; from = chords.get(chords.size() - 1).frames.to()) {
      chords.add(
          new Chord(
              new Span(from, from + 25 + random.nextInt(90)),
              random.nextInt(12),
              CHORDS[random.nextInt(CHORDS.length)]));
    }
    double lowest =
        -3200 + 1900 * random.nextDouble() + (cents.length < 3 ? 1500 * random.nextDouble() : 0);
    double span = (900 + 1900 * random.nextDouble()) * Math.sqrt((cents.length - 1) / 3.0);
    double restChance = random.nextBoolean() ? 0.02 : 0.25 * random.nextDouble();
    for (int player = 0; player < cents.length; player++) {
      cents[player] = Series.unknown(FRAMES);
      play(
          player,
          chords,
          lowest + span * Math.pow(player / Math.max(1.0, cents.length - 1), 0.75),
          restChance);
    }
    double hiss = Math.pow(10, -(28 + 40 * random.nextDouble()) / 20);
    double rumble = 0;
    for (int i = 0; i < sound.samples().length; i++) {
      double white = hiss * (2 * random.nextFloat() - 1);
      rumble = 0.98 * rumble + 0.3 * white;
      sound.samples()[i] += (float) (white + rumble);
    }
  }

  private int pick(int[] values) {
    return values[random.nextInt(values.length)];
  }

  private void play(int player, List<Chord> chords, double homeCents, double restChance) {
    List<Sample> instrument = instrument(homeCents);
    double gain = Math.pow(10, 3 * random.nextGaussian() / 20);
    Colour colour = new Colour(random);
    for (int c = 0; c < chords.size(); c++) {
      Chord chord = chords.get(c);
      double note = note(player, chord, homeCents);
      c += c + 1 < chords.size() && random.nextInt(5) == 0 ? 1 : 0;
      int to = chords.get(c).frames.to() - random.nextInt(6);
      int from = chord.frames.from() + random.nextInt(6);
      if (random.nextDouble() < restChance) {
        continue;
      }
      int passing = random.nextInt(4) == 0 ? (from + to) / 2 : to;
      while (to - from > 10) {
        double pitch =
            note
                + (from >= passing ? pick(new int[] {-200, -100, 100, 200}) : 0)
                + 6 * random.nextGaussian();
        Span frames = new Span(from, passing - from > 10 ? passing : to);
        from +=
            add(
                player,
                sample(instrument, pitch, frames.length()),
                pitch,
                frames,
                gain * Math.pow(10, 1.5 * random.nextGaussian() / 20),
                colour);
      }
    }
  }

  /** A note of the chord near a player's usual pitch. Unisons are mostly avoided. */
  private double note(int player, Chord chord, double homeCents) {
    int frame = Math.min(FRAMES - 1, chord.frames.from() + 10);
    while (true) {
      double step =
          100.0
              * (chord.root
                  + chord
                      .steps[
                      player == 0 && random.nextBoolean()
                          ? 0
                          : random.nextInt(chord.steps.length)]);
      double note =
          step + 1200 * Math.rint((homeCents + 250 * random.nextGaussian() - step) / 1200);
      if (IntStream.range(0, player).noneMatch(other -> Math.abs(cents[other][frame] - note) < 50)
          || random.nextInt(8) == 0) {
        return note;
      }
    }
  }

  private List<Sample> instrument(double nearCents) {
    List<List<Sample>> able =
        recordings.stream()
            .filter(
                notes ->
                    notes.stream()
                        .anyMatch(
                            note -> Math.abs(note.centreCents() - nearCents) < MOST_SHIFT_CENTS))
            .toList();
    // Recordings with many notes are drawn more often, but not in proportion.
    List<List<Sample>> from = able.isEmpty() ? recordings : able;
    return Stream.generate(() -> from.get(random.nextInt(from.size())))
        .limit(2)
        .max(Comparator.comparingInt(List::size))
        .orElseThrow();
  }

  /** Of a few that are near in pitch, the first that is long enough. */
  private Sample sample(List<Sample> instrument, double pitchCents, int frames) {
    Predicate<Sample> near = note -> Math.abs(note.centreCents() - pitchCents) < MOST_SHIFT_CENTS;
    List<Sample> notes = instrument.stream().anyMatch(near) ? instrument : instrument(pitchCents);
    List<Sample> from =
        notes.stream().anyMatch(near) ? notes.stream().filter(near).toList() : notes;
    return Stream.generate(() -> from.get(random.nextInt(from.size())))
        .limit(3)
        .max(Comparator.comparingInt(note -> Math.min(frames, note.cents().length)))
        .orElseThrow();
  }

  /** Returns the frames that the note fills. */
  private int add(
      int player, Sample sample, double pitchCents, Span frames, double gain, Colour colour) {
    double shift = Math.max(-1200, Math.min(1200, pitchCents - sample.centreCents()));
    double speed = Math.exp(shift / Pitch.CENTS_PER_NEPER);
    int length = (int) Math.min(frames.length(), (sample.cents().length - 1) / speed);
    int kept = Math.max(0, Math.min(length, FRAMES - frames.from()));
    float[] x = sample.samples();
    double[] note = new double[kept * Sound.HOP_SAMPLES];
    for (int i = 0; i < note.length; i++) {
      int at = 1 + (int) (i * speed);
      note[i] = Series.cubic(x[at - 1], x[at], x[at + 1], x[at + 2], i * speed - (at - 1));
    }
    colour.paint(note, Pitch.hz(sample.centreCents() + shift));
    for (int i = 0; i < note.length; i++) {
      double fade = Math.min(1, (double) Math.min(i, note.length - i) / FADE_SAMPLES);
      sound.samples()[sound.centre(frames.from()) + i] += (float) (gain * fade * note[i]);
    }
    for (int i = 0; i < kept; i++) {
      cents[player][frames.from() + i] = Series.at(sample.cents(), i * speed) + shift;
    }
    return length;
  }

  Sound sound() {
    return sound;
  }

  /** The pitches that sound in a frame. */
  double[] cents(int frame) {
    return Arrays.stream(cents).mapToDouble(line -> line[frame]).filter(Double::isFinite).toArray();
  }
}
