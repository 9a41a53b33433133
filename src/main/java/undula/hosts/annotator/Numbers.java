package undula.hosts.annotator;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Numbers as Sonic Annotator writes them. */
final class Numbers {
  private Numbers() {}

  static String seconds(double seconds) {
    return BigDecimal.valueOf(Math.round(seconds * 1e9), 9).toPlainString();
  }

  /** Like C's %g, with ties rounded up. */
  static String value(double value, int digits) {
    if (!Double.isFinite(value) || value == 0) {
      return value == 0 ? "0" : Double.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
    }
    BigDecimal rounded =
        new BigDecimal(value)
            .round(new MathContext(digits, RoundingMode.HALF_UP))
            .stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -4 && exponent < digits
        ? rounded.toPlainString()
        : rounded.movePointLeft(exponent).toPlainString()
            + String.format(Locale.ROOT, "e%+03d", exponent);
  }

  static Stream<String> values(float[] values, int digits) {
    return IntStream.range(0, values.length).mapToObj(i -> value(values[i], digits));
  }
}
