package undula.io.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Notices an input that is replaced or changed during a run, which reads it several times. */
public final class InputGuard {
  private final Map<Path, Map<String, Object>> states = new LinkedHashMap<>();

  public InputGuard(Stream<Path> inputs) {
    inputs.forEach(input -> states.put(input, state(input)));
  }

  /**
   * Empty for a file that is gone. A copy may keep the size and the date, but not the change time.
   */
  private static Map<String, Object> state(Path file) {
    boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
    try {
      return Files.readAttributes(
          file,
          unix ? "unix:size,lastModifiedTime,fileKey,ctime" : "size,lastModifiedTime,creationTime");
    } catch (IOException e) {
      return Map.of();
    }
  }

  public void checkUnchanged() throws BadFile {
    for (Map.Entry<Path, Map<String, Object>> before : states.entrySet()) {
      if (!state(before.getKey()).equals(before.getValue())) {
        throw new BadFile(
            before.getKey(),
            "it was changed or replaced during the run, so nothing was written; run it again");
      }
    }
  }
}
