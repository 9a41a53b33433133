package undula.study.compare;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import undula.io.tables.Numbers;

/** Reads the cells of a column of dates or numbers. The whole column decides an ambiguous cell. */
final class OrderColumn {
  // A number may have words around it, such as "week 3" or "1930s".
  private static final Pattern WORDED_NUMBER =
      Pattern.compile(
          "'?(\\D*?)((?:(?<!\\p{L})[-+−])?(?:(?<!\\p{L})[.,])?\\d(?:[\\d.,'’ ]*\\d)?(?:e[-+]?\\d{1,2})?)(?:st|nd|rd|th|\\.)?(\\D*?)s?");

  private final boolean dates;
  // A cell that can be read only in this order.
  private final Optional<String> dayFirst;
  private final Optional<String> monthFirst;
  private final Set<Character> decimalMarks;
  private final String usualWords;

  OrderColumn(List<String> cells) {
    List<String> dated = cells.stream().filter(Dates::isDate).toList();
    // Years alone are numbers, and 2.1931 is a month only among other dates.
    dates =
        dated.stream()
                .anyMatch(cell -> Double.isNaN(Numbers.parse(cell)) && !cell.matches("'?\\d+\\.?"))
            || (dated.size() == cells.size()
                && dated.stream().anyMatch(cell -> cell.length() > 5 && !cell.endsWith(".0")));
    List<String> telling =
        dated.stream()
            .filter(cell -> Dates.dayFirst(cell).isPresent() != Dates.monthFirst(cell).isPresent())
            .toList();
    dayFirst = telling.stream().filter(cell -> Dates.dayFirst(cell).isPresent()).findFirst();
    monthFirst = telling.stream().filter(cell -> Dates.monthFirst(cell).isPresent()).findFirst();
    List<Matcher> numbers =
        cells.stream().map(OrderColumn::worded).filter(Matcher::matches).toList();
    decimalMarks = Numbers.decimalMarks(numbers.stream().map(number -> number.group(2)));
    Map<String, Integer> counts = new TreeMap<>();
    numbers.forEach(number -> counts.merge(words(number), 1, Integer::sum));
    usualWords =
        counts.isEmpty()
            ? ""
            : Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  boolean holdsDates() {
    return dates;
  }

  /**
   * Reads one of the cells.
   *
   * @throws IllegalArgumentException with the cause, to follow the cell's text
   */
  Position read(String cell) {
    return dates ? date(cell) : number(cell);
  }

  private Position date(String cell) {
    if (Dates.lacksCentury(cell)) {
      throw new IllegalArgumentException("lacks its century; write years with four digits");
    }
    Optional<Position> day = Dates.dayFirst(cell);
    Optional<Position> month = Dates.monthFirst(cell);
    if (day.isEmpty() || month.isEmpty() || day.equals(month)) {
      return day.or(() -> month)
          .or(() -> Dates.unambiguous(cell))
          .orElseThrow(
              () ->
                  new IllegalArgumentException(
                      cell.matches("\\d+(\\W+\\d+){2}")
                          ? "is no date of the calendar"
                          : "is no date such as 1931-02-03 or 1931"));
    }
    boolean both = dayFirst.isPresent() && monthFirst.isPresent();
    // Those who write dates with points put the day first.
    if (both || (dayFirst.isEmpty() && monthFirst.isEmpty() && !cell.matches("\\d+ ?\\..*"))) {
      throw new IllegalArgumentException(
          "may be %s or %s, %s; write dates as year-month-day"
              .formatted(
                  day.get().text(),
                  month.get().text(),
                  both
                      ? "as the column has both " + dayFirst.get() + " and " + monthFirst.get()
                      : "and no other cell tells whether the day comes first"));
    }
    return monthFirst.isPresent() ? month.get() : day.get();
  }

  private Position number(String cell) {
    Matcher number = worded(cell);
    boolean plain =
        number.matches() && (words(number).isEmpty() || words(number).equals(usualWords));
    String digits = plain ? number.group(2) : "";
    boolean ambiguous = Numbers.isAmbiguous(digits);
    if (ambiguous && decimalMarks.size() != 1) {
      throw new IllegalArgumentException(
          "may have three decimals or a mark between thousands, and no other cell tells which;"
              + " write it without the mark, or with a fourth decimal");
    }
    double value =
        ambiguous ? Numbers.parse(digits, decimalMarks.iterator().next()) : Numbers.parse(digits);
    if (Double.isNaN(value)) {
      throw new IllegalArgumentException("is neither a date nor a number");
    }
    return new Position(value, BigDecimal.valueOf(value).stripTrailingZeros().toPlainString());
  }

  private static Matcher worded(String cell) {
    return WORDED_NUMBER.matcher(
        Normalizer.normalize(cell, Normalizer.Form.NFKC)
            .toLowerCase(Locale.ROOT)
            .replace('–', '-'));
  }

  private static String words(Matcher number) {
    return (number.group(1) + number.group(3)).strip();
  }
}
