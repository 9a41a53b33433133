package undula.alignment;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import undula.score.MidiEvents;
import undula.score.Score;
import undula.score.ScoreNote;
import undula.signal.Range;

/** Turns a score into the chords that a recording is compared with. */
final class ScoreChords {
  private ScoreChords() {}

  /**
   * The whole score, with a place for each step of a recording.
   *
   * @param slowness the seconds that one second of the score is expected to last
   * @param key gives the key or the pitch class of a note
   */
  static Reference reference(Score score, double slowness, ToIntFunction<ScoreNote> key) {
    double placeS = PitchProfile.STEP_S / slowness;
    List<Chord> chords = new ArrayList<>();
    // Most chords come many times, and a long score has some 100,000 places.
    Map<Map<Integer, Double>, Chord> known = new HashMap<>();
    List<ScoreNote> held = new ArrayList<>();
    List<ScoreNote> notes = score.notes();
    int next = 0;
    for (int place = 0; place <= Math.ceil(score.durationS() / placeS); place++) {
      Range timeS = new Range(place * placeS, (place + 1) * placeS);
      for (; next < notes.size() && notes.get(next).startS() < timeS.to(); next++) {
        held.add(notes.get(next));
      }
      held.removeIf(note -> note.endS() <= timeS.from());
      chords.add(known.computeIfAbsent(weights(held, timeS, key), Chord::new));
    }
    return new Reference(
        chords,
        placeS,
        score.jumps().stream()
            .map(jump -> new Reference.Branch(jump.fromS(), jump.toS()))
            .toList());
  }

  /** The best path of a recording through a score whose tempo and shifts are known. */
  static WarpPath path(
      Score score, List<Integer> shifts, double slowness, List<PitchProfile> heard) {
    return new WarpPath(reference(score, slowness, shifted(shifts)), heard, TimeWarp.KNOWN_TEMPO);
  }

  /** At how many times in a take notes start. */
  static long onsets(Score score, Take take) {
    return score.played(take.stretchesS()).stream()
        .mapToDouble(ScoreNote::startS)
        .filter(take::holds)
        .distinct()
        .count();
  }

  /** The share of a score that a take covers, from its first note to the end of its last. */
  static double share(Score score, Take take) {
    double endS = score.notes().stream().mapToDouble(ScoreNote::endS).max().orElse(0);
    return take.durationS() / take.slowness() / (endS - score.notes().get(0).startS());
  }

  /** For each key, the quarters of a time that its longest note fills. */
  static Map<Integer, Double> weights(
      List<ScoreNote> notes, Range timeS, ToIntFunction<ScoreNote> key) {
    Map<Integer, Double> weights = new HashMap<>();
    for (ScoreNote note : notes) {
      double share =
          (timeS.clamp(note.endS()) - timeS.clamp(note.startS())) / (timeS.to() - timeS.from());
      if (share > 1e-6) {
        weights.merge(key.applyAsInt(note), Math.ceil(4 * share - 1e-6), Math::max);
      }
    }
    return weights;
  }

  /** The key of a note, given the semitones by which each part sounds above the score. */
  static ToIntFunction<ScoreNote> shifted(List<Integer> shifts) {
    return note -> MidiEvents.key(note.midi() + shifts.get(note.part()));
  }

  static int pitchClass(ScoreNote note) {
    return Math.floorMod(Math.round(note.midi()), PitchProfile.PITCH_CLASSES);
  }

  /** How many notes sound together on average, rests aside. */
  static int voices(Score score) {
    double notesS = 0;
    double soundingS = 1e-9;
    double endS = 0;
    for (ScoreNote note : score.notes()) {
      notesS += note.endS() - note.startS();
      soundingS += Math.max(0, note.endS() - Math.max(endS, note.startS()));
      endS = Math.max(endS, note.endS());
    }
    return (int) Math.max(1, Math.round(notesS / soundingS));
  }
}
