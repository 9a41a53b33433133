package undula.music;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * A note that a user gives in place of those found.
 *
 * @param part counted from 1; empty for the part that plays it
 * @param pitchHz says which line is meant; empty for the one that was followed
 */
public record GivenNote(
    Interval time, OptionalInt part, OptionalDouble pitchHz, Optional<VerdictOverride> override) {
  /** As many as a score may have. */
  public static final int MOST_PARTS = 64;

  public GivenNote {
    if (part.orElse(1) < 1 || part.orElse(1) > MOST_PARTS) {
      throw new IllegalArgumentException("a note's part must be 1 to " + MOST_PARTS);
    }
    if (!(pitchHz.orElse(1) > 0 && Double.isFinite(pitchHz.orElse(1)))) {
      throw new IllegalArgumentException("a note's pitch must be above 0 Hz");
    }
  }

  /** A note of which only the time is given. */
  public static GivenNote of(Interval time) {
    return new GivenNote(time, OptionalInt.empty(), OptionalDouble.empty(), Optional.empty());
  }

  public GivenNote withTime(Interval other) {
    return new GivenNote(other, part, pitchHz, override);
  }

  public GivenNote withPart(int number) {
    return new GivenNote(time, OptionalInt.of(number), pitchHz, override);
  }

  public GivenNote withPitchHz(double hz) {
    return new GivenNote(time, part, OptionalDouble.of(hz), override);
  }

  public GivenNote withOverride(VerdictOverride ruling) {
    return new GivenNote(time, part, pitchHz, Optional.of(ruling));
  }
}
