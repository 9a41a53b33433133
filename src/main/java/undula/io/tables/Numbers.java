package undula.io.tables;

import com.ibm.icu.text.DecimalFormat;
import com.ibm.icu.text.DecimalFormatSymbols;
import com.ibm.icu.util.ULocale;
import java.text.ParsePosition;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import undula.io.files.Decimals;

/** Numbers in users' tables: with a decimal point or comma, and marks between thousands. */
public final class Numbers {
  private static final Pattern AMBIGUOUS = Pattern.compile("[-+−]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern SHAPE =
      Pattern.compile("(?U)\\+?([-−]?[.,．]?\\d[-+\\d.,．'’ eE]*)(?<!,)");
  private static final Pattern OTHER_GROUPING = Pattern.compile("['’ ]");

  private Numbers() {}

  /** Apart, so that ICU is loaded only for a number that is not plain. */
  private static final class Formats {
    static final DecimalFormat POINT = strict(ULocale.ROOT);
    static final DecimalFormat COMMA = strict(ULocale.GERMAN);

    private static DecimalFormat strict(ULocale locale) {
      DecimalFormat format =
          new DecimalFormat("#,##0.###", DecimalFormatSymbols.getInstance(locale));
      format.setParseStrict(true);
      return format;
    }
  }

  /** NaN for what is no number. An {@linkplain #isAmbiguous ambiguous} one has three decimals. */
  public static double parse(String cell) {
    double plain = cell.endsWith(",") ? Double.NaN : Decimals.parse(cell);
    return Double.isNaN(plain) ? parse(cell, decimalMark(cell)) : plain;
  }

  /** The same with a known decimal mark. */
  public static synchronized double parse(String cell, char decimalMark) {
    Matcher shape = SHAPE.matcher(cell);
    if (!shape.matches()) {
      return Double.NaN;
    }
    String text = OTHER_GROUPING.matcher(shape.group(1)).replaceAll(decimalMark == '.' ? "," : ".");
    ParsePosition end = new ParsePosition(0);
    Number number = (decimalMark == '.' ? Formats.POINT : Formats.COMMA).parse(text, end);
    return number != null
            && end.getIndex() == text.length()
            && Double.isFinite(number.doubleValue())
        ? number.doubleValue()
        : Double.NaN;
  }

  /** The last mark, unless it comes twice. */
  private static char decimalMark(String cell) {
    char last = cell.lastIndexOf(',') > cell.lastIndexOf('.') ? ',' : '.';
    return cell.indexOf(last) == cell.lastIndexOf(last) ? last : last == '.' ? ',' : '.';
  }

  /** Whether its one mark may be a decimal mark or stand between thousands, as in 1,250. */
  public static boolean isAmbiguous(String cell) {
    return AMBIGUOUS.matcher(cell).matches();
  }

  /** The decimal marks that some cells show beyond doubt. */
  public static Set<Character> decimalMarks(Stream<String> cells) {
    Set<Character> marks = new HashSet<>();
    cells
        .filter(
            cell ->
                (cell.contains(".") || cell.contains(",")) && !marks.contains(decimalMark(cell)))
        .filter(cell -> !isAmbiguous(cell) && Double.isFinite(parse(cell)))
        .forEach(cell -> marks.add(decimalMark(cell)));
    return marks;
  }
}
