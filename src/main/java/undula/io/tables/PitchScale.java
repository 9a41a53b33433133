package undula.io.tables;

import java.util.Arrays;
import java.util.stream.IntStream;
import undula.io.files.BadFile;
import undula.io.files.Decimals;
import undula.music.Pitch;
import undula.signal.Series;

/**
 * How a column's numbers stand for pitches.
 *
 * @param referenceHz where semitones and cents count from
 * @param zeroIsRest whether 0 stands for no pitch on a scale where it could be one
 */
record PitchScale(Unit unit, double referenceHz, boolean zeroIsRest) {
  static final double MIDI_ZERO_HZ = Pitch.hz(-6900);
  static final double LOWEST_HZ = 8;
  static final double HIGHEST_HZ = 20_000;

  // CREPE and mir_eval count cents from here.
  private static final double TRACKERS_ZERO_HZ = 10;

  // On a logarithmic scale, trackers write a rest as a pitch that nobody hears.
  private static final double LOWEST_HEARD_HZ = 16;
  static final double HIGHEST_MIDI_NOTE = 127;
  private static final double HIGHEST_PIANO_KEY = 108;
  private static final double LOWEST_MIDI_NOTE = 21;

  // A fifth of a second at the usual step, which is about one cycle of vibrato.
  private static final int HELD_POINTS = 19;

  /** Takes a column in the unit that it names, and checks that against its values. */
  static PitchScale take(ColumnChoice choice, int column) throws BadFile {
    ColumnName name = choice.table().name(column);
    double[] values =
        Arrays.stream(choice.table().numbers(column)).filter(value -> value != 0).toArray();
    Unit unit = name.unit() == Unit.UNSTATED ? Unit.HZ : name.unit();
    if (!unit.converts()) {
      throw choice.refusal(
          "%s is in %s, of which programs have several definitions; export the pitch in Hz"
              .formatted(choice.title(column), unit.text()));
    }
    if (name.unit() == Unit.UNSTATED) {
      checkIsNoMidi(choice, column, Arrays.stream(values).filter(value -> value > 0).toArray());
    }
    double referenceHz = unit == Unit.MIDI ? MIDI_ZERO_HZ : name.referenceHz();
    double centsPerUnit = unit == Unit.CENTS ? 1 : 100;
    String text = unit.text();
    if (unit == Unit.SEMITONES || unit == Unit.CENTS) {
      if (Double.isNaN(referenceHz)) {
        referenceHz =
            likelyReferenceHz(
                unit, Arrays.stream(values).map(value -> value * centsPerUnit).toArray());
        choice.warn(
            "%s names no pitch to count from, so %s Hz is taken. Rates and extents do not depend on it, but pitches do; state it, as in 'cents re 440 Hz'"
                .formatted(choice.title(column), Decimals.format(referenceHz, 2)));
      }
      text += " from " + Decimals.format(referenceHz, 2) + " Hz";
    }
    choice.take(column, "pitch", text);
    // Where the line never comes near 0, a 0 is no pitch on it.
    return new PitchScale(
        unit,
        referenceHz,
        Arrays.stream(values).allMatch(value -> Math.abs(value * centsPerUnit) > 250));
  }

  private static double likelyReferenceHz(Unit unit, double[] cents) {
    if (!(Series.median(cents) >= 100 * LOWEST_MIDI_NOTE)) {
      return Pitch.A4.defaultValue();
    }
    // The two usual references lie a quarter tone off each other's semitones.
    return unit == Unit.SEMITONES || onGrid(held(cents), 100) > 0 ? MIDI_ZERO_HZ : TRACKERS_ZERO_HZ;
  }

  /**
   * PESTO may write MIDI numbers under "frequency". A bass in Hz has the same range, and shows
   * itself only by notes that keep to semitones and not to whole numbers.
   */
  private static void checkIsNoMidi(ColumnChoice choice, int column, double[] values)
      throws BadFile {
    if (values.length == 0
        || Arrays.stream(values).anyMatch(value -> value > HIGHEST_MIDI_NOTE)
        || Series.median(values) > HIGHEST_PIANO_KEY) {
      return;
    }
    double[] held = held(values);
    double[] cents = Arrays.stream(held).map(Pitch::cents).toArray();
    String advice = "name the column pitch_midi or pitch_hz";
    if (onGrid(cents, 100) < 0.7
        || onGrid(held, 1) > 0.3
        || Arrays.stream(cents).mapToLong(each -> Math.round(each / 100)).distinct().count() < 3) {
      throw choice.refusal(
          choice.title(column) + " may hold MIDI numbers or low pitches in Hz; " + advice);
    }
    choice.warn(
        choice.title(column)
            + " stays under 128, and is taken as Hz; if it holds MIDI numbers, "
            + advice);
  }

  /**
   * The medians of short stretches of a track, which are free of vibrato; or the few points of a
   * guide.
   */
  private static double[] held(double[] values) {
    int points = values.length < 3 * HELD_POINTS ? 1 : HELD_POINTS;
    return IntStream.range(0, values.length / points)
        .mapToDouble(i -> Series.median(Arrays.copyOfRange(values, i * points, (i + 1) * points)))
        .toArray();
  }

  /** 1 if all values are multiples of the step, and -1 if all lie halfway between. */
  private static double onGrid(double[] values, double step) {
    return Arrays.stream(values)
        .map(value -> Math.cos(2 * Math.PI * value / step))
        .average()
        .orElse(0);
  }

  /** NaN for a rest. Trackers write 0 or a negative guess in Hz where nothing sounds. */
  double hz(double value) {
    if (unit == Unit.HZ || unit == Unit.KHZ) {
      return value > 0 ? value * (unit == Unit.KHZ ? 1000 : 1) : Double.NaN;
    }
    double hz = referenceHz * Math.pow(2, value / (unit == Unit.CENTS ? 1200 : 12));
    return hz < LOWEST_HEARD_HZ || (value == 0 && zeroIsRest) ? Double.NaN : hz;
  }

  /** The pitch in a cell, or NaN for a rest. */
  double hz(NumberTable table, Row row, int column) throws BadFile {
    double hz = hz(table.optional(row, column));
    if (hz < LOWEST_HZ || hz > HIGHEST_HZ) {
      throw table.fault(row, column, "is no pitch in " + unit.text());
    }
    return hz;
  }
}
