package undula.study.compare;

import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.plot.XYPlot;

/** One way to set groups side by side, in a panel for each measure. */
interface GroupLayout {
  /** What its marks mean. */
  String explanation();

  LegendItemCollection key();

  /** With its lower axis. */
  XYPlot panel(Measure measure);

  /** Whether all panels have the same lower axis. */
  boolean sharesAxis();

  /** The height of that axis in print. */
  default double axisPx() {
    return 48;
  }
}
