package undula.score;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import undula.score.Instrumentation.Declared;

/**
 * Finds tablature that shows the notes of a staff again. Programs write it as a second staff of the
 * part or as the part beside it, and some in another octave.
 */
final class Tablature {
  // The two may differ in grace notes, ties and harmonics.
  private static final double LEAST_SHARED = 0.75;

  private record Onset(Position at, long pitchClass) {
    Onset(XmlNote note) {
      this(note.written(), Math.round(note.midi()) % 12);
    }
  }

  private Tablature() {}

  /** The staves of one part that only double others. The lists are in the score's order. */
  static Set<String> doublingStaves(int index, List<XmlPart> parts, List<Declared> instruments) {
    XmlPart part = parts.get(index);
    Map<String, List<XmlNote>> tablatures =
        part.sounding().stream()
            .filter(part::isInTablature)
            .collect(Collectors.groupingBy(note -> note.staff()));
    if (tablatures.isEmpty()) {
      return Set.of();
    }
    Set<Onset> notated = new HashSet<>();
    for (int i = Math.max(0, index - 1); i <= Math.min(parts.size() - 1, index + 1); i++) {
      XmlPart other = parts.get(i);
      if (mayBeSame(instruments.get(index), instruments.get(i))) {
        other.sounding().stream()
            .filter(note -> !other.isInTablature(note))
            .forEach(note -> notated.add(new Onset(note)));
      }
    }
    tablatures
        .values()
        .removeIf(
            notes ->
                notes.stream().map(Onset::new).filter(notated::contains).count()
                    < LEAST_SHARED * notes.size());
    return tablatures.keySet();
  }

  /** A guitar that doubles a flute is a player of its own. */
  private static boolean mayBeSame(Declared one, Declared other) {
    return name(one).contains(name(other))
        || name(other).contains(name(one))
        || (!one.sound().isEmpty() && one.sound().equals(other.sound()))
        || (one.program() > 0 && one.program() == other.program());
  }

  private static String name(Declared part) {
    return InstrumentNames.plain(part.partName())
        .toLowerCase(Locale.ROOT)
        .replaceAll("\\btab\\p{L}*|[^\\p{L}\\d]", "");
  }
}
