package undula.study.batch;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import undula.io.files.Outputs;

/**
 * How one input ended.
 *
 * @param failure one line that names the file and the cause; null if all went well
 * @param setAside a message for each file that was kept under another name
 */
public record Outcome(
    Path input,
    Path stem,
    @Nullable String failure,
    boolean upToDate,
    String summary,
    List<String> figures,
    List<String> warnings,
    List<String> setAside) {
  /** Whether an earlier result stood in the way, and still holds. */
  public boolean wasRefused() {
    return failure != null && failure.contains(Outputs.LEFT_ALONE);
  }

  /** Where its report lies, if one was asked for. */
  public Path report() {
    return ResultFile.REPORT.path(stem);
  }

  static Outcome failed(Path input, Path stem, String failure) {
    return new Outcome(input, stem, failure, false, "", List.of(), List.of(), List.of());
  }
}
