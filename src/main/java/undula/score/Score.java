package undula.score;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import undula.music.Pitch;
import undula.music.Place;
import undula.signal.Range;

/**
 * A piece as written.
 *
 * @param notes in order of time
 * @param repeatedS its stretches in the order of playing, with every repeat
 * @param straightS the same without repeats
 * @param fixedPitchParts the parts for which {@link #hasFixedPitch} holds
 */
public record Score(
    List<String> partNames,
    List<ScoreNote> notes,
    List<Bar> bars,
    List<Jump> jumps,
    List<Range> repeatedS,
    List<Range> straightS,
    Harmony harmony,
    Set<Integer> fixedPitchParts) {
  /** One time that a note is played. A tied one has its whole length in both. */
  public record Occurrence(ScoreNote written, ScoreNote played) {}

  public Score {
    partNames = List.copyOf(partNames);
    notes = notes.stream().sorted(Comparator.comparingDouble(ScoreNote::startS)).toList();
    bars = List.copyOf(bars);
    jumps = List.copyOf(jumps);
    fixedPitchParts = Set.copyOf(fixedPitchParts);
  }

  /** A score without repeats, harmony or instruments of fixed pitch. */
  public Score(List<String> partNames, List<ScoreNote> notes, List<Bar> bars) {
    this(partNames, notes, bars, List.of(), whole(bars), whole(bars), Harmony.UNKNOWN, Set.of());
  }

  private static List<Range> whole(List<Bar> bars) {
    return List.of(new Range(0, bars.get(bars.size() - 1).endS()));
  }

  /** The same score, with these parts as those of fixed pitch. */
  Score withFixedPitch(Set<Integer> parts) {
    return new Score(partNames, notes, bars, jumps, repeatedS, straightS, harmony, parts);
  }

  /** The same score, with the notes of these parts alone. */
  public Score withOnly(List<Integer> parts) {
    List<ScoreNote> kept = notes.stream().filter(note -> parts.contains(note.part())).toList();
    return new Score(partNames, kept, bars, jumps, repeatedS, straightS, harmony, fixedPitchParts);
  }

  /**
   * Whether a part is for a piano, a harp or another instrument whose player cannot make a vibrato
   * of pitch.
   *
   * @param part counted from 0
   */
  public boolean hasFixedPitch(int part) {
    return fixedPitchParts.contains(part);
  }

  public Place place(ScoreNote note) {
    return new Place(
        bars.get(note.bar()).number(), note.beat(), Pitch.name(Pitch.hz(note.cents()), 440));
  }

  public double durationS() {
    return bars.get(bars.size() - 1).endS();
  }

  /** The notes of these stretches played one after the other from time 0, with ties joined. */
  public List<ScoreNote> played(List<Range> stretchesS) {
    return occurrences(stretchesS).stream().map(Occurrence::played).toList();
  }

  /** The same, each with the note as it is written. */
  public List<Occurrence> occurrences(List<Range> stretchesS) {
    return Occurrences.of(notes, stretchesS);
  }
}
