package undula.io.files;

import java.util.regex.Pattern;

/** Numbers as they are written everywhere: with a point, whatever the locale. */
public final class Decimals {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d{1,3})?");
  private static final long[] POWERS = {1, 10, 100, 1000, 10_000, 100_000, 1_000_000};

  private Decimals() {}

  /** Reads a number with a decimal point or comma. NaN for what is none. */
  public static double parse(String text) {
    double value =
        NUMBER.matcher(text).matches() ? Double.parseDouble(text.replace(',', '.')) : Double.NaN;
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** A number with up to six decimals; empty if it is unknown. */
  public static String format(double value, int decimals) {
    return append(new StringBuilder(), value, decimals).toString();
  }

  /** The same, many times faster than {@link String#format} for a table of curves. */
  public static StringBuilder append(StringBuilder text, double value, int decimals) {
    if (!Double.isFinite(value)) {
      return text;
    }
    long scaled = Math.round(Math.abs(value) * POWERS[decimals]);
    text.append(value < 0 && scaled > 0 ? "-" : "").append(scaled / POWERS[decimals]);
    text.append(decimals > 0 ? "." : "");
    for (int place = decimals - 1; place >= 0; place--) {
      text.append((char) ('0' + scaled / POWERS[place] % 10));
    }
    return text;
  }
}
