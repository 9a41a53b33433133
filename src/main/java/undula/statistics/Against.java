package undula.statistics;

import java.math.BigDecimal;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import undula.music.Pitch;

/**
 * What a quantity is set against. Its places are whole multiples of a step. A note is at every
 * place along itself or its cycle, and else at the nearest one.
 */
public enum Against {
  NOTHING("", 1, ""),
  FROM_START_S("Seconds from the note's start", 0.1, ""),
  FROM_END_S("Seconds from the note's end", 0.1, ""),
  PHASE_DEG("Phase (degrees)", 15, ""),
  /** Its places are powers of two. */
  LENGTH_S("Length of the note (s)", 1, "for twice the length"),
  /** Its places are MIDI numbers. */
  PITCH_MIDI("Pitch", 6, "an octave"),
  LEVEL_DB("Level above the median (dB)", 4, "for 10 dB"),
  PITCH_CLASS("Note", 1, "");

  private static final int STEPS_ALONG_NOTE = 15;

  private final String label;
  private final double step;
  private final String slopeUnit;

  Against(String label, double step, String slopeUnit) {
    this.label = label;
    this.step = step;
    this.slopeUnit = slopeUnit;
  }

  public String label() {
    return label;
  }

  public double step() {
    return step;
  }

  /** Such as "an octave". Empty if it has no slope. */
  public String slopeUnit() {
    return slopeUnit;
  }

  /** A place, as tables give it. */
  public double value(double place) {
    return this == LENGTH_S ? Math.pow(2, place) : place;
  }

  /** A place, as it is read. */
  public String text(double place) {
    return switch (this) {
      case NOTHING -> "";
      case PITCH_MIDI -> Pitch.name(Pitch.hz(100 * (place - 69)), 440);
      case PITCH_CLASS -> PITCH_MIDI.text(60 + place).replace("4", "");
      default ->
          BigDecimal.valueOf(Math.round(1000 * value(place)), 3)
              .stripTrailingZeros()
              .toPlainString()
              .replace('-', '−');
    };
  }

  /** A note's places, in steps. */
  IntStream steps(SampledNote note) {
    return switch (this) {
      case FROM_START_S -> IntStream.rangeClosed(1, STEPS_ALONG_NOTE);
      case FROM_END_S -> IntStream.range(-STEPS_ALONG_NOTE, 0);
      case PHASE_DEG -> IntStream.rangeClosed(-12, 12);
      default ->
          DoubleStream.of(place(note))
              .filter(Double::isFinite)
              .mapToInt(place -> (int) Math.round(place / step));
    };
  }

  /** Where a note lies, in the {@link #slopeUnit}. */
  double forSlope(SampledNote note) {
    return place(note) / (this == PITCH_MIDI ? 12 : this == LEVEL_DB ? 10 : 1);
  }

  private double place(SampledNote note) {
    return switch (this) {
      case LENGTH_S -> Math.log(note.note().time().durationS()) / Math.log(2);
      case PITCH_MIDI -> 69 + note.note().pitchCents() / 100;
      case LEVEL_DB -> note.levelAboveDb();
      case PITCH_CLASS -> note.pitchClass();
      default -> 0;
    };
  }
}
