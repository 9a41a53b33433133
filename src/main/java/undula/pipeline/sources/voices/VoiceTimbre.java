package undula.pipeline.sources.voices;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import undula.music.Pitch;
import undula.signal.Levels;
import undula.signal.Series;
import undula.signal.Span;

/**
 * The timbre that a voice's notes have had. An instrument's body and its place in the room give
 * each frequency a level of its own, so levels are kept by frequency. Where the voice has had no
 * harmonic at a frequency, the usual level of the harmonic's number stands in.
 */
final class VoiceTimbre {
  private static final double BAND_CENTS = 120;
  private static final double LOWEST_CENTS = -6000;
  private static final double HIGHEST_CENTS = 8400;
  // The level by number counts as much as so many frames at the frequency itself.
  private static final double NUMBER_FRAMES = 80;
  // How far a harmonic's level, and a note's loudness, differ between one player's notes.
  private static final double SPREAD_DB = 6;
  // Of the loudness and of each of the network's heads, beside 1 for each harmonic.
  private static final double LOUDNESS_WEIGHT = 1.2;
  private static final double HEAD_WEIGHT = 3;

  // A voice starts from so many frames of everyone's timbre.
  private static final int PRIOR_FRAMES = 100;
  // The notes of each such stretch are compared only with those outside it, or a mistake would
  // confirm itself.
  private static final int STRETCH_FRAMES = 500;

  /** A weighted mean that can also forget a value. */
  private static final class Mean {
    double sum;
    double weight;

    void add(double value, double frames) {
      sum += value * frames;
      weight += frames;
    }

    double value() {
      return sum / (weight + 1e-9);
    }
  }

  private final Mean[] features = means(Timbre.FEATURES);
  private final Mean[] bands = means((int) band(HIGHEST_CENTS, 0));

  private VoiceTimbre(Timbre everyones) {
    for (int k = 0; k < features.length; k++) {
      features[k].add(value(everyones, k), PRIOR_FRAMES);
    }
  }

  /**
   * For each note and voice, less the note's mean, since it sounds whoever plays it.
   *
   * @param frames for each voice and note, for how long that voice is taken to play it
   */
  static double[][] distances(List<HeardNote> notes, double[][] frames) {
    Timbre everyones = notes.stream().map(HeardNote::timbre).reduce(Timbre.NONE, Timbre::plus);
    double[] cents = notes.stream().mapToDouble(HeardNote::medianCents).toArray();
    List<Span> stretches =
        Span.where(
            notes.size(),
            i -> true,
            i ->
                notes.get(i).frames().from() / STRETCH_FRAMES
                    > notes.get(i - 1).frames().from() / STRETCH_FRAMES);
    double[][] distances = new double[notes.size()][frames.length];
    for (int voice = 0; voice < frames.length; voice++) {
      VoiceTimbre timbre = new VoiceTimbre(everyones);
      double[] own = frames[voice];
      IntConsumer learn = i -> timbre.add(notes.get(i).timbre(), cents[i], own[i]);
      IntConsumer forget = i -> timbre.add(notes.get(i).timbre(), cents[i], -own[i]);
      IntStream.range(0, own.length).forEach(learn);
      for (Span stretch : stretches) {
        IntStream.range(stretch.from(), stretch.to()).forEach(forget);
        for (int i = stretch.from(); i < stretch.to(); i++) {
          distances[i][voice] = timbre.distance(notes.get(i).timbre(), cents[i]);
        }
        IntStream.range(stretch.from(), stretch.to()).forEach(learn);
      }
    }
    for (double[] row : distances) {
      double mean = Series.mean(row);
      Arrays.setAll(row, voice -> row[voice] - mean);
    }
    return distances;
  }

  private static Mean[] means(int count) {
    return Stream.generate(Mean::new).limit(count).toArray(Mean[]::new);
  }

  /** The position of a harmonic among the bands. Index 0 is the fundamental. */
  private static double band(double cents, int index) {
    return (cents + Pitch.harmonicCents(index + 1) - LOWEST_CENTS) / BAND_CENTS;
  }

  /** A level is raised by as much as that harmonic is usually weaker, so that all can be mixed. */
  private static double value(Timbre timbre, int feature) {
    return timbre.mean(feature) + (feature < Timbre.HARMONICS ? Levels.db(feature + 1) : 0);
  }

  /** Counts a note for so many frames. Fewer than 0 take it out again. */
  private void add(Timbre note, double cents, double frames) {
    for (int k = 0; k < features.length && frames != 0; k++) {
      double weight = frames * note.clearness(k);
      features[k].add(value(note, k), weight);
      if (k < Timbre.HARMONICS) {
        double band = band(cents, k);
        bands[(int) band].add(value(note, k), weight * (1 - band % 1));
        bands[(int) band + 1].add(value(note, k), weight * (band % 1));
      }
    }
  }

  /** How unlike the voice a note is. One stray harmonic does not count for much. */
  private double distance(Timbre note, double cents) {
    double[] apartDb = new double[Timbre.HARMONICS];
    Mean louderDb = new Mean();
    louderDb.add(0, 1);
    for (int k = 0; k < apartDb.length; k++) {
      apartDb[k] = value(note, k) - expectedDb(band(cents, k), k);
      louderDb.add(apartDb[k], note.clearness(k));
    }
    double distance = LOUDNESS_WEIGHT * surprise(louderDb.value());
    for (int k = 0; k < features.length; k++) {
      distance +=
          k < apartDb.length
              ? note.clearness(k) * surprise(apartDb[k] - louderDb.value())
              : HEAD_WEIGHT * Math.pow(note.mean(k) - features[k].value(), 2);
    }
    return distance;
  }

  private double expectedDb(double band, int index) {
    Mean below = bands[(int) band];
    Mean above = bands[(int) band + 1];
    Mean level = new Mean();
    level.add(features[index].value(), NUMBER_FRAMES);
    level.add(below.value(), below.weight * (1 - band % 1));
    level.add(above.value(), above.weight * (band % 1));
    return level.value();
  }

  private static double surprise(double apartDb) {
    return Math.log1p(Math.pow(apartDb / SPREAD_DB, 2));
  }
}
