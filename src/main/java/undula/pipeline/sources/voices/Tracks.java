package undula.pipeline.sources.voices;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import undula.signal.Series;
import undula.signal.Span;

/** Links the pitches of the frames into notes: the best path through them, then the next best. */
final class Tracks {
  // A frame pays for itself above this chance, and a note must earn its start.
  static final double EVEN_CHANCE = 0.27;
  private static final double START_COST = 1.2;
  // A wide vibrato moves this far in one step, but seldom.
  private static final double MOST_MOVE_CENTS = 80;
  private static final double SAME_NOTE_CENTS = 60;
  private static final int MOST_GAP_FRAMES = 6;
  private static final int MOST_PATHS = 12;
  // About half a cycle of vibrato.
  private static final int CENTRE_STEPS = 4;

  private final List<Pitches> steps;

  private Tracks(List<Pitches> steps) {
    this.steps = new ArrayList<>(steps);
  }

  /** In order of time. */
  static List<Track> in(List<Pitches> steps) {
    Tracks tracks = new Tracks(steps);
    List<Track> all = new ArrayList<>();
    for (int path = 0; path < MOST_PATHS && all.addAll(tracks.takeBestPath()); ) {
      path++;
    }
    all.sort(
        Comparator.comparingInt((Track track) -> track.frames().from())
            .thenComparingDouble(Track::cents));
    return joined(all);
  }

  private List<Track> takeBestPath() {
    // The state after a frame's pitches is the rest.
    int[][] origins = new int[steps.size()][];
    double[] totals = {0};
    float[] before = {};
    for (int at = 0; at < steps.size(); at++) {
      Pitches now = steps.get(at);
      int best = Series.highest(totals);
      double[] next = new double[now.cents().length + 1];
      origins[at] = new int[next.length];
      Arrays.fill(origins[at], ~best);
      next[now.cents().length] = totals[best];
      for (int i = 0; i < now.cents().length; i++) {
        next[i] = totals[best] - START_COST;
        for (int j = 0; j < before.length; j++) {
          double total =
              totals[j] - START_COST * Math.pow((now.cents()[i] - before[j]) / MOST_MOVE_CENTS, 4);
          if (total > next[i]) {
            next[i] = total;
            origins[at][i] = j;
          }
        }
        next[i] += now.chances()[i] - EVEN_CHANCE;
      }
      totals = next;
      before = now.cents();
    }
    return take(origins, Series.highest(totals));
  }

  /** An origin below 0 is the complement of a state that the note does not go on from. */
  private List<Track> take(int[][] origins, int lastState) {
    double[] cents = Series.unknown(steps.size());
    double[] chances = new double[cents.length];
    BitSet opens = new BitSet();
    for (int at = cents.length - 1, state = lastState; at >= 0; at--) {
      Pitches now = steps.get(at);
      if (state < now.cents().length) {
        float own = now.cents()[state];
        cents[at] = own;
        chances[at] = now.chances()[state];
        steps.set(at, now.where(i -> Math.abs(now.cents()[i] - own) > SAME_NOTE_CENTS));
      }
      opens.set(at, origins[at][state] < 0);
      state = opens.get(at) ? ~origins[at][state] : origins[at][state];
    }
    List<Track> tracks = new ArrayList<>();
    for (Span run : Span.where(cents.length, at -> !Double.isNaN(cents[at]), opens::get)) {
      for (Span piece : level(run.of(cents), CENTRE_STEPS)) {
        Span own = piece.shifted(run.from());
        Span frames =
            new Span(
                Math.max(0, own.from() * PeakFrame.HOP_FRAMES - 1),
                own.to() * PeakFrame.HOP_FRAMES - 1);
        tracks.add(
            new Track(frames, Series.median(own.of(cents)), Series.mean(own.of(chances)), -1));
      }
    }
    return tracks;
  }

  /** A slur leads a path from one note to the next. It is cut where its centre steps most. */
  static List<Span> level(double[] cents, int halfCycle) {
    double[] jumps = new double[cents.length];
    for (int at = halfCycle; at + halfCycle <= cents.length; at++) {
      jumps[at] =
          Math.abs(
              Series.mean(cents, at, at + 2 * halfCycle)
                  - Series.mean(cents, at - 2 * halfCycle, at));
    }
    return Span.where(
        cents.length,
        at -> true,
        at ->
            jumps[at] > SAME_NOTE_CENTS
                && jumps[at] > Series.max(jumps, at - halfCycle, at)
                && jumps[at] >= Series.max(jumps, at, at + halfCycle + 1));
  }

  /** Another note's attack can hide a held one for a moment. */
  static List<Track> joined(List<Track> tracks) {
    List<Track> joined = new ArrayList<>();
    List<Integer> open = new ArrayList<>();
    for (Track track : tracks) {
      open.removeIf(i -> joined.get(i).frames().to() + MOST_GAP_FRAMES < track.frames().from());
      int same =
          open.stream()
              .filter(i -> Math.abs(joined.get(i).cents() - track.cents()) < SAME_NOTE_CENTS / 2)
              .findFirst()
              .orElse(-1);
      if (same < 0) {
        open.add(joined.size());
        joined.add(track);
      } else {
        Track first = joined.get(same);
        double share =
            (double) track.frames().length() / (track.frames().length() + first.frames().length());
        joined.set(
            same,
            new Track(
                new Span(first.frames().from(), Math.max(first.frames().to(), track.frames().to())),
                first.cents() + share * (track.cents() - first.cents()),
                first.chance() + share * (track.chance() - first.chance()),
                -1));
      }
    }
    return joined;
  }
}
