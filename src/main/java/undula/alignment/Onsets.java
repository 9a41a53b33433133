package undula.alignment;

import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import undula.signal.Series;
import undula.signal.Span;

/** Players do not start a chord as one. This moves each note's start to where its own key does. */
final class Onsets {
  private static final int REACH_ROWS = 12;
  // Ensembles keep together to about 50 ms.
  private static final double SPREAD_ROWS = 2.5;
  // In rows in which the key surely sounds.
  private static final double START_WORTH = 3;

  private Onsets() {}

  /**
   * The row at which a note starts: where its key best changes from silent to sounding, and the
   * network hears a start.
   *
   * @param eventRow where the notes that start with it do
   * @param neighbours from its part's start before to the one after; it moves less than halfway
   */
  static int of(PitchActivity activity, int key, int eventRow, Span neighbours) {
    int first = eventRow - Math.min(REACH_ROWS, (eventRow - neighbours.from() - 1) / 2);
    int last = eventRow + Math.min(REACH_ROWS, (neighbours.to() - eventRow - 1) / 2);
    double[] sounding =
        IntStream.rangeClosed(first, last)
            .mapToDouble(row -> activity.sounding(row, key))
            .toArray();
    double middle = (StatUtils.min(sounding) + StatUtils.max(sounding)) / 2;
    double[] worth = new double[sounding.length];
    double aboveMiddle = 0;
    for (int i = sounding.length - 1; i >= 0; i--) {
      aboveMiddle += sounding[i] - middle;
      double off = (first + i - eventRow) / SPREAD_ROWS;
      worth[i] = aboveMiddle + START_WORTH * activity.start(first + i, key) - off * off / 2;
    }
    return first + Series.highest(worth);
  }
}
