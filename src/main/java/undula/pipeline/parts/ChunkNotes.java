package undula.pipeline.parts;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import undula.music.GivenNote;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.salience.LogSpectrogram;
import undula.pipeline.salience.Salience;
import undula.signal.Span;

/**
 * What one chunk of a recording holds.
 *
 * @param frames counted in the whole recording
 * @param notes judged, and cut to those frames
 * @param givenNotes what lies at the pitches of a user's notes
 * @param accompanied whether more sounds than the notes of the first part
 * @param restLevelsDb for each frame, the first part's level where it has no note
 * @param pictures null where none were made
 */
@SuppressWarnings("ArrayRecordComponent")
public record ChunkNotes(
    Span frames,
    List<MeasuredNote> notes,
    Map<GivenNote, List<MeasuredNote>> givenNotes,
    boolean accompanied,
    double[] restLevelsDb,
    @Nullable Pictures pictures) {
  /**
   * The sound and its vibrato.
   *
   * @param leastSalience for each frame: more than this is marked as vibrato
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Pictures(LogSpectrogram spectrogram, Salience salience, double[] leastSalience) {}
}
