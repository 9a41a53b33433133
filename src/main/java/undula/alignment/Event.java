package undula.alignment;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import undula.score.ScoreNote;

/**
 * The time from one onset of a score to the next.
 *
 * @param starting the notes that start with it; none if it is a rest
 * @param sounding the spectrum that it should have, with the dimension for a rest
 * @param rising the spectrum that should rise at its start
 */
@SuppressWarnings("ArrayRecordComponent")
record Event(
    double startS, double endS, List<ScoreNote> starting, float[] sounding, float[] rising) {
  // As heard: onsets this close are one, and a shorter gap is articulation and no rest.
  private static final double TOGETHER_S = 0.03;
  private static final double LEAST_REST_S = 0.25;

  /** The events of notes in order of time. The last is a rest. */
  static List<Event> of(List<ScoreNote> notes, int[] shifts, double slowness) {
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
          float[] sounding = new float[Semitones.COUNT];
          float[] rising = new float[Semitones.COUNT];
          held.forEach(
              note ->
                  Vectors.addNote(
                      sounding,
                      note.midi() + shifts[note.part()],
                      Math.sqrt((Math.min(nextS, note.endS()) - startS) / (nextS - startS))));
          starting.forEach(note -> Vectors.addNote(rising, note.midi() + shifts[note.part()], 1));
          events.add(
              new Event(
                  startS, nextS, starting, Vectors.withRest(sounding, 1e-3), Vectors.unit(rising)));
        });
    return events;
  }
}
