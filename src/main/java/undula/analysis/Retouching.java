package undula.analysis;

import java.util.List;
import undula.internal.Internal;
import undula.music.Note;

/**
 * What a {@link Retoucher} has done.
 *
 * @param changed in order of time
 * @param leftAlone the notes that were or may have been meant, and were not changed, in order of
 *     time
 */
public record Retouching(List<Note> changed, List<LeftAlone> leftAlone, List<String> warnings) {
  /**
   * Makes one. A later release may add components.
   *
   * @hidden
   */
  @Internal
  public Retouching {}

  /**
   * A note that was not changed.
   *
   * @param cause one of the words of {@link undula.music.Reason}, or {@code long}
   */
  public record LeftAlone(Note note, String cause) {
    /**
     * Makes one. A later release may add components.
     *
     * @hidden
     */
    @Internal
    public LeftAlone {}
  }
}
