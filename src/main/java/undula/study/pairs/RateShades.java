package undula.study.pairs;

import java.awt.Color;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.jfree.chart.LegendItemCollection;
import undula.present.plot.PlotKey;
import undula.present.plot.Sheet;
import undula.present.text.FigureText;
import undula.signal.Range;
import undula.signal.Series;

/** Classes of rate, from light for slow to dark for fast, so that they can be read in grey too. */
final class RateShades {
  // Steps of viridis.
  private static final List<Color> COLOURS =
      Stream.of(0xE5D52B, 0x5EC962, 0x21918C, 0x3B528B, 0x440154).map(Color::new).toList();
  private static final List<Color> GREYS =
      Stream.of(0xD4D4D4, 0xA8A8A8, 0x7C7C7C, 0x4C4C4C, 0x000000).map(Color::new).toList();
  private static final double LEAST_STEP_HZ = 0.25;

  private final Sheet sheet;
  private final double stepHz;
  // Where the second class starts.
  private final double firstEdgeHz;

  /** The inner classes cover most of these rates. */
  RateShades(double[] ratesHz, Sheet sheet) {
    this.sheet = sheet;
    DoubleUnaryOperator quantile =
        share -> ratesHz.length == 0 ? 6 : Series.quantile(ratesHz, 0, ratesHz.length, share);
    int inner = COLOURS.size() - 2;
    stepHz =
        LEAST_STEP_HZ
            * Math.max(
                1,
                Math.rint(
                    (quantile.applyAsDouble(0.9) - quantile.applyAsDouble(0.1))
                        / inner
                        / LEAST_STEP_HZ));
    firstEdgeHz =
        LEAST_STEP_HZ
            * Math.rint((quantile.applyAsDouble(0.5) - stepHz * inner / 2) / LEAST_STEP_HZ);
  }

  Color of(double rateHz) {
    return colour(
        (int) new Range(0, COLOURS.size() - 1).clamp(1 + (rateHz - firstEdgeHz) / stepHz));
  }

  LegendItemCollection key() {
    LegendItemCollection key = new LegendItemCollection();
    for (int i = 0; i < COLOURS.size(); i++) {
      String label =
          (i == 0 ? "Under " : "From ")
              + FigureText.RATE.of(firstEdgeHz + stepHz * Math.max(0, i - 1));
      key.add(PlotKey.area(sheet, label, PlotKey.swatch(sheet), colour(i)));
    }
    return key;
  }

  private Color colour(int index) {
    return (sheet.isGrey() ? GREYS : COLOURS).get(index);
  }
}
