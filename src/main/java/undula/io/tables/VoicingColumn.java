package undula.io.tables;

import java.util.Arrays;
import java.util.stream.IntStream;
import undula.io.files.BadFile;
import undula.io.files.Decimals;
import undula.signal.Range;
import undula.signal.Series;
import undula.signal.Span;

/**
 * Trackers such as CREPE and PESTO guess a pitch in every rest, and mark the rests in another
 * column.
 */
final class VoicingColumn {
  // The thresholds that torchcrepe and CREPE advise.
  private static final Range THRESHOLDS = new Range(0.21, 0.5);
  private static final int LONGEST_DIP_POINTS = 3;
  private static final double CONTINUOUS_CENTS = 100;

  private VoicingColumn() {}

  /** Makes the pitch NaN in the rows that the table marks as rests. */
  static void markRests(ColumnChoice choice, double[] cents) throws BadFile {
    NumberTable table = choice.table();
    int column = choice.named("confidence", Quantity.VOICING, Quantity.CONFIDENCE);
    if (column < 0 || !table.isFilled(column)) {
      return;
    }
    // pYIN's probability may be low within a note, and its pitch already says what it decided.
    if (table.name(column).words().contains("prob")
        && Arrays.stream(cents).anyMatch(Double::isNaN)) {
      return;
    }
    double[] confidences = new double[cents.length];
    for (int i = 0; i < cents.length; i++) {
      confidences[i] = confidence(table, table.rows().get(i), column);
    }
    double highest = Arrays.stream(confidences).max().orElse(0);
    if (highest > 100 || Series.median(confidences) < -0.5) {
      choice.warn(choice.title(column) + " is no confidence from 0 to 1, so it marks no rests");
      return;
    }
    double scale = highest > 1.5 ? 100 : 1;
    Arrays.setAll(confidences, i -> confidences[i] / scale);
    boolean flags = Arrays.stream(confidences).allMatch(value -> value == 0 || value == 1);
    double threshold = threshold(confidences);
    choice.take(
        column,
        flags ? "rests" : "rests (under " + Decimals.format(scale * threshold, 2) + ")",
        "");
    for (Span dip : Span.where(cents.length, i -> confidences[i] < threshold)) {
      if (flags || !isWithinNote(cents, dip)) {
        Arrays.fill(cents, dip.from(), dip.to(), Double.NaN);
      }
    }
  }

  private static double confidence(NumberTable table, Row row, int column) throws BadFile {
    String cell = row.cell(column);
    if (Double.isFinite(row.number(column))) {
      return row.number(column);
    }
    if (NumberTable.isUnknown(cell) || cell.equalsIgnoreCase("unvoiced")) {
      return 0;
    }
    boolean voiced =
        cell.equalsIgnoreCase("voiced")
            || YesNo.of(cell).orElseThrow(() -> table.fault(row, column, "is not a number"));
    return voiced ? 1 : 0;
  }

  /** Halfway between the mean of the rests and that of the notes, after Ridler and Calvard. */
  private static double threshold(double[] confidences) {
    double threshold = THRESHOLDS.clamp(Series.mean(confidences));
    for (int round = 0; round < 10; round++) {
      double split = threshold;
      double rests = Arrays.stream(confidences).filter(value -> value < split).average().orElse(0);
      double notes = Arrays.stream(confidences).filter(value -> value >= split).average().orElse(1);
      threshold = THRESHOLDS.clamp((rests + notes) / 2);
    }
    return threshold;
  }

  /** A tracker's confidence dips for a moment where the pitch moves fast. */
  private static boolean isWithinNote(double[] cents, Span dip) {
    return dip.length() <= LONGEST_DIP_POINTS
        && dip.from() > 0
        && dip.to() < cents.length
        && IntStream.rangeClosed(dip.from(), dip.to())
            .allMatch(i -> Math.abs(cents[i] - cents[i - 1]) < CONTINUOUS_CENTS);
  }
}
