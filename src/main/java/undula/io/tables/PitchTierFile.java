package undula.io.tables;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import undula.io.files.BadFile;
import undula.io.files.Decimals;

/** Reads a Praat PitchTier in the long or short text form, or the spreadsheet form. */
final class PitchTierFile {
  private static final Pattern HEADER =
      Pattern.compile(
          "\\W*(?:File type\\W+)?ooTextFile(?: short)?\\W+(?:Object class\\W+)?(\\w+)[^\\n]*\\n");
  private static final Pattern INDEX_OR_REMARK = Pattern.compile("\\[\\d*]|![^\\n]*");
  private static final Pattern POINTED = Pattern.compile("-?\\d+(?:\\.\\d+)?(?:[eE][-+]?\\d+)?");
  private static final Pattern COMMA = Pattern.compile("-?\\d+(?:,\\d+)?(?:[eE][-+]?\\d+)?");

  private PitchTierFile() {}

  static boolean isPraats(String text) {
    return HEADER.matcher(text).lookingAt();
  }

  /**
   * Its points, as a table of times and Hz. All forms are the same numbers, with or without words
   * between.
   */
  static NumberTable table(Path file, String text) throws BadFile {
    Matcher header = HEADER.matcher(text);
    String kind = header.lookingAt() ? header.group(1) : "";
    if (!kind.equals("PitchTier")) {
      throw new BadFile(
          file,
          kind.equals("Pitch")
              ? "a Pitch object of Praat; in Praat, use 'Convert > Down to PitchTier', and save that"
              : "a " + kind + " of Praat, which holds no pitch; a PitchTier does");
    }
    List<String> lines =
        INDEX_OR_REMARK.matcher(text.substring(header.end())).replaceAll("").lines().toList();
    Pattern number = text.indexOf('.', header.end()) >= 0 ? POINTED : COMMA;
    int firstLine = (int) header.group().lines().count() + 1;
    List<String> numbers = new ArrayList<>();
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      for (Matcher found = number.matcher(lines.get(i)); found.find(); ) {
        numbers.add(found.group());
        // The start, the end and the number of points come first.
        if (numbers.size() > 3 && numbers.size() % 2 == 1) {
          rows.add(Row.of(firstLine + i, numbers.subList(numbers.size() - 2, numbers.size())));
        }
      }
    }
    if (numbers.size() < 3 || numbers.size() != 3 + 2 * Decimals.parse(numbers.get(2))) {
      throw new BadFile(
          file,
          "the PitchTier does not hold as many points as it says; it is damaged or cut short");
    }
    return new NumberTable(
        file, List.of(ColumnName.of("time (s)"), ColumnName.of("value (Hz)")), rows, false);
  }
}
