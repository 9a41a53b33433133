package undula.study.compare;

import com.ibm.icu.text.DateFormatSymbols;
import com.ibm.icu.util.ULocale;
import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Year;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** The dates that a cell of a user's table may mean. */
final class Dates {
  private static final Pattern TIME_OF_DAY =
      Pattern.compile("(?<=\\d)(t|,? +)\\d{1,2}:\\d\\d[\\d:.]*( ?[ap]m)?( ?(z|utc|[-+][\\d:]+))?$");
  private static final Pattern FILLER =
      Pattern.compile(
          "^(mon|tue|wed|thu|fri|sat|sun)[a-z]*|(?<=\\d)(st|nd|rd|th|er)\\b|\\b(of|de)\\b|г\\.?$");
  private static final Pattern BETWEEN_FIELDS = Pattern.compile("[\\p{Pd} ,./'年月日]+");
  private static final Pattern WORD = Pattern.compile("\\p{L}+");
  private static final Pattern SHORT_YEAR =
      Pattern.compile("\\d{1,2} m?\\d{1,2} \\d\\d|m\\d+ \\d\\d");
  // Of fields between spaces, where a month's name has become m1 to m12.
  private static final List<DateTimeFormatter> UNAMBIGUOUS =
      Stream.of(
              "uuuu ['m']M d",
              "uuuuMMdd",
              "d 'm'M uuuu",
              "'m'M d uuuu",
              "uuuu ['m']M",
              "['m']M uuuu",
              "uuuu")
          .map(Dates::strict)
          .toList();
  private static final DateTimeFormatter DAY_FIRST = strict("d M uuuu");
  private static final DateTimeFormatter MONTH_FIRST = strict("M d uuuu");
  private static final Pattern WEEK = Pattern.compile("(\\d{4}) ?w(\\d\\d)");
  private static final Map<String, Integer> MONTHS = months();

  private Dates() {}

  private static DateTimeFormatter strict(String pattern) {
    return DateTimeFormatter.ofPattern(pattern, Locale.ROOT)
        .withResolverStyle(ResolverStyle.STRICT);
  }

  private static Map<String, Integer> months() {
    // Excel's own abbreviation in German.
    Map<String, Integer> months = new HashMap<>(Map.of("mrz", 3));
    List<String[]> names = new ArrayList<>();
    names.add("i ii iii iv v vi vii viii ix x xi xii".split(" ", -1));
    for (String language :
        List.of("en", "en_GB", "de", "fr", "it", "es", "pt", "nl", "cs", "pl", "ru")) {
      DateFormatSymbols symbols = new DateFormatSymbols(new ULocale(language));
      for (int context : List.of(DateFormatSymbols.FORMAT, DateFormatSymbols.STANDALONE)) {
        names.add(symbols.getMonths(context, DateFormatSymbols.WIDE));
        names.add(symbols.getMonths(context, DateFormatSymbols.ABBREVIATED));
      }
    }
    for (String[] year : names) {
      for (int month = 0; month < year.length; month++) {
        months.putIfAbsent(folded(year[month]).replace(".", ""), month + 1);
      }
    }
    return months;
  }

  private static String folded(String text) {
    return StringUtils.stripAccents(Normalizer.normalize(text, Normalizer.Form.NFKC))
        .toLowerCase(Locale.ROOT);
  }

  private static String fields(String cell) {
    String text =
        FILLER.matcher(TIME_OF_DAY.matcher(folded(cell)).replaceFirst("")).replaceAll(" ");
    return WORD.matcher(BETWEEN_FIELDS.matcher(text).replaceAll(" ").strip())
        .replaceAll(
            word -> MONTHS.containsKey(word.group()) ? "m" + MONTHS.get(word.group()) : "$0");
  }

  /** The day, week, month or year of a cell that can be read in one way only. */
  static Optional<Position> unambiguous(String cell) {
    String fields = fields(cell);
    Matcher week = WEEK.matcher(fields);
    if (week.matches()) {
      String name = week.group(1) + "-W" + week.group(2);
      return parsed(name + "-4", DateTimeFormatter.ISO_WEEK_DATE)
          .map(thursday -> new Position(thursday.value(), name));
    }
    return UNAMBIGUOUS.stream().flatMap(format -> parsed(fields, format).stream()).findFirst();
  }

  static Optional<Position> dayFirst(String cell) {
    return parsed(fields(cell), DAY_FIRST);
  }

  static Optional<Position> monthFirst(String cell) {
    return parsed(fields(cell), MONTH_FIRST);
  }

  static boolean lacksCentury(String cell) {
    return SHORT_YEAR.matcher(fields(cell)).matches();
  }

  /** Whether it is written as a date, though it may lack its century or be ambiguous. */
  static boolean isDate(String cell) {
    return lacksCentury(cell)
        || unambiguous(cell).or(() -> dayFirst(cell)).or(() -> monthFirst(cell)).isPresent();
  }

  private static Optional<Position> parsed(String fields, DateTimeFormatter format) {
    try {
      TemporalAccessor date = format.parse(fields);
      if (date.isSupported(ChronoField.EPOCH_DAY)) {
        return Optional.of(middle(LocalDate.from(date), 1, LocalDate.from(date)));
      }
      if (date.isSupported(ChronoField.MONTH_OF_YEAR)) {
        YearMonth month = YearMonth.from(date);
        return Optional.of(middle(month.atDay(1), month.lengthOfMonth(), month));
      }
      Year year = Year.from(date);
      return Optional.of(middle(year.atDay(1), year.length(), year));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  private static Position middle(LocalDate first, int days, Temporal span) {
    return new Position(first.toEpochDay() + (days - 1) / 2.0, span.toString());
  }
}
