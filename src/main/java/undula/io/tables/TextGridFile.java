package undula.io.tables;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import undula.io.files.BadFile;
import undula.io.files.InputLimits;
import undula.music.GivenNote;
import undula.music.Interval;

/** Reads notes from a Praat TextGrid in the long or the short text form. */
final class TextGridFile {
  // Both forms are the same quoted texts and numbers, and the long one adds words between them.
  private static final Pattern VALUE =
      Pattern.compile("\"((?:[^\"]++|\"\")*+)\"|(?<![^\\s=])([-+]?[\\d.][^\\s\"]*+)|![^\\n]*+");
  private static final Pattern HEADER =
      Pattern.compile("\\s*(File type\\s*=\\s*)?\"(ooTextFile|Praat chronological)");
  // As Undula names them: after the part, and with a plus for each further note of a chord.
  private static final Pattern NOTES = Pattern.compile("(?i)(?:(\\d+)(?: .*)?: )?notes?(\\+*)");

  private final Path file;
  private final String text;
  private final Matcher values;

  private record Labelled(Interval time, String label) {}

  private record Tier(String name, List<Labelled> labelled) {}

  private TextGridFile(Path file, String text) {
    this.file = file;
    this.text = text;
    values = VALUE.matcher(text);
  }

  static boolean isPraats(String text) {
    return HEADER.matcher(text).lookingAt();
  }

  /**
   * Adds the labelled intervals of the tier called "notes", or of each part's, or else of the only
   * tier with any.
   */
  static void addNotes(Path file, String text, NoteList list) throws BadFile {
    List<Tier> tiers =
        new TextGridFile(file, text)
            .tiers().stream().filter(tier -> !tier.labelled.isEmpty()).toList();
    List<Tier> named = tiers.stream().filter(tier -> NOTES.matcher(tier.name).matches()).toList();
    List<Tier> plain = named.stream().filter(tier -> part(tier).isEmpty()).toList();
    List<Tier> fitting = named.isEmpty() ? tiers : plain.isEmpty() ? named : plain;
    if (fitting.isEmpty()) {
      throw new BadFile(file, "no interval has a label, and those without are rests");
    }
    long kinds =
        named.isEmpty()
            ? 1
            : fitting.stream()
                .map(tier -> part(tier) + NOTES.matcher(tier.name).replaceFirst("$2"))
                .distinct()
                .count();
    if (fitting.size() > kinds) {
      String names = fitting.stream().map(Tier::name).collect(Collectors.joining("', '", "'", "'"));
      throw new BadFile(
          file, "the notes could be any of the tiers " + names + "; call just one of them 'notes'");
    }
    for (Tier tier : fitting) {
      for (Labelled each : tier.labelled) {
        list.add(
            new GivenNote(each.time, part(tier), OptionalDouble.empty(), Optional.empty()),
            each.label);
      }
    }
  }

  private static OptionalInt part(Tier tier) {
    Matcher name = NOTES.matcher(tier.name);
    return NoteLabel.part(name.matches() ? name.group(1) : null);
  }

  private List<Tier> tiers() throws BadFile {
    if (!words().startsWith("ooTextFile") || !words().equals("TextGrid")) {
      throw new BadFile(file, "Praat's, but not a TextGrid from 'Save as text file'");
    }
    span();
    List<Tier> tiers = new ArrayList<>();
    for (double left = text.contains("<exists>") ? number() : 0; left > 0; left--) {
      boolean points = words().equals("TextTier");
      Tier tier = new Tier(words().strip(), new ArrayList<>());
      span();
      for (double items = number(); items > 0; items--) {
        double startS = number();
        double endS = points ? startS : number();
        String label = words();
        if (!label.isBlank() && !points) {
          tier.labelled.add(new Labelled(note(startS, endS), label));
        }
      }
      tiers.add(tier);
    }
    return tiers;
  }

  private void span() throws BadFile {
    number();
    number();
  }

  private Interval note(double startS, double endS) throws BadFile {
    if (startS < 0 || endS <= startS || endS > InputLimits.LONGEST_S) {
      throw fault(
          "an interval must end after it starts, between 0 and "
              + InputLimits.LONGEST_HOURS
              + " hours");
    }
    return new Interval(startS, endS);
  }

  private String words() throws BadFile {
    return next(1, "a text in quotes").replace("\"\"", "\"");
  }

  private double number() throws BadFile {
    String word = next(2, "a number");
    double number = NumberTable.parse(word);
    if (!Double.isFinite(number)) {
      throw fault("a number is needed");
    }
    return number;
  }

  private String next(int group, String kind) throws BadFile {
    do {
      if (!values.find()) {
        throw new BadFile(file, "the TextGrid is cut short");
      }
    } while (text.charAt(values.start()) == '!');
    String value = values.group(group);
    if (value == null) {
      throw fault(kind + " is needed");
    }
    return value;
  }

  private BadFile fault(String cause) {
    return new BadFile(
        file, "line " + text.substring(0, values.end()).lines().count() + ": " + cause);
  }
}
