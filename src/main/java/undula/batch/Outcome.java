package undula.batch;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import undula.media.Drafts;

/**
 * How one input ended.
 *
 * @param failure one line that names the file and the cause; null if all went well
 */
public record Outcome(
    Path input,
    Path stem,
    @Nullable String failure,
    boolean upToDate,
    String summary,
    List<String> figures,
    List<String> warnings) {
  /** Whether an earlier result stood in the way, and still holds. */
  public boolean wasRefused() {
    return failure != null && failure.endsWith(Drafts.LEFT_ALONE);
  }

  /** Where its report lies, if one was asked for. */
  public Path report() {
    return ResultFile.REPORT.path(stem);
  }

  static Outcome failed(Path input, Path stem, String failure) {
    return new Outcome(input, stem, failure, false, "", List.of(), List.of());
  }
}
