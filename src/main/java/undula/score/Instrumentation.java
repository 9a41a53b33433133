package undula.score;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds the parts whose player cannot make a vibrato of pitch. The part's name decides, then
 * MusicXML's sound, then the instrument's name, then the MIDI program: a file for rehearsal often
 * plays a part named "Soprano" on a piano.
 */
final class Instrumentation {
  /**
   * What a file says of one part's instrument. What it leaves out is empty.
   *
   * @param sound one of MusicXML's standard sounds, such as {@code keyboard.piano}
   * @param program of General MIDI, counted from 0, which is also the default
   */
  record Declared(String partName, String sound, String instrumentName, int program) {}

  private static final Pattern FIXED_SOUND =
      Pattern.compile(
          "(keyboard(?!\\.(clavichord|ondes|ondioline))|pitched-percussion|pluck\\.harp"
              + "|drum\\.timpani|metal\\.(bells|crotales|steel-drums))(\\..*)?");

  // Pianos, tuned percussion, organs, accordions, harp, timpani, kalimba, bell and steel drums.
  private static final Set<Integer> FIXED_PROGRAMS =
      IntStream.concat(IntStream.rangeClosed(0, 21), IntStream.of(23, 46, 47, 108, 112, 114))
          .boxed()
          .collect(Collectors.toUnmodifiableSet());

  // Files that name no instrument have program 0, or 1 if their writer counts from 1.
  private static final int LAST_DEFAULT_PROGRAM = 1;

  // Of a part's sounding time. Overlaps of legato and a string player's chords take less.
  private static final double LEAST_CHORD_SHARE = 0.25;

  private Instrumentation() {}

  /** The indices of the parts of fixed pitch. */
  static Set<Integer> fixedPitchParts(List<Declared> parts, List<ScoreNote> notes) {
    return IntStream.range(0, parts.size())
        .filter(part -> named(parts.get(part)).orElseGet(() -> byProgram(part, parts, notes)))
        .boxed()
        .collect(Collectors.toSet());
  }

  /** Whether the pitch is fixed, by all but the program. Empty if those do not tell. */
  static Optional<Boolean> named(Declared part) {
    Optional<String> sound = Optional.of(part.sound).filter(it -> !it.isEmpty());
    return InstrumentNames.hasFixedPitch(part.partName)
        .or(() -> sound.map(it -> FIXED_SOUND.matcher(it).matches()))
        .or(() -> InstrumentNames.hasFixedPitch(part.instrumentName));
  }

  /**
   * The default program is a piano only in a part that accompanies with chords: of two notes if the
   * file sets another part's program, and else of three, which double stops do not reach.
   */
  private static boolean byProgram(int part, List<Declared> parts, List<ScoreNote> notes) {
    int program = parts.get(part).program;
    if (program > LAST_DEFAULT_PROGRAM) {
      return FIXED_PROGRAMS.contains(program);
    }
    boolean setsPrograms = parts.stream().anyMatch(other -> other.program > LAST_DEFAULT_PROGRAM);
    List<ScoreNote> own = notes.stream().filter(note -> note.part() == part).toList();
    return own.size() < notes.size()
        && soundingS(own, setsPrograms ? 2 : 3) > LEAST_CHORD_SHARE * soundingS(own, 1);
  }

  /** The time during which at least so many notes sound. */
  private static double soundingS(List<ScoreNote> notes, int least) {
    Map<Double, Integer> changes = new TreeMap<>();
    for (ScoreNote note : notes) {
      changes.merge(note.startS(), 1, Integer::sum);
      changes.merge(note.endS(), -1, Integer::sum);
    }
    double totalS = 0;
    double lastS = 0;
    int sounding = 0;
    for (Map.Entry<Double, Integer> change : changes.entrySet()) {
      totalS += sounding >= least ? change.getKey() - lastS : 0;
      lastS = change.getKey();
      sounding += change.getValue();
    }
    return totalS;
  }
}
