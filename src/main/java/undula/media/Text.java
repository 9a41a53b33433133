package undula.media;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;

/** Reads a text file in whatever encoding people's programs save. */
public final class Text {
  private static final Pattern XML_ENCODING =
      Pattern.compile("<\\?xml[^>]*encoding\\s*=\\s*[\"'](\\p{Alpha}[\\w.-]*)");
  private static final Pattern BZIP2 = Pattern.compile("BZh[1-9]1AY&SY");
  private static final int LARGEST_BYTES = InputLimits.LARGEST_TABLE_MIB << 20;

  private Text() {}

  /** The text, with line ends made {@code \n}. */
  public static String read(Path file) throws BadFile {
    BadFile.checkReadable(file);
    String text;
    try {
      if (Files.size(file) > LARGEST_BYTES) {
        throw new BadFile(
            file, "larger than the limit of " + InputLimits.LARGEST_TABLE_MIB + " MiB");
      }
      text = decode(unpacked(file, Files.readAllBytes(file)));
    } catch (IOException e) {
      throw BadFile.of(file, e);
    }
    if (text.startsWith("PK\u0003\u0004")) {
      throw new BadFile(file, "a workbook or an archive, not text; save it as CSV");
    }
    if (text.startsWith("\u00D0\u00CF\u0011\u00E0")) {
      throw new BadFile(
          file, "an old or locked workbook; save it as CSV, or as .xlsx without a password");
    }
    if (text.startsWith("ooBinaryFile")) {
      throw new BadFile(file, "a binary file of Praat; use its 'Save as text file'");
    }
    if (text.indexOf(0) >= 0) {
      throw new BadFile(file, "not a text file");
    }
    return text.replace("\uFEFF", "")
        .replace("\u001A", "")
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }

  /** Sonic Visualiser packs its sessions with bzip2. */
  private static byte[] unpacked(Path file, byte[] bytes) throws BadFile {
    String start = new String(bytes, 0, Math.min(bytes.length, 10), StandardCharsets.ISO_8859_1);
    if (!BZIP2.matcher(start).matches()) {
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

  /**
   * UTF-16, UTF-8, Windows' Western encoding or the one that XML declares, whichever the bytes are.
   */
  public static String decode(byte[] bytes) {
    if (bytes.length >= 2) {
      if ((bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE)
          || (bytes[0] != 0 && bytes[1] == 0)) {
        return new String(bytes, StandardCharsets.UTF_16LE);
      }
      if ((bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF)
          || (bytes[0] == 0 && bytes[1] != 0)) {
        return new String(bytes, StandardCharsets.UTF_16BE);
      }
    }
    Matcher declared =
        XML_ENCODING.matcher(
            new String(bytes, 0, Math.min(bytes.length, 200), StandardCharsets.ISO_8859_1));
    // Programs declare UTF-8 or Latin-1 whatever they write, so only other names are believed.
    boolean believed =
        declared.find()
            && !declared.group(1).matches("(?i)utf.*|.*ascii|iso-8859-1|latin-?1")
            && Charset.isSupported(declared.group(1));
    return believed ? new String(bytes, Charset.forName(declared.group(1))) : decodeBytewise(bytes);
  }

  /** The same where it cannot be UTF-16. */
  public static String decodeBytewise(byte[] bytes) {
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }

  /** Whether a line is the edge of a block that was copied from Markdown. */
  static boolean isCodeFence(String line) {
    return line.startsWith("```");
  }
}
