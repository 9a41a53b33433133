package undula.io.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import undula.io.files.BadFile;
import undula.music.Pitch;
import undula.signal.Series;

/** Reads the points of a pitch track or a guide from a table. */
final class PitchTable {
  // A tracker's step is longer than this many samples, and shorter than so many milliseconds.
  private static final double SHORTEST_STEP_S = 0.0007;

  // Fewer points in so short a time are a guide in seconds, and no track in milliseconds.
  private static final double SHORTEST_TRACK_S = 0.3;

  /** The pitch's own name says most, then its unit. */
  private static final Comparator<ColumnName> PREFERENCE =
      Comparator.comparing((ColumnName name) -> !name.unit().converts())
          .thenComparing(name -> !name.exact())
          .thenComparing(PitchTable::rank);

  private PitchTable() {}

  private static int rank(ColumnName name) {
    return switch (name.unit()) {
      case HZ, KHZ -> 0;
      case UNSTATED ->
          name.quantity() == Quantity.FREQUENCY ? 1 : name.quantity() == Quantity.PITCH ? 3 : 6;
      case MIDI -> 2;
      // Without a reference, cents may be a deviation from the note.
      default -> Double.isNaN(name.referenceHz()) ? 5 : 4;
    };
  }

  /**
   * The pitch in cents at each time, with NaN in a rest.
   *
   * @param dense whether it is a track, whose step tells the unit of its times
   */
  static TableReading<NavigableMap<Double, Double>> read(
      NumberTable table, RecordingClock clock, boolean dense) throws BadFile {
    ColumnChoice choice = new ColumnChoice(table);
    int timeColumn = choice.named("time", Quantity.TIME, Quantity.START);
    int pitchColumn =
        choice.best(
            "pitch",
            name -> name.quantity().isPitch() || name.quantity() == Quantity.VALUE,
            PREFERENCE);
    List<Integer> unnamed = new ArrayList<>(choice.unnamed());
    if (timeColumn < 0
        && unnamed.size() > (pitchColumn < 0 ? 2 : 1)
        && unnamed.get(0) == 0
        && table.hasRowNumbers()
        && rises(table.numbers(unnamed.get(1)))) {
      unnamed.remove(0);
    }
    if (timeColumn < 0 && unnamed.isEmpty()) {
      throw choice.missing("time", "time,frequency");
    }
    timeColumn = timeColumn < 0 ? unnamed.remove(0) : timeColumn;
    if (pitchColumn < 0 && unnamed.isEmpty()) {
      throw choice.missing("pitch", "time,frequency");
    }
    pitchColumn = pitchColumn < 0 ? unnamed.remove(0) : pitchColumn;
    TimeColumn time = time(choice, timeColumn, clock, dense);
    PitchScale scale = PitchScale.take(choice, pitchColumn);
    double[] cents = new double[table.rows().size()];
    for (int i = 0; i < cents.length; i++) {
      cents[i] = Pitch.cents(scale.hz(table, table.rows().get(i), pitchColumn));
    }
    VoicingColumn.markRests(choice, cents);
    choice.checkSpelling("frequency", "confidence", "periodicity", "voicing", "voiced");
    if (table.header().isEmpty() && Arrays.stream(cents).noneMatch(Double::isNaN)) {
      unnamed.stream()
          .filter(column -> looksLikeConfidence(table.numbers(column)))
          .findFirst()
          .ifPresent(
              column ->
                  choice.warn(
                      choice.title(column)
                          + " is not read; if it is a confidence, add the header time,frequency,confidence"));
    }
    NavigableMap<Double, Double> points = new TreeMap<>();
    for (int i = 0; i < cents.length; i++) {
      Row row = table.rows().get(i);
      Double earlier = points.put(time.seconds(row), cents[i]);
      if (earlier != null && !earlier.equals(cents[i])) {
        throw table.fault(
            row, "a second pitch for one time; the table must hold one line of pitch");
      }
    }
    return choice.reading(points);
  }

  private static boolean rises(double[] values) {
    return values.length > 1
        && IntStream.range(1, values.length).allMatch(i -> values[i] > values[i - 1]);
  }

  private static boolean looksLikeConfidence(double[] values) {
    return Arrays.stream(values).allMatch(value -> value >= 0 && value <= 1)
        && Arrays.stream(values).anyMatch(value -> value < 0.2)
        && Arrays.stream(values).anyMatch(value -> value > 0.5);
  }

  private static TimeColumn time(
      ColumnChoice choice, int column, RecordingClock clock, boolean dense) throws BadFile {
    double[] times = Arrays.stream(choice.table().numbers(column)).sorted().distinct().toArray();
    double step =
        Series.median(
            IntStream.range(1, times.length).mapToDouble(i -> times[i] - times[i - 1]).toArray());
    double last = times.length == 0 ? 0 : times[times.length - 1];
    boolean tracked =
        step / 1000 <= PitchFile.LONGEST_STEP_S && times.length * step / 1000 >= SHORTEST_TRACK_S;
    boolean fitsAsMs = clock.holds(last / 1000);
    DoublePredicate plausible =
        dense
            ? perS ->
                step / perS <= PitchFile.LONGEST_STEP_S
                    && (perS == 1
                        || (step / perS >= SHORTEST_STEP_S
                            && (perS == 1000 ? tracked : !tracked && !fitsAsMs)))
            // A guide for a longer recording may overrun this one, but not thirty times.
            : perS ->
                perS == 1
                    ? clock.holds(last / 30)
                    : clock.holds(last / perS) && (perS == 1000 || !fitsAsMs);
    Unit unit = TimeColumn.inferred(choice, column, clock, plausible);
    TimeColumn time = TimeColumn.take(choice, column, "time", unit, clock);
    if (time.unit() == Unit.SAMPLES && step <= 1) {
      throw choice.refusal(
          choice.title(column)
              + " numbers a tracker's frames, whose length is unknown; export the times in seconds");
    }
    return time;
  }
}
