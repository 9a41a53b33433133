package undula.pipeline.sources.voices;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import undula.signal.Span;

/**
 * Gives notes to voices, by a beam search in order of time. A voice plays one note at a time, keeps
 * its place from high to low, and moves by small steps and without a rest. A note that fits nowhere
 * is dropped. Costs are in frames of a certain note.
 */
public final class VoiceLeading {
  /** What else is known against giving a segment to a voice. */
  public interface Costs {
    double of(int segment, int voice);
  }

  static final int NO_VOICE = -1;

  private static final int BEAM = 80;
  // So many segments are decided at a time, with a look ahead, to bound the memory.
  private static final int WINDOW = 1000;
  private static final int LOOKAHEAD = 100;
  // A path that costs this much more is e times less probable.
  private static final double TEMPERATURE = 6;

  // The costs were fitted to chorales and quartets put together from the training solos' notes.
  private static final double WORTHLESS_PROBABILITY = 0.28;
  private static final double REGISTER_COST_PER_FRAME = 0.06;
  private static final double REGISTER_CENTS = 1200;
  private static final double CROSSING_COST_PER_FRAME = 0.15;
  // A step is as usual as a repeated pitch, and costs nothing.
  private static final double STEP_CENTS = 200;
  private static final double LEAP_COST = 6;
  private static final double LEAP_CENTS = 500;
  // After a rest of this length, a leap costs half.
  private static final double LEAP_REST_FRAMES = 200;
  private static final double REST_COST = 5;
  // A rest of this length has half of that cost.
  private static final double REST_FRAMES = 30;
  private static final int LEAST_FRAMES = 4;

  /** One way into a state: the next segment goes to a voice, or to none. */
  private record Step(State from, int voice, double cheapest, double pooled) {
    Step(State from, int voice, double cost) {
      this(from, voice, from.cheapest + cost, from.pooled + cost);
    }
  }

  /** The paths that agree on the last segment of each voice. */
  private static final class State {
    /** For each voice, the segment's index or -1. */
    final int[] last;

    /** The cheapest comes first. */
    final List<Step> steps = new ArrayList<>(2);

    double cheapest;

    /** The cost of one path that is as probable as all of them together. */
    double pooled;

    double probability;

    State(int[] last) {
      this.last = last;
    }

    void add(Step step) {
      cheapest = steps.isEmpty() ? step.cheapest() : cheapest;
      pooled = steps.isEmpty() ? step.pooled() : pool(pooled, step.pooled());
      steps.add(step);
    }
  }

  private final List<Segment> segments;
  private final double[] homesCents;
  private final Costs known;
  private final int[] voices;
  private final double[][] probabilities;

  /**
   * Searches.
   *
   * @param segments in order of time
   * @param homesCents the usual pitch of each voice
   */
  public VoiceLeading(List<Segment> segments, double[] homesCents, Costs known) {
    this.segments = segments;
    this.homesCents = homesCents;
    this.known = known;
    voices = new int[segments.size()];
    probabilities = new double[segments.size()][];
    int[] last = new int[homesCents.length];
    Arrays.fill(last, -1);
    for (int from = 0; from < voices.length; from += WINDOW) {
      search(new Span(from, Math.min(voices.length, from + WINDOW + LOOKAHEAD)), last);
      for (int i = from; i < Math.min(voices.length, from + WINDOW); i++) {
        last = with(last, voices[i], i);
      }
    }
  }

  /** The voice of each segment on the cheapest path, or -1. */
  public int[] voices() {
    return voices.clone();
  }

  /** That a segment is a voice's, over all paths. */
  double probability(int segment, int voice) {
    return probabilities[segment][voice];
  }

  /** Viterbi's algorithm and the forward-backward algorithm, on the same beams. */
  private void search(Span indexes, int[] last) {
    List<List<State>> beams = new ArrayList<>(List.of(List.of(new State(last))));
    for (int i = indexes.from(); i < indexes.to(); i++) {
      beams.add(advanced(beams.get(beams.size() - 1), i));
    }
    List<State> ends = beams.get(indexes.length());
    double all =
        ends.stream().mapToDouble(state -> state.pooled).reduce(VoiceLeading::pool).orElseThrow();
    ends.forEach(state -> state.probability = odds(state.pooled - all));
    State best = ends.get(0);
    for (int i = indexes.to() - 1; i >= indexes.from(); i--) {
      voices[i] = best.steps.get(0).voice;
      best = best.steps.get(0).from;
      probabilities[i] = new double[homesCents.length];
      for (State state : beams.get(i - indexes.from() + 1)) {
        for (Step step : state.steps) {
          double probability = state.probability * odds(step.pooled() - state.pooled);
          step.from.probability += probability;
          if (step.voice != NO_VOICE) {
            probabilities[i][step.voice] += probability;
          }
        }
      }
    }
  }

