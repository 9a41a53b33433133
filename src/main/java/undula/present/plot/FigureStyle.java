package undula.present.plot;

import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import undula.io.files.Decimals;

/**
 * How a user wants figures drawn.
 *
 * @param widthMm in print. Without one, a PNG is laid out for a screen, and vectors for a page
 */
public record FigureStyle(OptionalDouble widthMm, boolean grey) {
  public static final FigureStyle DEFAULT = new FigureStyle(OptionalDouble.empty(), false);

  static final double MM_PER_INCH = 25.4;

  // A narrower figure has no room for its key.
  private static final int LEAST_WIDTH_MM = 60;
  private static final int MOST_WIDTH_MM = 300;
  private static final Map<String, Double> MM_PER_UNIT =
      Map.of("mm", 1.0, "cm", 10.0, "in", MM_PER_INCH, "pt", MM_PER_INCH / 72);

  /**
   * Reads a width such as {@code 85mm} or {@code 3,5 in}.
   *
   * @throws IllegalArgumentException with what would be taken
   */
  public static double parseWidthMm(String text) {
    String plain = text.strip().toLowerCase(Locale.ROOT);
    int unitAt = Math.max(0, plain.length() - 2);
    double mm =
        Decimals.parse(plain.substring(0, unitAt).strip())
            * MM_PER_UNIT.getOrDefault(plain.substring(unitAt), Double.NaN);
    if (Double.isNaN(mm)) {
      throw new IllegalArgumentException("a length in mm, cm, in or pt, such as 85mm");
    }
    if (mm < LEAST_WIDTH_MM || mm > MOST_WIDTH_MM) {
      throw new IllegalArgumentException(LEAST_WIDTH_MM + "mm to " + MOST_WIDTH_MM + "mm");
    }
    return mm;
  }
}
