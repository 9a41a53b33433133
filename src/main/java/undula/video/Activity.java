package undula.video;

import java.util.BitSet;
import java.util.List;
import undula.music.Interval;
import undula.music.Note;
import undula.signal.Span;

/** When a player plays, as a set of frames. */
public final class Activity {
  // A change of bow or a breath is no rest, and a click is no playing.
  private static final int LEAST_REST_FRAMES = 25;
  private static final int LEAST_PLAY_FRAMES = 15;

  private Activity() {}

  public static BitSet ofNotes(List<Note> notes) {
    BitSet playing = new BitSet();
    notes.stream()
        .filter(note -> !note.name().isEmpty())
        .map(note -> Span.during(note.time()))
        .forEach(span -> playing.set(span.from(), span.to()));
    return tidied(playing);
  }

  public static BitSet tidied(BitSet playing) {
    BitSet tidy = (BitSet) playing.clone();
    Span.where(tidy.length(), i -> !tidy.get(i)).stream()
        .filter(rest -> rest.from() > 0 && rest.length() < LEAST_REST_FRAMES)
        .forEach(rest -> tidy.set(rest.from(), rest.to()));
    Span.where(tidy.length(), tidy::get).stream()
        .filter(play -> play.length() < LEAST_PLAY_FRAMES)
        .forEach(play -> tidy.clear(play.from(), play.to()));
    return tidy;
  }

  public static List<Interval> intervals(BitSet playing) {
    return Span.where(playing.length(), playing::get).stream().map(Span::time).toList();
  }
}
