package undula.io.tables;

import java.text.Normalizer;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import undula.io.files.Decimals;
import undula.music.Pitch;

/**
 * What a column's whole name says. {@code StartTime} is a start, and {@code pitch_offset_cents} is
 * neither a pitch nor an end.
 *
 * @param text as the file has it
 * @param words in lower case and without accents, with a space between them
 * @param referenceHz the pitch from which semitones or cents count; NaN if it is not stated
 * @param exact whether every word is understood
 */
record ColumnName(
    String text, String words, Quantity quantity, Unit unit, double referenceHz, boolean exact) {
  static final ColumnName NONE =
      new ColumnName("", "", Quantity.UNKNOWN, Unit.UNSTATED, Double.NaN, true);

  private static final Pattern WORD = Pattern.compile("f0|\\d+(?:\\.\\d+)?|(?:(?!f0)\\p{L})+");
  private static final Pattern HUMP =
      Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})");
  private static final Set<String> FILLERS =
      Set.of(
          "note",
          "notes",
          "in",
          "of",
          "the",
          "is",
          "at",
          "re",
          "ref",
          "rel",
          "relative",
          "above",
          "flag",
          "pos",
          "position",
          "stamp");

  static ColumnName of(String text) {
    List<String> words = words(text);
    Set<Quantity> named = EnumSet.noneOf(Quantity.class);
    Unit unit = Unit.UNSTATED;
    double referenceHz = Double.NaN;
    boolean exact = true;
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i);
      Optional<Unit> stated = unitAt(words, i);
      if (unit == Unit.SEMITONES || unit == Unit.CENTS) {
        // What follows is the reference, as in "semitones re 100 Hz" or Praat's "st__100_".
        double number = word.equals("a") ? Pitch.A4.defaultValue() : Decimals.parse(word);
        referenceHz = Double.isNaN(referenceHz) && number > 0 ? number : referenceHz;
        if (!Double.isNaN(number) || word.equals("hz") || word.equals("to")) {
          continue;
        }
      }
      if (unit == Unit.MIDI && stated.equals(Optional.of(Unit.CENTS))) {
        referenceHz = PitchScale.MIDI_ZERO_HZ;
      }
      if (stated.isPresent()) {
        unit = unit == Unit.LOGARITHM ? unit : stated.get();
      } else if (Quantity.of(word).compareTo(Quantity.OTHER) <= 0) {
        named.add(Quantity.of(word));
      } else {
        exact &= FILLERS.contains(word);
      }
    }
    return new ColumnName(
        text, String.join(" ", words), quantity(named, unit, words), unit, referenceHz, exact);
  }

  private static List<String> words(String text) {
    String plain =
        Normalizer.normalize(text, Normalizer.Form.NFKD)
            .replaceAll("\\p{M}", "")
            .replace("kHz", "Khz");
    return WORD.matcher(HUMP.matcher(plain).replaceAll(" ").toLowerCase(Locale.ROOT))
        .results()
        .map(MatchResult::group)
        .flatMap(ColumnName::split)
        .toList();
  }

  /** Two known words may be written as one, such as "starttime" or "timems". */
  private static Stream<String> split(String word) {
    if (word.equals("noteon") || word.equals("noteoff")) {
      return Stream.of("note", word.endsWith("n") ? "onset" : "offset");
    }
    for (int at = 3; !isKnown(word) && at <= word.length() - 2; at++) {
      if (isKnown(word.substring(0, at)) && isKnown(word.substring(at))) {
        return Stream.of(word.substring(0, at), word.substring(at));
      }
    }
    return Stream.of(word);
  }

  private static boolean isKnown(String word) {
    return Quantity.of(word) != Quantity.UNKNOWN
        || Unit.of(word).isPresent()
        || FILLERS.contains(word);
  }

  private static Optional<Unit> unitAt(List<String> words, int i) {
    String word = words.get(i);
    boolean last = i == words.size() - 1;
    if (word.equals("min") && last && i > 0 && Quantity.of(words.get(i - 1)).isTime()) {
      return Optional.of(Unit.MINUTES);
    }
    // In "frame_time" and "beat_time" the first word says whose time it is.
    boolean owner = !last && Quantity.of(words.get(i + 1)) == Quantity.TIME;
    return Unit.of(word).filter(unit -> !owner || unit.compareTo(Unit.SAMPLES) < 0);
  }

  private static Quantity quantity(Set<Quantity> named, Unit unit, List<String> words) {
    if (named.contains(Quantity.OTHER)) {
      return Quantity.OTHER;
    }
    if (named.contains(Quantity.CONFIDENCE) || named.contains(Quantity.VOICING)) {
      return named.contains(Quantity.CONFIDENCE) ? Quantity.CONFIDENCE : Quantity.VOICING;
    }
    if (named.contains(Quantity.START)
        || named.contains(Quantity.END)
        || named.contains(Quantity.DURATION)) {
      named.remove(Quantity.TIME);
    }
    List<Quantity> times = named.stream().filter(Quantity::isTime).toList();
    boolean pitch = unit.isOfPitch() || named.stream().anyMatch(Quantity::isPitch);
    boolean time = unit.isOfTime() || !times.isEmpty();
    if ((pitch && time) || times.size() > 1) {
      return Quantity.OTHER;
    }
    if (pitch) {
      return named.contains(Quantity.FREQUENCY) ? Quantity.FREQUENCY : Quantity.PITCH;
    }
    if (!times.isEmpty()) {
      return times.get(0);
    }
    if (time) {
      return named.contains(Quantity.ROW_NUMBER) ? Quantity.ROW_NUMBER : Quantity.TIME;
    }
    return words.isEmpty() ? Quantity.UNKNOWN : named.stream().findFirst().orElse(Quantity.UNKNOWN);
  }

  boolean mentions(Quantity wanted) {
    return Stream.of(words.split(" ")).anyMatch(word -> Quantity.of(word) == wanted);
  }

  /** Whether it is only a unit, as in the second row of a header. */
  boolean isUnit() {
    return Unit.of(words).isPresent();
  }
}
