package undula.pipeline.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import undula.pipeline.model.Leaps;
import undula.signal.Range;
import undula.signal.Series;
import undula.signal.Span;

/**
 * Cuts a line into notes: the cheapest staircase through its centre pitch. A step costs the less,
 * the likelier a network finds a start there. Costs are in frames that are off their note.
 */
public final class NoteSplitter {
  // A note may drift or waver by the first, and from the second on a frame is simply not this note.
  private static final double ON_NOTE_CENTS = 20;
  private static final double OFF_NOTE_CENTS = 75;
  private static final double GRID_CENTS = 20;
  private static final double FRAMES_PER_LOGIT = 3;
  // So a long step is a new note, also where the network has missed it.
  private static final double LEAST_PROBABILITY = 0.02;

  // A network spreads a start over so many frames either way.
  public static final int START_REACH_FRAMES = 4;
  // Half a cycle at 3 Hz.
  private static final int SWING_REACH_FRAMES = 16;
  // On a slide, the envelopes have a stair for each cycle.
  private static final double CENTRE_SIGMA_FRAMES = 5;
  private static final int SLOW_GLIDE_FRAMES = 70;
  // A held note may sag or rise by this much.
  private static final double DRIFT_CENTS_PER_FRAME = 1.5;
  private static final int LEAST_FRAMES = 4;
  // Tonguing or a change of bow on one pitch.
  private static final double DIP_DB = 8;
  private static final double DROPOUT_DB = 25;
  private static final double FULL_DB = 1;
  private static final int DIP_REACH_FRAMES = 10;
  // Of pitch and time. A quick note that is reached and left by short slides has less.
  private static final double GLIDE_CORRELATION = 0.94;

  private NoteSplitter() {}

  /**
   * The notes of a line without rests, in frames from its start.
   *
   * @param start the probability for each frame. Those of one start add up to 1
   * @param vibrato the probability for each frame
   */
  public static List<Span> notes(double[] cents, double[] start, double[] vibrato) {
    List<Span> notes = new ArrayList<>();
    double[] costs = startCosts(start);
    for (Span smooth : Leaps.between(cents)) {
      double[] centre = centreCents(smooth.of(cents), smooth.of(vibrato));
      boolean[] starts = steps(centre, smooth.of(costs));
      joinGlides(starts, centre, smooth.of(vibrato));
      Span.where(centre.length, i -> true, i -> starts[i])
          .forEach(note -> notes.add(note.shifted(smooth.from())));
    }
    return notes.stream().filter(note -> note.length() >= LEAST_FRAMES).toList();
  }

  /** The same for a line whose level is its own, with the refiner's logits. */
  public static List<Span> notesOfLine(
      double[] cents, double[] levelsDb, double[] startLogits, double[] vibratoLogits) {
    double[] vibrato = Series.logistic(vibratoLogits);
    return notes(cents, withDips(Series.logistic(startLogits), levelsDb, vibrato), vibrato);
  }

  /**
   * The probabilities of a start, with a sure one at each dip of the level outside a vibrato. A
   * dropout is no such dip: it is silent, and the level is full up to its edges.
   */
  private static double[] withDips(double[] start, double[] levelsDb, double[] vibrato) {
    double[] all = start.clone();
    for (int i = DIP_REACH_FRAMES / 2; i < all.length - DIP_REACH_FRAMES / 2; i++) {
      double shoulderDb =
          Math.min(
              Series.max(levelsDb, i - DIP_REACH_FRAMES, i),
              Series.max(levelsDb, i + 1, i + DIP_REACH_FRAMES + 1));
      Span near = new Span(i, i + 1).widened(DIP_REACH_FRAMES / 2);
      boolean dropout =
          shoulderDb - levelsDb[i] > DROPOUT_DB
              && shoulderDb - Math.min(levelsDb[near.from()], levelsDb[near.to() - 1]) < FULL_DB;
      if (shoulderDb - levelsDb[i] > DIP_DB
          && !dropout
          && Series.quantile(vibrato, i - DIP_REACH_FRAMES, i + DIP_REACH_FRAMES + 1, 0) < 0.5
          && levelsDb[i] <= Series.quantile(levelsDb, near.from(), near.to(), 0)) {
        all[i] = 1;
      }
    }
    return all;
  }

