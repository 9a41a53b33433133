package undula.io.files;

import java.io.File;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * Names whose bytes are not in the locale's encoding. A {@link Path} keeps the bytes, and its text
 * loses them.
 */
public final class FileNames {
  private static final char LOST = '\uFFFD';

  private FileNames() {}

  /** Whether the path's text names another file, or none. */
  public static boolean isLossy(Path file) {
    return file.toAbsolutePath().toString().indexOf(LOST) >= 0;
  }

  /**
   * The path that a text names. Where it has lost bytes, it is the one entry of the folder that
   * reads the same.
   */
  public static Path resolve(String text) {
    Path given = Path.of(text);
    if (text.indexOf(LOST) < 0 || Files.exists(given)) {
      return given;
    }
    Path found = Objects.requireNonNullElse(given.getRoot(), Path.of(""));
    for (Path name : given) {
      List<Path> entries = List.of();
      try (Stream<Path> listed = Files.list(found)) {
        entries =
            listed
                .filter(entry -> name.toString().equals(String.valueOf(entry.getFileName())))
                .toList();
      } catch (IOException e) {
        // What cannot be listed is reported when it is opened.
      }
      found = entries.size() == 1 ? entries.get(0) : found.resolve(name);
    }
    return found;
  }

  /** Absolute, with the links among its folders followed. It need not exist. */
  public static Path place(Path file) {
    Path absolute = file.toAbsolutePath().normalize();
    try {
      if (Files.isDirectory(absolute)) {
        return absolute.toRealPath();
      }
    } catch (IOException e) {
      return absolute;
    }
    Path parent = absolute.getParent();
    return parent == null ? absolute : place(parent).resolve(absolute.getFileName());
  }

  /**
   * How a stored file in a folder names another file: from there, unless it is on another drive.
   */
  public static String relative(Path folder, Path file) {
    Path from = place(folder);
    Path to = place(file);
    Path named = Objects.equals(from.getRoot(), to.getRoot()) ? from.relativize(to) : to;
    return named.toString().replace(File.separatorChar, '/');
  }

  /** The file that {@link #relative} names. */
  public static Path resolved(Path folder, Path relative) {
    return place(folder).resolve(relative).normalize();
  }

  /** Stands for a name in that of a hidden file, since it may be as long as the disk allows. */
  static String shortened(String name) {
    return DigestUtils.sha256Hex(name).substring(0, 16);
  }

  /** The folder that holds a file. */
  public static Path folder(Path file) {
    return Objects.requireNonNullElse(file.getParent(), Path.of("."));
  }

  /** Ends with a zero. FFmpeg takes the name's own bytes, and on Windows UTF-8. */
  public static byte[] ffmpegUrl(Path file) {
    String path = file.toAbsolutePath().toString();
    if (!isLossy(file) || File.separatorChar != '/') {
      return ("file:" + path + "\0").getBytes(StandardCharsets.UTF_8);
    }
    // Only the URI shows the bytes, as percent escapes.
    String escaped = file.toUri().getRawPath().replace("+", "%2B");
    return ("file:" + URLDecoder.decode(escaped, StandardCharsets.ISO_8859_1) + "\0")
        .getBytes(StandardCharsets.ISO_8859_1);
  }

  /** For a library that takes only a name as text. */
  public static File asFile(Path file) throws BadFile {
    if (!file.toFile().exists() && isLossy(file)) {
      throw new BadFile(file, "its name is not UTF-8; rename it");
    }
    return file.toFile();
  }
}
