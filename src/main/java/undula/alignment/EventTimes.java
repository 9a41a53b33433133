package undula.alignment;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import undula.signal.Series;
import undula.signal.Span;

/**
 * Times each event of a take to 20 ms, near where the chroma put it. An event should start where
 * its notes rise, sound like its notes until the next, and last as the tempo around it suggests.
 */
final class EventTimes {
  private static final int REACH_STEPS = 70;
  // An unrelated chord is about this much like the one that sounds.
  private static final double CHANCE_LIKENESS = 0.35;
  // A rest in a hall sounds like anything.
  private static final double REST_LIKENESS = 0.45;
  // These two are in steps of perfect likeness.
  private static final double ONSET_WORTH = 6;
  private static final double RHYTHM_WORTH = 0.7;
  private static final double USUAL_RUBATO = 0.25;

  private final Semitones semitones;
  private final List<Event> events;
  private final Span heard;
  private final Map<Integer, float[][]> features = new HashMap<>();

  /** Frames outside {@code heard} speak neither for an event nor against it. */
  EventTimes(Semitones semitones, List<Event> events, Span heard) {
    this.semitones = semitones;
    this.events = events;
    this.heard = heard;
  }

  /** The step at which each event starts. */
  int[] find(Take take) {
    int[] firsts =
        events.stream()
            .mapToInt(
                event ->
                    (int) Math.round(take.heardS(event.startS()) / Semitones.HOP_S) - REACH_STEPS)
            .toArray();
    int width = 2 * REACH_STEPS + 1;
    short[][] origins = new short[events.size()][width];
    double[] totals = new double[width];
    for (int e = 0; e + 1 < events.size(); e++) {
      Event event = events.get(e);
      int first = firsts[e];
      int apart = firsts[e + 1] - first;
      features.keySet().removeIf(step -> step < first);
      double[] gathered = new double[apart + width];
      double[] rhythm = new double[apart + width];
      double expected =
          (event.endS() - event.startS())
              * take.slowness((first + REACH_STEPS) * Semitones.HOP_S)
              / Semitones.HOP_S;
      for (int i = 0; i < gathered.length; i++) {
        gathered[i] = i == 0 ? 0 : gathered[i - 1] + gain(event, first + i - 1);
        double off = Math.log((i + 1) / (expected + 1)) / USUAL_RUBATO;
        rhythm[i] = RHYTHM_WORTH * Math.log1p(off * off) * (i == 0 ? 3 : 1);
      }
      double[] next = new double[width];
      Arrays.fill(next, Double.NEGATIVE_INFINITY);
      for (int from = 0; from < width; from++) {
        double start = totals[from] + ONSET_WORTH * onset(event, first + from) - gathered[from];
        for (int to = Math.max(0, from - apart); to < width; to++) {
          double total = start + gathered[apart + to] - rhythm[apart + to - from];
          if (total > next[to]) {
            next[to] = total;
            origins[e + 1][to] = (short) from;
          }
        }
      }
      totals = next;
    }
    int at = Series.highest(totals);
    int[] steps = new int[events.size()];
    for (int e = events.size() - 1; e >= 0; e--) {
      steps[e] = firsts[e] + at;
      at = origins[e][at];
    }
    return steps;
  }

  /** Above 0 if a step sounds more like an event than chance would have it. */
  double gain(Event event, int step) {
    if (step < heard.from() || step >= heard.to()) {
      return 0;
    }
    double likeness = Vectors.dot(event.sounding(), features(step)[0]);
    return (event.starting().isEmpty() ? Math.max(REST_LIKENESS, likeness) : likeness)
        - CHANCE_LIKENESS;
  }

  private double onset(Event event, int step) {
    return step < heard.from() || step >= heard.to()
        ? 0
        : Vectors.dot(event.rising(), features(step)[1]);
  }

  private float[][] features(int step) {
    return features.computeIfAbsent(
        step,
        key -> {
          // A note is at its clearest a little after it starts.
          float[] now = semitones.at(step + 1);
          double norm = Vectors.norm(now) + semitones.restLoudness();
          return new float[][] {
            Vectors.withRest(now, semitones.restLoudness()),
            Vectors.scaled(semitones.risenAt(step), 1 / norm)
          };
        });
  }
}
