package undula.music;

import undula.internal.Internal;

/**
 * How many notes a person has corrected. A note that is added or changed may be overridden too.
 *
 * @param overridden with a forced verdict, or skipped
 */
public record CorrectionCounts(int added, int changed, int deleted, int overridden) {
  /**
   * Makes one. A later release may add components.
   *
   * @hidden
   */
  @Internal
  public CorrectionCounts {}

  public boolean isEmpty() {
    return added + changed + deleted + overridden == 0;
  }
}
