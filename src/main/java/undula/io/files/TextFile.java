package undula.io.files;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;
import org.mozilla.universalchardet.ReaderFactory;

/** Reads a user's text file. */
public final class TextFile {
  private static final Pattern BZIP2 = Pattern.compile("BZh[1-9]1AY&SY");
  private static final Pattern BINARY = Pattern.compile("[\\x01-\\x08]");
  // Left by editors, by fixed-width exports, and by copying from Markdown.
  private static final Pattern IGNORED = Pattern.compile("(?m)[\\uFEFF\\x00\\x1A]|^```.*");
  private static final int LARGEST_BYTES = InputLimits.LARGEST_TABLE_MIB << 20;

  private TextFile() {}

  /** The text, with line ends made {@code \n}. */
  public static String read(Path file) throws BadFile {
    BadFile.checkReadable(file);
    InputLimits.checkTableSize(file, FileBytes.size(file));
    String text = BadFile.call(file, () -> decode(unpacked(file, Files.readAllBytes(file))));
    if (text.startsWith("ooBinaryFile")) {
      throw new BadFile(file, "a binary file of Praat; use its 'Save as text file'");
    }
    if (BINARY.matcher(text).find()) {
      throw new BadFile(file, "not a text file");
    }
    return IGNORED.matcher(text).replaceAll("").replace("\r\n", "\n").replace('\r', '\n');
  }

  /** In the encoding that the bytes show, and else in Windows' Western one. */
  public static String decode(byte[] bytes) {
    Charset western = Charset.forName("windows-1252");
    return Uncheck.get(() -> IOUtils.toString(ReaderFactory.createBufferedReader(bytes, western)));
  }

  /** Sonic Visualiser packs its sessions with bzip2. */
  private static byte[] unpacked(Path file, byte[] bytes) throws BadFile {
    if (!BZIP2.matcher(FileBytes.letters(file, 0, 10)).matches()) {
      return bytes;
    }
    byte[] unpacked;
    try (InputStream in = new BZip2CompressorInputStream(new ByteArrayInputStream(bytes), true)) {
      unpacked = in.readNBytes(LARGEST_BYTES + 1);
    } catch (IOException e) {
      throw new BadFile(file, "packed with bzip2, but damaged or cut short");
    }
    if (unpacked.length > LARGEST_BYTES) {
      throw new BadFile(
          file,
          "unpacked, it is larger than the limit of %s MiB; of a session, export the one layer"
              .formatted(InputLimits.LARGEST_TABLE_MIB));
    }
    return unpacked;
  }
}
