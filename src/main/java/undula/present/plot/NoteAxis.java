package undula.present.plot;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogarithmicAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.TickType;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;
import undula.io.files.Decimals;
import undula.music.Pitch;

/** A logarithmic axis of frequency, with its ticks on notes. */
final class NoteAxis extends LogarithmicAxis {
  private static final long serialVersionUID = 1;
  private static final int PIXELS_PER_TICK = 24;
  private static final int PRINT_PIXELS_PER_TICK = 17;
  // SVG joins ordinary spaces into one.
  private static final String PRINT_GAP = "\u00a0 ";

  private final double a4Hz;
  private final boolean print;

  NoteAxis(String label, double a4Hz, boolean print) {
    super(label);
    this.print = print;
    this.a4Hz = a4Hz;
  }

  @Override
  public List<NumberTick> refreshTicks(
      Graphics2D pen, AxisState state, Rectangle2D area, RectangleEdge edge) {
    int lowest = (int) Math.ceil(semitones(getLowerBound()));
    int highest = (int) Math.floor(semitones(getUpperBound()));
    double leastStep =
        (highest - lowest) * (print ? PRINT_PIXELS_PER_TICK : PIXELS_PER_TICK) / area.getHeight();
    int step =
        IntStream.of(1, 2, 3, 4, 6, 12, 24).filter(s -> s >= leastStep).findFirst().orElse(36);
    List<NumberTick> ticks = new ArrayList<>();
    for (int semitone = lowest; semitone <= highest; semitone++) {
      if (semitone % step == 0) {
        double hz = a4Hz * Math.pow(2, semitone / 12.0);
        String label = Pitch.name(hz, a4Hz) + (print ? PRINT_GAP : "  ") + Decimals.format(hz, 0);
        TextAnchor right = TextAnchor.CENTER_RIGHT;
        ticks.add(new NumberTick(TickType.MAJOR, hz, label, right, right, 0));
      }
    }
    return ticks;
  }

  private double semitones(double hz) {
    return (Pitch.cents(hz) - Pitch.cents(a4Hz)) / 100;
  }
}
