package undula.io.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.codec.digest.DigestUtils;

/** Reads the bytes of a user's file. A failure names the file. */
public final class FileBytes {
  private FileBytes() {}

  public static long size(Path file) throws BadFile {
    return BadFile.call(file, () -> Files.size(file));
  }

  /** In hexadecimal. */
  public static String sha256(Path file) throws BadFile {
    return BadFile.call(file, () -> new DigestUtils("SHA-256").digestAsHex(file));
  }

  /** Up to so many bytes from a position. */
  public static ByteBuffer read(Path file, long from, int count) throws BadFile {
    try (InputStream in = Files.newInputStream(file)) {
      in.skipNBytes(from);
      return ByteBuffer.wrap(in.readNBytes(count));
    } catch (IOException e) {
      throw BadFile.of(file, e);
    }
  }

  /** The same with a letter for each byte, in which to look for a format's marks. */
  public static String letters(Path file, long from, int count) throws BadFile {
    return StandardCharsets.ISO_8859_1.decode(read(file, from, count)).toString();
  }
}
