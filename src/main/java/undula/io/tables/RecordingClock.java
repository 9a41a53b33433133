package undula.io.tables;

import java.nio.file.Path;
import undula.io.audio.AudioReader;
import undula.io.files.BadFile;
import undula.io.files.InputLimits;

/**
 * What a table's times are checked against, and what turns samples into seconds. NaN is unknown.
 */
public record RecordingClock(double rateHz, double durationS) {
  public static final RecordingClock UNKNOWN = new RecordingClock(Double.NaN, Double.NaN);

  /** Unknown for a recording that cannot be read; its analysis then says why. */
  public static RecordingClock of(Path recording, int track) {
    try (AudioReader reader = AudioReader.open(recording, track)) {
      return new RecordingClock(reader.rateHz(), reader.roughDurationS());
    } catch (BadFile e) {
      return UNKNOWN;
    }
  }

  /**
   * Whether a time may lie in the recording. A stated length is rough, and trackers pad the end.
   */
  boolean holds(double timeS) {
    return timeS <= (Double.isNaN(durationS) ? InputLimits.LONGEST_S : 1.05 * durationS + 1);
  }
}
