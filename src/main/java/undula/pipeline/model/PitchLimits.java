package undula.pipeline.model;

import java.util.Optional;
import undula.music.Parameter;
import undula.music.Pitch;
import undula.music.Settings;
import undula.signal.Range;

/** Which sounds a user wants a pitch for. */
public final class PitchLimits {
  public static final Parameter MIN_PITCH =
      Parameter.number(
          "min-pitch", "Lowest pitch", "Hz", 30, 4200, 30, "The lowest F0 to look for");
  public static final Parameter MAX_PITCH =
      Parameter.number(
          "max-pitch", "Highest pitch", "Hz", 30, 4200, 4200, "The highest F0 to look for");
  public static final Parameter LEVEL_THRESHOLD =
      Parameter.number(
          "level-threshold",
          "Level threshold",
          "dB",
          -140,
          0,
          -90,
          "Sound below this level, in dB full scale, has no pitch");

  private PitchLimits() {}

  public static Range cents(Settings settings) {
    return new Range(Pitch.cents(settings.get(MIN_PITCH)), Pitch.cents(settings.get(MAX_PITCH)));
  }

  /** The warning that so many known notes lie beyond them. */
  public static Optional<String> leftOut(int count) {
    return Optional.of(
            (count == 1 ? "1 note lies" : count + " notes lie")
                + " beyond --min-pitch or --max-pitch, and "
                + (count == 1 ? "was" : "were")
                + " left out")
        .filter(text -> count > 0);
  }
}
