package undula.alignment;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import undula.score.ScoreNote;
import undula.signal.Series;
import undula.signal.Span;

/**
 * Times each event of a take to 20 ms, near where the warping put it. An event should start where
 * its notes do, sound like its notes until the next, and last as the tempo around it suggests.
 */
final class EventTimes {
  private static final int REACH_ROWS = 70;
  // An unrelated chord is about this much like the one that sounds.
  private static final double CHANCE_LIKENESS = 0.3;
  // An echo or an accompaniment may fill a rest, so it fits anything a little.
  private static final double REST_GAIN = 0.1;
  // These three are in rows of perfect likeness.
  private static final double START_WORTH = 8;
  private static final double BREATH_WORTH = 5;
  private static final double RHYTHM_WORTH = 1.4;
  private static final int BREATH_ROWS = 4;
  // As the logarithm of a length over the expected one.
  private static final double USUAL_RUBATO = 0.25;

  private final PitchActivity activity;

  private final ToIntFunction<ScoreNote> key;
  private final List<Event> events;
  private final Span heard;
  private final Map<Integer, PitchProfile> profiles = new HashMap<>();

  /** Rows outside {@code heard} speak neither for an event nor against it. */
  EventTimes(PitchActivity activity, ToIntFunction<ScoreNote> key, List<Event> events, Span heard) {
    this.key = key;
    this.activity = activity;
    this.events = events;
    this.heard = heard;
  }

  /** The row at which each event starts. */
  int[] find(Take take) {
    int[] firsts =
        events.stream()
            .mapToInt(
                event ->
                    (int) Math.round(take.heardS(event.startS()) / PitchActivity.ROW_S)
                        - REACH_ROWS)
            .toArray();
    int width = 2 * REACH_ROWS + 1;
    short[][] origins = new short[events.size()][width];
    double[] totals = new double[width];
    for (int e = 0; e + 1 < events.size(); e++) {
      Event event = events.get(e);
      int first = firsts[e];
      int apart = firsts[e + 1] - first;
      profiles.keySet().removeIf(row -> row < first - BREATH_ROWS);
      double[] gathered = new double[apart + width];
      double[] rhythm = new double[apart + width];
      double expected =
          (event.endS() - event.startS())
              * take.slowness((first + REACH_ROWS) * PitchActivity.ROW_S)
              / PitchActivity.ROW_S;
      for (int i = 0; i < gathered.length; i++) {
        gathered[i] = i == 0 ? 0 : gathered[i - 1] + gain(event, first + i - 1);
        double off = Math.log((i + 1) / (expected + 1)) / USUAL_RUBATO;
        rhythm[i] = RHYTHM_WORTH * Math.log1p(off * off) * (i == 0 ? 3 : 1);
      }
      double[] next = new double[width];
      Arrays.fill(next, Double.NEGATIVE_INFINITY);
      for (int from = 0; from < width; from++) {
        double start = totals[from] + onset(event, first + from) - gathered[from];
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
    int[] rows = new int[events.size()];
    for (int e = events.size() - 1; e >= 0; e--) {
      rows[e] = firsts[e] + at;
      at = origins[e][at];
    }
    return rows;
  }

  /** Above 0 if a row sounds more like an event than chance would have it. */
  double gain(Event event, int row) {
    if (row < heard.from() || row >= heard.to()) {
      return 0;
    }
    return event.chord().isRest()
        ? REST_GAIN
        : profile(row).sounding() * event.chord().likeness(profile(row)) - CHANCE_LIKENESS;
  }

  /**
   * What speaks for an event's start in a row: its notes' starts, and the end of a silence. Scores
   * leave breaths out, which belong to the event before.
   */
  private double onset(Event event, int row) {
    if (row < heard.from() || row >= heard.to() || event.starting().isEmpty()) {
      return 0;
    }
    double starts =
        event.starting().stream()
            .mapToDouble(note -> activity.start(row, key.applyAsInt(note)))
            .sum();
    double resumes =
        IntStream.range(row, Math.min(heard.to(), row + BREATH_ROWS))
                .mapToDouble(
                    after ->
                        profile(after).sounding()
                            - profile(Math.max(heard.from(), after - BREATH_ROWS)).sounding())
                .sum()
            / BREATH_ROWS;
    return START_WORTH * starts / Math.sqrt(activity.voices() * event.starting().size())
        + BREATH_WORTH * resumes;
  }

  private PitchProfile profile(int row) {
    return profiles.computeIfAbsent(row, absent -> activity.profile(new Span(row, row + 1)));
  }
}
