package undula.pipeline.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import undula.music.Interval;
import undula.signal.Span;

/**
 * Who may be playing.
 *
 * @param count how many there are at most; 0 if that is unknown
 * @param least how many there are at least
 * @param activity for each player, the frames in which they play; empty if that is unknown
 */
public record Players(int count, int least, List<BitSet> activity) {

  public static Players of(int count) {
    return new Players(count, count, List.of());
  }

  /** Takes 0 for any number. */
  public static Players atMost(int count) {
    return new Players(count, 1, List.of());
  }

  /** With so many who are seen to be there. A lower limit than that is dropped. */
  public Players atLeast(int seen) {
    return new Players(count >= seen ? count : 0, seen, List.of());
  }

  public static Players watched(List<List<Interval>> activity) {
    List<BitSet> frames = new ArrayList<>();
    for (List<Interval> stretches : activity) {
      BitSet playing = new BitSet();
      stretches.stream().map(Span::during).forEach(span -> playing.set(span.from(), span.to()));
      frames.add(playing);
    }
    return new Players(activity.size(), activity.size(), frames);
  }

  public boolean isWatched() {
    return !activity.isEmpty();
  }

  /** How many may be playing in a frame. */
  public int playing(int frame) {
    return isWatched()
        ? (int) activity.stream().filter(frames -> frames.get(Math.max(0, frame))).count()
        : count;
  }

  /** In how many of these frames a player is known to rest. */
  public int resting(int player, Span frames) {
    return isWatched()
        ? frames.length() - activity.get(player).get(frames.from(), frames.to()).cardinality()
        : 0;
  }
}
