package undula.compare;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import undula.media.Decimals;

/**
 * Reads a column of numbers, with a decimal point or comma and marks between thousands. They may
 * have words around them, such as "week 3", if all have the same.
 */
final class NumberColumn {
  private static final Pattern CELL =
      Pattern.compile(
          "(\\D*?)((?:(?<!\\p{L})[-+])?[.,]?\\d(?:[\\d.,' ]*\\d)?(?:e[-+]?\\d{1,2})?)(\\D*)");
  private static final Pattern GROUPED =
      Pattern.compile("[-+]?[1-9]\\d{0,2}([.,' ])\\d{3}(\\1\\d{3})*");
  private static final Pattern AMBIGUOUS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

  private final String usualWords;
  // Those that some cell shows to be decimal marks.
  private final Set<Character> decimalMarks = new HashSet<>();

  NumberColumn(List<String> cells) {
    Map<String, Integer> counts = new TreeMap<>();
    for (String cell : cells) {
      Matcher parts = CELL.matcher(plain(cell));
      if (parts.matches()) {
        counts.merge(words(parts), 1, Integer::sum);
        decimalMark(parts.group(2)).ifPresent(decimalMarks::add);
      }
    }
    usualWords =
        counts.entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse("");
  }

  private static String words(Matcher parts) {
    return (parts.group(1) + parts.group(3)).strip().replaceFirst("(?<=\\p{L})s$", "");
  }

  /** Empty if this number does not tell. */
  private static Optional<Character> decimalMark(String digits) {
    int last = Math.max(digits.lastIndexOf('.'), digits.lastIndexOf(','));
    if (last < 0 || AMBIGUOUS.matcher(digits).matches()) {
      return Optional.empty();
    }
    char mark = digits.charAt(last);
    return Optional.of(GROUPED.matcher(digits).matches() ? (mark == '.' ? ',' : '.') : mark);
  }

  /**
   * Reads one of the cells.
   *
   * @throws IllegalArgumentException with the cause, to follow the cell's text
   */
  Position read(String cell) {
    Matcher parts = CELL.matcher(plain(cell));
    if (!parts.matches() || !(words(parts).isEmpty() || words(parts).equals(usualWords))) {
      throw unreadable();
    }
    String digits = parts.group(2);
    if (AMBIGUOUS.matcher(digits).matches() && decimalMarks.size() != 1) {
      throw new IllegalArgumentException(
          "may have three decimals or a mark between thousands, and no other cell tells which;"
              + " write it without the mark, or with a fourth decimal");
    }
    char mark = decimalMark(digits).or(() -> decimalMarks.stream().findFirst()).orElse('.');
    int point = digits.indexOf(mark) < 0 ? digits.length() : digits.indexOf(mark);
    String whole = digits.substring(0, point);
    if (GROUPED.matcher(whole).matches()) {
      whole = whole.replaceAll("[.,' ]", "");
    }
    double value = Decimals.parse(whole + digits.substring(point));
    if (Double.isNaN(value)) {
      throw unreadable();
    }
    return new Position(value, BigDecimal.valueOf(value).stripTrailingZeros().toPlainString());
  }

  private static IllegalArgumentException unreadable() {
    return new IllegalArgumentException("is neither a date nor a number");
  }

  private static String plain(String cell) {
    return Normalizer.normalize(cell, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[−–]", "-")
        .replace('’', '\'')
        .replaceFirst("^'", "")
        .replaceFirst("(?<=\\d)(st|nd|rd|th|\\.)(?= |$)", "")
        .replaceFirst("(?<=\\p{L})\\.(?=\\d)", ". ");
  }
}