  /** Only the peak of a likely start pays for itself. */
  private static double[] startCosts(double[] probability) {
    double[] peaked = Series.smooth(probability, 1.5);
    double[] near = Series.movingMean(probability, START_REACH_FRAMES);
    double[] costs = new double[near.length];
    for (int i = 0; i < costs.length; i++) {
      double p = new Range(LEAST_PROBABILITY, 0.99).clamp(near[i] * (2 * START_REACH_FRAMES + 1));
      double cost = FRAMES_PER_LOGIT * Math.log((1 - p) / p);
      boolean peaks =
          peaked[i] >= Series.max(peaked, i - START_REACH_FRAMES, i + START_REACH_FRAMES + 1);
      costs[i] = peaks ? cost : Math.max(0, cost) + FRAMES_PER_LOGIT;
    }
    return costs;
  }

  /** The pitch without its vibrato. */
  private static double[] centreCents(double[] cents, double[] vibrato) {
    double[] middle =
        Series.smooth(Series.betweenEnvelopes(cents, SWING_REACH_FRAMES), CENTRE_SIGMA_FRAMES);
    double[] centre = new double[cents.length];
    Arrays.setAll(
        centre,
        i ->
            Series.max(vibrato, i - START_REACH_FRAMES, i + START_REACH_FRAMES + 1) > 0.5
                ? middle[i]
                : cents[i]);
    return centre;
  }

  /** The starts of the cheapest staircase, on a grid of possible centres. */
  private static boolean[] steps(double[] cents, double[] startCosts) {
    double lowest = Series.quantile(cents, 0, cents.length, 0);
    int levels = (int) ((Series.max(cents, 0, cents.length) - lowest) / GRID_CENTS) + 2;
    double[] costs = new double[levels];
    int[] noteStarts = new int[levels];
    // For each frame: where the last note of the best staircase that ends there starts.
    int[] bestStarts = new int[cents.length];
    double best = 0;
    for (int frame = 0; frame < cents.length; frame++) {
      boolean room = Math.min(frame, cents.length - frame) > LEAST_FRAMES;
      double restart = room ? best + startCosts[frame] : Double.POSITIVE_INFINITY;
      best = Double.POSITIVE_INFINITY;
      for (int level = 0; level < levels; level++) {
        if (restart < costs[level]) {
          costs[level] = restart;
          noteStarts[level] = frame;
        }
        double off =
            Math.max(0, Math.abs(cents[frame] - lowest - level * GRID_CENTS) - ON_NOTE_CENTS)
                / (OFF_NOTE_CENTS - ON_NOTE_CENTS);
        costs[level] += off < 1 ? off * off : 1;
        if (costs[level] < best) {
          best = costs[level];
          bestStarts[frame] = noteStarts[level];
        }
      }
    }
    boolean[] starts = new boolean[cents.length];
    for (int end = cents.length - 1; end >= 0; end = bestStarts[end] - 1) {
      starts[bestStarts[end]] = true;
    }
    return starts;
  }

  /**
   * A staircase has a step for each semitone of a glide, which is no row of notes. A glide belongs
   * to the note that it reaches, unless it is slow and has no vibrato.
   */
  private static void joinGlides(boolean[] starts, double[] cents, double[] vibrato) {
    List<Span> steps = Span.where(cents.length, i -> true, i -> starts[i]);
    for (Span run : Span.where(steps.size(), k -> glides(steps.get(k).of(cents)))) {
      Span glide = new Span(steps.get(run.from()).from(), steps.get(run.to() - 1).to());
      Arrays.fill(starts, glide.from() + 1, glide.to(), false);
      if (glide.length() < SLOW_GLIDE_FRAMES || vibrato[glide.to() - 1] > 0.5) {
        starts[glide.to() < starts.length ? glide.to() : glide.from()] = false;
      }
    }
  }

  private static boolean glides(double[] cents) {
    double[] times = IntStream.range(0, cents.length).asDoubleStream().toArray();
    return Math.abs(cents[cents.length - 1] - cents[0])
            > Math.max(2 * ON_NOTE_CENTS, DRIFT_CENTS_PER_FRAME * cents.length)
        && Math.abs(Series.correlation(cents, 0, times, 0, times.length)) > GLIDE_CORRELATION;
  }
}