  private static double odds(double extraCost) {
    return Math.exp(-extraCost / TEMPERATURE);
  }

  private static double pool(double cost, double other) {
    return Math.min(cost, other) - TEMPERATURE * Math.log1p(odds(Math.abs(cost - other)));
  }

  /** The cheapest states after one more segment, the very cheapest first. */
  private List<State> advanced(List<State> beam, int index) {
    List<Step> steps = new ArrayList<>();
    beam.forEach(from -> steps.add(new Step(from, NO_VOICE, 0)));
    for (int voice = 0; voice < homesCents.length; voice++) {
      double own = ownCost(index, voice);
      for (State from : beam) {
        steps.add(new Step(from, voice, own + contextCost(segments.get(index), voice, from.last)));
      }
    }
    steps.removeIf(step -> Double.isInfinite(step.cheapest));
    steps.sort(Comparator.comparingDouble(Step::cheapest));
    Map<IntBuffer, State> next = new LinkedHashMap<>();
    for (int k = 0; k < steps.size() && next.size() < BEAM; k++) {
      int[] last = with(steps.get(k).from.last, steps.get(k).voice, index);
      next.computeIfAbsent(IntBuffer.wrap(last), absent -> new State(last)).add(steps.get(k));
    }
    return List.copyOf(next.values());
  }

  private static int[] with(int[] last, int voice, int index) {
    if (voice == NO_VOICE) {
      return last;
    }
    int[] changed = last.clone();
    changed[voice] = index;
    return changed;
  }

  private double ownCost(int index, int voice) {
    Segment segment = segments.get(index);
    double away = (segment.cents() - homesCents[voice]) / REGISTER_CENTS;
    double perFrame =
        REGISTER_COST_PER_FRAME * Math.log1p(away * away)
            + WORTHLESS_PROBABILITY
            - segment.probability();
    return known.of(index, voice) + perFrame * segment.frames().length();
  }

  private double contextCost(Segment segment, int voice, int[] last) {
    double cost = last[voice] < 0 ? REST_COST : moveCost(segments.get(last[voice]), segment);
    for (int other = 0; other < last.length; other++) {
      if (other != voice && last[other] >= 0) {
        Segment beside = segments.get(last[other]);
        boolean crosses =
            (segment.cents() > beside.cents()) != (homesCents[voice] > homesCents[other]);
        cost += crosses ? CROSSING_COST_PER_FRAME * segment.frames().overlap(beside.frames()) : 0;
      }
    }
    return cost;
  }

  /** Of one voice's way from a segment to the next, which cuts off what is left of the first. */
  private static double moveCost(Segment before, Segment next) {
    int gap = next.frames().from() - before.frames().to();
    if (before.note() == next.note() && gap == 0) {
      return 0;
    }
    if (next.frames().from() - before.frames().from() < LEAST_FRAMES) {
      return Double.POSITIVE_INFINITY;
    }
    double rest = Math.max(0, gap);
    double leap =
        Math.log1p(Math.max(0, Math.abs(next.cents() - before.cents()) - STEP_CENTS) / LEAP_CENTS);
    return LEAP_COST * leap / (1 + rest / LEAP_REST_FRAMES)
        + REST_COST * rest / (rest + REST_FRAMES)
        + Math.max(0, -gap) * before.probability();
  }

  /**
   * The frames of each note, up to where the next one of its voice starts. None are left of a note
   * that has no voice.
   */
  public static List<Span> inTurn(List<Span> notes, int[] voices, int count) {
    Span[] kept = new Span[voices.length];
    int[] nextStarts = new int[count];
    Arrays.fill(nextStarts, Integer.MAX_VALUE);
    for (int i = voices.length - 1; i >= 0; i--) {
      kept[i] = new Span(0, 0);
      if (voices[i] != NO_VOICE) {
        kept[i] = notes.get(i).within(new Span(0, nextStarts[voices[i]]));
        nextStarts[voices[i]] = kept[i].from();
      }
    }
    return List.of(kept);
  }
}
