package undula.pipeline.sources.voices;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import undula.signal.Workers;

/** Learns a model from random chords. The same recordings give the same model. */
public final class PitchTraining {
  private static final int CHORALES_PER_ROUND = 16;
  // Neighbouring frames are so alike that one in so many is enough.
  private static final int STRIDE = 3;
  private static final double FIRST_RATE = 0.002;
  private static final double RIGHT_CENTS = 50;
  private static final float ROUNDING = 1000;

  private final Random random = new Random(1);
  private final Network peaks = Network.random(random, Cues.OF_PEAKS, 96, 32, 1);
  private final Network context = Network.random(random, Cues.OF_CHANCES, 32, 16, 1);
  private final PeakLikelihood.Counts counts = new PeakLikelihood.Counts();

  private record Lesson(
      Chorale chorale,
      List<PeakFrame> frames,
      List<Learner.Example> ofPeaks,
      List<Learner.Example> ofChances) {}

  private PitchTraining() {}

  /**
   * Learns from the notes of some recordings.
   *
   * @param rounds each is about a minute and a half of chords
   */
  public static PitchModel run(List<List<Sample>> recordings, int rounds, DoubleConsumer progress) {
    PitchTraining training = new PitchTraining();
    List<Learner> learners = List.of(new Learner(training.peaks), new Learner(training.context));
    for (int round = 0; round < rounds; round++) {
      List<Integer> seeds =
          IntStream.range(round * CHORALES_PER_ROUND, (round + 1) * CHORALES_PER_ROUND)
              .boxed()
              .toList();
      List<Lesson> lessons =
          Workers.map(seeds, seed -> training.lesson(new Chorale(recordings, seed), seed));
      List<List<Learner.Example>> examples =
          List.of(
              training.shuffled(lessons, Lesson::ofPeaks),
              training.shuffled(lessons, Lesson::ofChances));
      double rate = FIRST_RATE * (rounds - round) / rounds;
      Workers.map(List.of(0, 1), i -> learners.get(i).learn(examples.get(i), rate));
      training.count(lessons.get(0));
      progress.accept((round + 1.0) / rounds);
    }
    return new PitchModel(
        rounded(training.peaks), rounded(training.context), training.counts.model());
  }

  private List<Learner.Example> shuffled(
      List<Lesson> lessons, Function<Lesson, List<Learner.Example>> kind) {
    List<Learner.Example> all = new ArrayList<>();
    lessons.forEach(lesson -> all.addAll(kind.apply(lesson)));
    Collections.shuffle(all, random);
    return all;
  }

  private Lesson lesson(Chorale chorale, int seed) {
    List<PeakFrame> frames = PeakFrame.of(chorale.sound());
    List<Pitches> first = MultiPitch.firstChances(frames, peaks);
    double usualCount = Cues.usualCount(first);
    Lesson lesson = new Lesson(chorale, frames, new ArrayList<>(), new ArrayList<>());
    for (int at = 0; at < frames.size(); at += STRIDE) {
      double[] sounding = chorale.cents(at * PeakFrame.HOP_FRAMES);
      Predicate<Float> sounds =
          cents -> Arrays.stream(sounding).anyMatch(own -> Math.abs(own - cents) < RIGHT_CENTS);
      for (float cents : Cues.candidates(frames.get(at))) {
        lesson.ofPeaks.add(
            new Learner.Example(Cues.ofPeaks(frames, at, cents), sounds.test(cents)));
      }
      for (int i = 0; i < first.get(at).cents().length; i++) {
        float[] cues =
            Cues.ofChances(first, at, i, usualCount, seed % 4 == 0 ? 0 : chorale.players());
        lesson.ofChances.add(new Learner.Example(cues, sounds.test(first.get(at).cents()[i])));
      }
    }
    return lesson;
  }

  private void count(Lesson lesson) {
    for (int at = 0; at < lesson.frames.size(); at += STRIDE) {
      counts.add(lesson.frames.get(at), lesson.chorale.cents(at * PeakFrame.HOP_FRAMES));
    }
  }

  /** More digits would only make the file longer. */
  private static Network rounded(Network network) {
    for (float[] layer : network.weights()) {
      for (int i = 0; i < layer.length; i++) {
        layer[i] = Math.round(layer[i] * ROUNDING) / ROUNDING;
      }
    }
    return network;
  }
}
