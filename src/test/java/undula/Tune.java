package undula;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import undula.analysis.Analyser;
import undula.music.Analysis;
import undula.music.Note;
import undula.music.Part;
import undula.music.Pitch;

/** A random tune, and ways to perform it, as the notes that an analysis would find. */
public record Tune(List<Tune.Step> steps) {
  private static final int[] MAJOR = {0, 2, 4, 5, 7, 9, 11};

  /** The index says which note of the first tune it is. A rate of NaN is no vibrato. */
  public record Step(int index, double cents, double lengthS, double rateHz) {}

  public static Tune of(long seed, int notes) {
    Random random = new Random(seed);
    List<Step> steps = new ArrayList<>();
    int degree = 7;
    for (int i = 0; i < notes; i++) {
      int step =
          (1 + random.nextInt(random.nextInt(4) == 0 ? 4 : 2))
              * (random.nextInt(14) < degree ? -1 : 1);
      degree = Math.abs(degree + step);
      double lengthS = List.of(0.25, 0.5, 0.5, 1.0, 1.5).get(random.nextInt(5));
      double cents = 100 * (12 * (degree / 7) + MAJOR[degree % 7] - 9);
      steps.add(
          new Step(i, cents, lengthS, lengthS > 0.3 ? 5.5 + random.nextDouble() : Double.NaN));
    }
    return new Tune(steps);
  }

  public Tune with(UnaryOperator<Step> change) {
    return new Tune(steps.stream().map(change).toList());
  }

  public Tune higher(double cents) {
    return with(step -> new Step(step.index, step.cents + cents, step.lengthS, step.rateHz));
  }

  public Tune fasterVibrato(double hz) {
    return with(step -> new Step(step.index, step.cents, step.lengthS, step.rateHz + hz));
  }

  /**
   * In another tempo, which swings by a quarter, with each note a little uneven and out of tune.
   */
  public Tune free(double slowness, long seed) {
    Random random = new Random(seed);
    return with(
        step ->
            new Step(
                step.index,
                step.cents + 8 * random.nextGaussian(),
                step.lengthS
                    * slowness
                    * Math.exp(0.25 * Math.sin(step.index / 4.0) + 0.1 * random.nextGaussian()),
                step.rateHz));
  }

  /** The stretches between each two indices, one after another. */
  public Tune stretches(int... fromAndTo) {
    List<Step> played = new ArrayList<>();
    for (int i = 0; i < fromAndTo.length; i += 2) {
      played.addAll(steps.subList(fromAndTo[i], fromAndTo[i + 1]));
    }
    return new Tune(played);
  }

  public Tune then(Tune other) {
    return new Tune(Stream.concat(steps.stream(), other.steps.stream()).toList());
  }

  /** A note for each step, in order. */
  public Part part(int number) {
    List<Note> notes = new ArrayList<>();
    double startS = 0.5;
    for (Step step : steps) {
      double extentCents = Double.isNaN(step.rateHz) ? Double.NaN : 20 + step.index % 7;
      notes.add(
          Scenes.note(
              startS, startS + step.lengthS, Pitch.hz(step.cents), step.rateHz, extentCents));
      startS += step.lengthS;
    }
    return Scenes.part(number, notes.toArray(Note[]::new)).withSlides(List.of());
  }

  public Analysis analysis() {
    return analysis(part(1));
  }

  public static Analysis analysis(Part... parts) {
    double endS =
        Stream.of(parts)
            .flatMap(part -> part.notes().stream())
            .mapToDouble(note -> note.time().endS())
            .max()
            .orElse(0);
    return new Analysis(endS + 0.5, new Analyser().settings(), List.of(parts), List.of());
  }
}
