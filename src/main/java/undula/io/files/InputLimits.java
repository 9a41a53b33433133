package undula.io.files;

import java.nio.file.Path;
import undula.signal.UnusableInput;

/** The largest inputs that are taken. All lie well above real use. */
public final class InputLimits {
  public static final int LONGEST_HOURS = 12;
  public static final double LONGEST_S = 3600.0 * LONGEST_HOURS;
  public static final int MOST_CHANNELS = 64;
  public static final int LOWEST_RATE_HZ = 4000;
  public static final int HIGHEST_RATE_HZ = 768_000;
  public static final int LARGEST_TABLE_MIB = 100;
  public static final int WIDEST_PIXELS = 8192;

  private InputLimits() {}

  /**
   * Refuses a sound's format.
   *
   * @throws IllegalArgumentException with the cause
   */
  public static void checkFormat(int rateHz, int channels) {
    if (rateHz < LOWEST_RATE_HZ || rateHz > HIGHEST_RATE_HZ) {
      throw new UnusableInput(
          "its sample rate, %s Hz, is outside %s to %s Hz"
              .formatted(rateHz, LOWEST_RATE_HZ, HIGHEST_RATE_HZ));
    }
    if (channels < 1 || channels > MOST_CHANNELS) {
      throw new UnusableInput(
          "it has " + channels + " channels, and 1 to " + MOST_CHANNELS + " are allowed");
    }
  }

  public static void checkTableSize(Path file, long bytes) throws BadFile {
    if (bytes > (long) LARGEST_TABLE_MIB << 20) {
      throw new BadFile(file, "larger than the limit of " + LARGEST_TABLE_MIB + " MiB");
    }
  }

  /** Refuses a sound's length, as {@link #checkFormat} does. */
  public static void checkLength(double seconds) {
    if (seconds > LONGEST_S) {
      throw new UnusableInput("it is longer than the limit of " + LONGEST_HOURS + " hours");
    }
  }
}
