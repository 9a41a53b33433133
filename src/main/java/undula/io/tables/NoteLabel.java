package undula.io.tables;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import undula.io.files.Decimals;
import undula.music.GivenNote;
import undula.music.VerdictOverride;

/**
 * What a note's label says. Undula writes such as "2 Viola: A4 5.8 Hz ±24 c (forced yes)", and a
 * user may type into that or over it.
 *
 * @param semitones of the note that it names, above A4
 * @param kept the override that Undula wrote into it
 * @param typed the words of an override that stand elsewhere in it
 * @param undulas whether it has more of Undula's form than a name, which anyone may write
 * @param isOfPassage whether it has Undula's figures, but no note's name
 * @param prose whether it has other words, such as lyrics
 */
record NoteLabel(
    OptionalInt part,
    OptionalDouble semitones,
    Optional<VerdictOverride> kept,
    Set<VerdictOverride> typed,
    boolean undulas,
    boolean isOfPassage,
    boolean prose) {

  private static final String NAME = "([A-G])([#♯b♭]?)(-?\\d)";
  private static final String ALONE = "(?<![\\p{L}\\d'’-])(?:%s)(?![\\p{L}\\d'’-])";
  private static final String WORDS = "(?i:yes|no(?!\\.\\s*\\d| \\d+$)|skip(?:ped)?)";
  private static final Pattern WORD = Pattern.compile(ALONE.formatted(WORDS));
  private static final Pattern NAMED = Pattern.compile(ALONE.formatted(NAME + "|note"));
  private static final Pattern ONLY_NAME = Pattern.compile(NAME);
  // A part's name may hold anything, such as "Voice 1 (no score)".
  private static final Pattern PREFIX =
      Pattern.compile(
          "(%1$s\\W+)?(?:(?:Part |Voice )?(\\d{1,2})(?: .*)?|(?!%1$s: ).+): (?=(?:%1$s\\W+)?(?:%2$s|note)\\b|%1$s\\W*$)"
              .formatted(WORDS, NAME));
  // The sign may have been lost to another encoding.
  private static final Pattern FIGURES = Pattern.compile("\\d\\.\\d Hz(?: \\D{1,2}\\d+ c\\b)?");
  private static final Pattern REMARK =
      Pattern.compile(
          "\\((?:doubtful|cannot tell|trill|tremolo|forced (?:vibrato|straight)|(?:forced )?(skipped)|forced (%s))\\)"
              .formatted(WORDS));
  // Sonic Visualiser's own labels, and what goes with "yes" and "no".
  private static final Pattern NEUTRAL = Pattern.compile("(?i)New (Point|Region)|vibrato");
  private static final Pattern LETTER = Pattern.compile("\\p{L}");
  private static final int LONGEST = 500;

  static NoteLabel of(String label) {
    String text = label.substring(0, Math.min(label.length(), LONGEST)).strip();
    Matcher prefix = PREFIX.matcher(text);
    OptionalInt part = OptionalInt.empty();
    if (prefix.lookingAt()) {
      part = part(prefix.group(2));
      text = (prefix.group(1) == null ? "" : prefix.group(1)) + text.substring(prefix.end());
    }
    Matcher name = NAMED.matcher(text);
    boolean named = name.find();
    Matcher remark = REMARK.matcher(text);
    boolean remarked = remark.find();
    String ruling = !remarked ? null : remark.group(1) != null ? remark.group(1) : remark.group(2);
    boolean figures = FIGURES.matcher(text).find();
    String rest = remark.replaceAll(" ");
    Set<VerdictOverride> typed = EnumSet.noneOf(VerdictOverride.class);
    WORD.matcher(rest).results().forEach(word -> override(word.group()).ifPresent(typed::add));
    for (Pattern known : new Pattern[] {WORD, NAMED, FIGURES, NEUTRAL}) {
      rest = known.matcher(rest).replaceAll(" ");
    }
    return new NoteLabel(
        part,
        named ? semitones(name.group()) : OptionalDouble.empty(),
        Optional.ofNullable(ruling).flatMap(NoteLabel::override),
        typed,
        named && (remarked || figures),
        !named && figures,
        LETTER.matcher(rest).find());
  }

  /** Empty unless the text is a part's number. */
  static OptionalInt part(@Nullable String text) {
    double number = text == null ? Double.NaN : Decimals.parse(text);
    return number >= 1 && number <= GivenNote.MOST_PARTS && number % 1 == 0
        ? OptionalInt.of((int) number)
        : OptionalInt.empty();
  }

  /** Empty unless the text is the word of an override. */
  static Optional<VerdictOverride> override(String word) {
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "yes" -> Optional.of(VerdictOverride.YES);
      case "no" -> Optional.of(VerdictOverride.NO);
      case "skip", "skipped" -> Optional.of(VerdictOverride.SKIP);
      default -> Optional.empty();
    };
  }

  /** Above A4. Empty unless the text is a name such as F#4 or Bb3. */
  static OptionalDouble semitones(String text) {
    Matcher name = ONLY_NAME.matcher(text);
    if (!name.matches()) {
      return OptionalDouble.empty();
    }
    int accidental = name.group(2).isEmpty() ? 0 : "#♯".contains(name.group(2)) ? 1 : -1;
    int octaves = Integer.parseInt(name.group(3)) - 4;
    return OptionalDouble.of("C D EF G A B".indexOf(name.group(1)) - 9 + accidental + 12 * octaves);
  }

  /** Whether it holds no more than a note's name and figures. */
  boolean isOfNote() {
    return undulas || (semitones.isPresent() && !prose);
  }
}
