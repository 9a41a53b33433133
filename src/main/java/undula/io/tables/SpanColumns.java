package undula.io.tables;

import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import undula.io.files.BadFile;
import undula.music.Interval;
import undula.signal.Series;

/**
 * The columns that give each row a stretch of time.
 *
 * @param other the end, or the duration
 */
record SpanColumns(TimeColumn start, TimeColumn other, boolean duration) {
  private static final double SHORTEST_MEDIAN_S = 0.03;
  private static final double LONGEST_MEDIAN_S = 60;

  // Longer notes in milliseconds may as well be short ones in samples.
  private static final double USUAL_MEDIAN_S = 5;
  private static final double SAME_END_S = 0.02;
  private static final Pattern WHOLE_MINUTES = Pattern.compile("\\d+:\\d\\d:00([.,]0+)?|0");

  /** Takes the columns of a layout, in the units that their names or values give. */
  static SpanColumns take(ColumnChoice choice, SpanLayout layout, RecordingClock clock)
      throws BadFile {
    NumberTable table = choice.table();
    if (Stream.concat(table.cells(layout.start()), table.cells(layout.other()))
            .allMatch(WHOLE_MINUTES.asMatchPredicate())
        && table.isFilled(layout.other())) {
      throw choice.refusal(
          "all its times are whole minutes, as a spreadsheet makes 0:01:00 of a typed 0:01; write them in seconds");
    }
    Unit otherUnit = table.name(layout.other()).unit();
    double lastStart = Arrays.stream(table.numbers(layout.start())).max().orElse(0);
    double length =
        Series.median(
            table.rows().stream().mapToDouble(layout::length).filter(each -> each > 0).toArray());
    Unit unit;
    if (table.name(layout.start()).unit() == Unit.UNSTATED && otherUnit != Unit.UNSTATED) {
      // An end is in the start's unit, but a duration often is not.
      unit = layout.duration() ? Unit.SECONDS : otherUnit;
    } else {
      boolean usualInMs = length / 1000 <= USUAL_MEDIAN_S && clock.holds(lastStart / 1000);
      unit =
          TimeColumn.inferred(
              choice,
              layout.start(),
              clock,
              perS ->
                  perS == 1
                      ? clock.holds(lastStart)
                          && !(length > LONGEST_MEDIAN_S && !clock.holds(length))
                      : clock.holds(lastStart / perS)
                          && length / perS >= SHORTEST_MEDIAN_S
                          && !(perS > 1000 && usualInMs));
    }
    TimeColumn start = TimeColumn.take(choice, layout.start(), "start", unit, clock);
    TimeColumn other =
        TimeColumn.take(
            choice, layout.other(), layout.duration() ? "duration" : "end", start.unit(), clock);
    if (start.unit() == Unit.SAMPLES
        && other.unit() == Unit.SAMPLES
        && length / start.perS() < SHORTEST_MEDIAN_S) {
      throw choice.refusal(
          "its frames are too few to be samples, and their length is unknown; export the times in seconds");
    }
    SpanColumns columns = new SpanColumns(start, other, layout.duration());
    if (!layout.duration()) {
      columns.checkDurations(choice);
    }
    return columns;
  }

  /** Someone who mends a duration beside an end must hear that it is not read. */
  private void checkDurations(ColumnChoice choice) throws BadFile {
    NumberTable table = choice.table();
    for (int column = 0; column < table.header().size(); column++) {
      ColumnName name = table.name(column);
      if (name.quantity() != Quantity.DURATION
          || !name.exact()
          || (name.unit() != Unit.UNSTATED && name.unit() != other.unit())) {
        continue;
      }
      for (Row row : table.rows()) {
        if (Math.abs(row.number(column) / other.perS() - time(row).durationS()) > SAME_END_S) {
          choice.warn(
              "line %s: %s and %s disagree, and the end counts"
                  .formatted(row.line(), choice.title(other.index()), choice.title(column)));
          return;
        }
      }
    }
  }

  Interval time(Row row) throws BadFile {
    double startS = start.seconds(row);
    double endS = other.seconds(row) + (duration ? startS : 0);
    if (endS < startS) {
      throw start.table().fault(row, "it ends before it starts");
    }
    return new Interval(startS, endS);
  }
}
