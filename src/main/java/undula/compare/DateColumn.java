package undula.compare;

import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Year;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a column of dates as spreadsheets save them and people type them. */
final class DateColumn {
  // In English, German, French, Italian, Spanish, Portuguese, Dutch, Czech, Russian and Roman.
  private static final List<Pattern> MONTHS =
      Stream.of(
              "(jan|gen|ene|led|янв).*|i",
              "(feb|fev|uno|фев).*|ii",
              "(mar|maer|maa|mrt|mrz|bre|мар).*|iii",
              "(apr|avr|abr|dub|апр).*|iv",
              "(may|mai|mag|mei|kve|маи|мая).*|v",
              "(jun|juin|giu|июн).*|cerven|cervna|vi",
              "(jul|juil|lug|cervenc|cervenec|июл).*|vii",
              "(aug|aou|ago|srp|авг).*|viii",
              "(sep|set|zar|сен).*|ix",
              "(oct|okt|ott|out|rij|окт).*|x",
              "(nov|lis|ноя).*|xi",
              "(dec|dez|dic|pro|дек).*|xii")
          .map(Pattern::compile)
          .toList();
  private static final Pattern TIME_OF_DAY =
      Pattern.compile("(?<=\\d)(t|,? +)\\d{1,2}:\\d\\d[\\d:.]*( ?[ap]m)?( ?(z|utc|[-+][\\d:]+))?$");
  private static final Pattern FILLER =
      Pattern.compile(
          "^(mon|tue|wed|thu|fri|sat|sun)[a-z]*|(?<=\\d)(st|nd|rd|th|er)\\b|\\b(of|de)\\b|г\\.?$|[年月日]");
  private static final Pattern FIELD = Pattern.compile("\\d+|\\p{L}+");
  private static final Pattern DATE_LETTERS = Pattern.compile("[\\p{L}\\d ,./-]+");
  private static final Pattern YEAR = Pattern.compile("[12]\\d{3}");
  private static final Pattern WEEK = Pattern.compile("([12]\\d{3})-?w(\\d\\d)");
  private static final Pattern COMPACT = Pattern.compile("^([12]\\d{3})(\\d\\d)(\\d\\d)$");
  private static final Pattern YEAR_LAST =
      Pattern.compile("(\\d{1,2}) ?([-./]) ?(\\d{1,2}) ?[-./] ?([12]\\d{3})\\.?");
  private static final Pattern SHORT_YEAR =
      Pattern.compile("\\d{1,2}[-./ ]+(\\d{1,2}|\\p{L}+)[-./ ]+\\d\\d|\\p{L}{3}-\\d\\d");

  // A cell that can be read only in this order.
  private final Optional<String> dayFirst;
  private final Optional<String> monthFirst;

  DateColumn(List<String> cells) {
    dayFirst = cells.stream().filter(cell -> exceedsMonths(cell, 1)).findFirst();
    monthFirst = cells.stream().filter(cell -> exceedsMonths(cell, 3)).findFirst();
  }

  private static boolean exceedsMonths(String cell, int group) {
    Matcher date = YEAR_LAST.matcher(plain(cell));
    return date.matches()
        && Integer.parseInt(date.group(group)) > 12
        && Integer.parseInt(date.group(4 - group)) <= 12;
  }

  /** Whether a cell is written as a date, though it may lack its century or be ambiguous. */
  static boolean isDate(String cell) {
    String text = plain(cell);
    try {
      return YEAR_LAST.matcher(text).matches()
          || SHORT_YEAR.matcher(text).matches()
          || unambiguous(text).isPresent();
    } catch (DateTimeException e) {
      return false;
    }
  }

  /**
   * Reads one of the cells.
   *
   * @throws IllegalArgumentException with the cause, to follow the cell's text
   */
  Position read(String cell) {
    String text = plain(cell);
    if (SHORT_YEAR.matcher(text).matches()) {
      throw new IllegalArgumentException("lacks its century; write years with four digits");
    }
    try {
      Matcher date = YEAR_LAST.matcher(text);
      return (date.matches() ? Optional.of(yearLast(date)) : unambiguous(text))
          .orElseThrow(() -> new IllegalArgumentException("is no date such as 1931-02-03 or 1931"));
    } catch (DateTimeException e) {
      throw new IllegalArgumentException("is no date of the calendar", e);
    }
  }

