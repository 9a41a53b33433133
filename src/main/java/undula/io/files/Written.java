package undula.io.files;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The record that Undula wrote a file, which lies in a hidden folder beside it.
 *
 * @param sha256 of the bytes that it wrote
 * @param recording what the file is a result of, counted from its folder; empty if it is of none
 * @param recordingSha256 of that recording
 */
public record Written(String sha256, String recording, String recordingSha256) {
  public static final String FOLDER = ".undula";

  /** Empty for a file without a record. One with a record may have been edited since. */
  public static Optional<Written> of(Path file) {
    try {
      String[] lines = Files.readString(place(file)).split("\n", 3);
      return lines.length == 3
          ? Optional.of(new Written(lines[0], lines[2], lines[1]))
          : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  static Path place(Path file) {
    return file.resolveSibling(FOLDER)
        .resolve(FileNames.shortened(String.valueOf(file.getFileName())) + ".written");
  }

  void writeTo(OutputStream out) throws IOException {
    out.write(
        String.join("\n", sha256, recordingSha256, recording).getBytes(StandardCharsets.UTF_8));
  }

  /**
   * A recording that has moved, or has been made again in its place, keeps the name of its results.
   */
  public boolean isOfAnother(Path file, Path input) throws BadFile {
    return !recording.isEmpty()
        && !recording.equals(FileNames.relative(FileNames.folder(file), input))
        && !recordingSha256.equals(FileBytes.sha256(input));
  }
}
