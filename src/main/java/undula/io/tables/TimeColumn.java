package undula.io.tables;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import undula.io.files.BadFile;
import undula.io.files.InputLimits;

/** A column of times, with the unit that its name or else its values give. */
record TimeColumn(NumberTable table, int index, Unit unit, double perS) {
  /** The units that a table may have without saying so, the likeliest first. */
  static final List<Unit> UNSTATED = List.of(Unit.SECONDS, Unit.MILLISECONDS, Unit.SAMPLES);

  /** Takes a column in the unit that it names, or else in this one. */
  static TimeColumn take(
      ColumnChoice choice, int index, String role, Unit otherwise, RecordingClock clock)
      throws BadFile {
    NumberTable table = choice.table();
    Unit stated = table.name(index).unit();
    Unit unit =
        table.hasClockTimes(index) ? Unit.SECONDS : stated == Unit.UNSTATED ? otherwise : stated;
    if (!unit.converts()) {
      throw choice.refusal(
          choice.title(index)
              + " is counted in "
              + unit.text()
              + ", and times are needed; export them in seconds");
    }
    if (Double.isNaN(perS(unit, clock))) {
      throw choice.refusal(
          "its times are counted in frames, which needs the one recording that they belong to; name it, or export them in seconds");
    }
    choice.take(index, role, unit.text());
    return new TimeColumn(table, index, unit, perS(unit, clock));
  }

  /** How many of a unit make a second; NaN if that is unknown. */
  static double perS(Unit unit, RecordingClock clock) {
    return switch (unit) {
      case SECONDS -> 1;
      case MILLISECONDS -> 1000;
      case MINUTES -> 1.0 / 60;
      case SAMPLES -> clock.rateHz();
      default -> Double.NaN;
    };
  }

  /**
   * The unit of a column that names none: seconds, unless they are implausible and one other unit
   * is not.
   *
   * @param plausible is given how many of a unit make a second
   */
  static Unit inferred(
      ColumnChoice choice, int index, RecordingClock clock, DoublePredicate plausible)
      throws BadFile {
    NumberTable table = choice.table();
    if (table.name(index).unit() != Unit.UNSTATED) {
      return table.name(index).unit();
    }
    boolean whole =
        Arrays.stream(table.numbers(index)).allMatch(value -> value == Math.rint(value));
    List<Unit> units =
        UNSTATED.stream()
            .filter(unit -> whole || unit != Unit.SAMPLES)
            .filter(unit -> perS(unit, clock) > 0 && plausible.test(perS(unit, clock)))
            .toList();
    if (units.isEmpty() || units.contains(Unit.SECONDS) || table.hasClockTimes(index)) {
      return Unit.SECONDS;
    }
    if (units.size() > 1) {
      throw choice.refusal(
          "its times may be milliseconds or samples; say which in the header, such as time_ms or time_samples");
    }
    choice.warn(
        "its times name no unit and are too large for seconds, so they are taken as "
            + units.get(0).text());
    return units.get(0);
  }

  /** From a cell that must hold a time. */
  double seconds(Row row) throws BadFile {
    double seconds = table.required(row, index) / perS;
    if (seconds < 0 || seconds > InputLimits.LONGEST_S) {
      throw table.fault(
          row, "the time is not between 0 and " + InputLimits.LONGEST_HOURS + " hours");
    }
    return seconds;
  }
}
