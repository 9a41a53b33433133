package undula.score;

import java.util.Optional;
import java.util.Set;
import undula.music.Ornament;

/**
 * One written note. Times are those of the score's own tempo, with no repeat taken.
 *
 * @param part counted from 0
 * @param midi the sounding pitch; 69 is A4
 * @param bar an index into the score's bars
 * @param beat counted from 1, in the unit of the time signature
 * @param velocity its dynamic on MIDI's scale, where forte is 90
 */
public record ScoreNote(
    int part,
    double midi,
    double startS,
    double endS,
    int bar,
    double beat,
    double velocity,
    Set<Mark> marks,
    OnlyTimes onlyTimes) {
  /** The times through a repeat, from 1, at which each of these holds; empty for all. */
  public record OnlyTimes(Set<Integer> played, Set<Integer> tiedToLast, Set<Integer> tiedToNext) {
    static final OnlyTimes ALWAYS = new OnlyTimes(Set.of(), Set.of(), Set.of());
  }

  /** What is written on a note. */
  public enum Mark {
    /** It carries on a note before it. */
    TIED,
    /** A slur leads from it to the next note. */
    SLURRED,
    GRACE,
    TRILL,
    TREMOLO
  }

  /** A note that is played every time. */
  public ScoreNote(
      int part,
      double midi,
      double startS,
      double endS,
      int bar,
      double beat,
      double velocity,
      Set<Mark> marks) {
    this(part, midi, startS, endS, bar, beat, velocity, marks, OnlyTimes.ALWAYS);
  }

  /** Cents above A4. */
  public double cents() {
    return 100 * (midi - 69);
  }

  public boolean is(Mark mark) {
    return marks.contains(mark);
  }

  public Optional<Ornament> ornament() {
    return is(Mark.TRILL)
        ? Optional.of(Ornament.TRILL)
        : Optional.of(Ornament.TREMOLO).filter(tremolo -> is(Mark.TREMOLO));
  }

  public ScoreNote during(double fromS, double toS) {
    return new ScoreNote(part, midi, fromS, toS, bar, beat, velocity, marks, onlyTimes);
  }

  ScoreNote marked(Set<Mark> others) {
    return new ScoreNote(
        part, midi, startS, endS, bar, beat, velocity, Set.copyOf(others), onlyTimes);
  }
}
