package undula.study.compare;

import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.TickType;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;

/**
 * An axis of days since 1970, with its ticks on days, months or years. JFreeChart's own would leave
 * the year out, and follow the machine's language and time zone.
 */
final class CalendarAxis extends NumberAxis {
  private static final long serialVersionUID = 1;

  private record Unit(ChronoUnit kind, int count, String pattern) {}

  private static final List<Unit> UNITS =
      Stream.of(
              IntStream.of(1, 2, 7, 14)
                  .mapToObj(days -> new Unit(ChronoUnit.DAYS, days, "d MMM uuuu")),
              IntStream.of(1, 2, 3, 6)
                  .mapToObj(months -> new Unit(ChronoUnit.MONTHS, months, "MMM uuuu")),
              IntStream.of(1, 2, 5, 10, 20, 50, 100, 500)
                  .mapToObj(years -> new Unit(ChronoUnit.YEARS, years, "uuuu")))
          .flatMap(units -> units)
          .toList();
  private static final LocalDate JANUARY = LocalDate.of(0, 1, 1);

  // Beside a panel.
  private static final double SPARE_PX = 22;

  CalendarAxis(String label) {
    super(label);
  }

  @Override
  public List<NumberTick> refreshTicks(
      Graphics2D pen, AxisState state, Rectangle2D area, RectangleEdge edge) {
    FontMetrics font = pen.getFontMetrics(getTickLabelFont());
    double pxPerDay = area.getWidth() / getRange().getLength();
    Unit unit =
        UNITS.stream()
            .filter(
                each ->
                    each.count() * each.kind().getDuration().toDays() * pxPerDay
                        > font.stringWidth(label(each, LocalDate.of(2000, 5, 28)) + "000"))
            .findFirst()
            .orElse(UNITS.get(UNITS.size() - 1));
    LocalDate first = LocalDate.ofEpochDay((long) getLowerBound());
    long step = unit.kind().between(JANUARY, first) / unit.count();
    List<NumberTick> ticks = new ArrayList<>();
    for (; date(unit, step).toEpochDay() <= getUpperBound(); step++) {
      double day = (double) date(unit, step).toEpochDay();
      if (day >= getLowerBound()) {
        String label = label(unit, date(unit, step));
        // A long label must not leave the figure.
        double halfPx = font.stringWidth(label) / 2.0;
        boolean fits =
            (getUpperBound() - day) * pxPerDay + SPARE_PX > halfPx
                && (day - getLowerBound()) * pxPerDay + SPARE_PX > halfPx;
        TextAnchor top = TextAnchor.TOP_CENTER;
        ticks.add(new NumberTick(TickType.MAJOR, day, fits ? label : "", top, top, 0));
      }
    }
    return ticks;
  }

  private static LocalDate date(Unit unit, long step) {
    return JANUARY.plus(step * unit.count(), unit.kind());
  }

  private static String label(Unit unit, LocalDate date) {
    return DateTimeFormatter.ofPattern(unit.pattern(), Locale.ENGLISH).format(date);
  }
}