  private Position yearLast(Matcher date) {
    int first = Integer.parseInt(date.group(1));
    int second = Integer.parseInt(date.group(3));
    int year = Integer.parseInt(date.group(4));
    if (first > 12 || second > 12 || first == second) {
      return day(LocalDate.of(year, Math.min(first, second), Math.max(first, second)));
    }
    // Those who write dates with points put the day first.
    boolean decided = dayFirst.isPresent() || monthFirst.isPresent() || date.group(2).equals(".");
    boolean both = dayFirst.isPresent() && monthFirst.isPresent();
    if (both || !decided) {
      throw new IllegalArgumentException(
          "may be %s or %s, %s; write dates as year-month-day"
              .formatted(
                  LocalDate.of(year, second, first),
                  LocalDate.of(year, first, second),
                  both
                      ? "as the column has both " + dayFirst.get() + " and " + monthFirst.get()
                      : "and no other cell tells whether the day comes first"));
    }
    return day(
        monthFirst.isPresent()
            ? LocalDate.of(year, first, second)
            : LocalDate.of(year, second, first));
  }

  private static Optional<Position> unambiguous(String text) {
    Matcher week = WEEK.matcher(text);
    if (week.matches()) {
      LocalDate thursday =
          LocalDate.parse(
              week.group(1) + "-W" + week.group(2) + "-4", DateTimeFormatter.ISO_WEEK_DATE);
      return Optional.of(new Position(thursday.toEpochDay(), week.group(1) + "-W" + week.group(2)));
    }
    List<String> fields = FIELD.matcher(text).results().map(MatchResult::group).toList();
    List<String> rest = new ArrayList<>(fields);
    Optional<String> year = fields.stream().filter(YEAR.asMatchPredicate()).findFirst();
    if (year.isEmpty() || fields.size() > 3 || !DATE_LETTERS.matcher(text).matches()) {
      return Optional.empty();
    }
    rest.remove(year.get());
    if (rest.isEmpty()) {
      Year whole = Year.parse(year.get());
      return Optional.of(middle(whole.atDay(1), whole.length(), whole));
    }
    Optional<String> word = rest.stream().filter(field -> !isSmallNumber(field)).findFirst();
    if (word.isEmpty() && rest.size() == 2 && fields.indexOf(year.get()) > 0) {
      return Optional.empty();
    }
    String named = word.orElse(rest.get(0));
    rest.remove(named);
    int number = word.isPresent() ? month(named) : Integer.parseInt(named);
    if (number == 0 || !rest.stream().allMatch(DateColumn::isSmallNumber)) {
      return Optional.empty();
    }
    YearMonth month = Year.parse(year.get()).atMonth(number);
    return Optional.of(
        rest.isEmpty()
            ? middle(month.atDay(1), month.lengthOfMonth(), month)
            : day(month.atDay(Integer.parseInt(rest.get(0)))));
  }

  private static boolean isSmallNumber(String field) {
    return field.matches("\\d{1,2}");
  }

  /** From 1, and 0 for a word that names none. */
  private static int month(String word) {
    return 1
        + IntStream.range(0, MONTHS.size())
            .filter(i -> MONTHS.get(i).matcher(word).matches())
            .findFirst()
            .orElse(-1);
  }

  private static Position day(LocalDate date) {
    return middle(date, 1, date);
  }

  private static Position middle(LocalDate first, int days, Temporal span) {
    return new Position(first.toEpochDay() + (days - 1) / 2.0, span.toString());
  }

  private static String plain(String cell) {
    String text =
        Normalizer.normalize(cell, Normalizer.Form.NFKD)
            .replaceAll("\\p{M}|^'", "")
            .replaceAll("\\p{Pd}", "-")
            .toLowerCase(Locale.ROOT);
    text = FILLER.matcher(TIME_OF_DAY.matcher(text).replaceFirst("")).replaceAll(" ");
    return COMPACT.matcher(text.replaceFirst("^[ ,.]+", "").strip()).replaceFirst("$1-$2-$3");
  }
}
