package undula.alignment;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import undula.score.ScoreNote;
import undula.signal.Range;

/**
 * The time from one onset of a score to the next.
 *
 * @param starting the notes that start with it; none if it is a rest
 * @param chord what should sound in it
 */
record Event(double startS, double endS, List<ScoreNote> starting, Chord chord) {
  // As heard: onsets this close are one, and a shorter gap is articulation and no rest.
  private static final double TOGETHER_S = 0.03;
  private static final double LEAST_REST_S = 0.25;

  /** The events of notes in order of time. The last is a rest. */
  static List<Event> of(List<ScoreNote> notes, ToIntFunction<ScoreNote> key, double slowness) {
    TreeMap<Double, List<ScoreNote>> starts = new TreeMap<>();
    double endS = 0;
    for (ScoreNote note : notes) {
      if (starts.isEmpty() || (note.startS() - starts.lastKey()) * slowness > TOGETHER_S) {
        if (!starts.isEmpty() && (note.startS() - endS) * slowness > LEAST_REST_S) {
          starts.put(Math.max(endS, Math.nextUp(starts.lastKey())), List.of());
        }
        starts.put(note.startS(), new ArrayList<>());
      }
      starts.lastEntry().getValue().add(note);
      endS = Math.max(endS, note.endS());
    }
    starts.put(endS, List.of());
    List<Event> events = new ArrayList<>();
    List<ScoreNote> held = new ArrayList<>();
    starts.forEach(
        (startS, starting) -> {
          double nextS =
              Objects.requireNonNullElse(starts.higherKey(startS), startS + 1 / slowness);
          held.removeIf(note -> note.endS() <= startS);
          held.addAll(starting);
          events.add(
              new Event(
                  startS,
                  nextS,
                  starting,
                  new Chord(ScoreChords.weights(held, new Range(startS, nextS), key))));
        });
    return events;
  }
}
