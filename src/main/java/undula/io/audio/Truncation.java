package undula.io.audio;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import undula.io.files.BadFile;
import undula.io.files.Decimals;
import undula.io.files.FileBytes;

/** Tells that a file is cut short. For most formats FFmpeg reports only what is left. */
public final class Truncation {
  // Encoders' own padding makes a stated length a little long.
  static final double LEAST_SHORTFALL_S = 0.25;

  private static final int HEAD_BYTES = 1 << 16;

  // Programs that write to a pipe put a size about this large, for "unknown".
  private static final int UNKNOWN_RIFF_SIZE = 0x7FFF_0000;
  private static final int MATROSKA_SEGMENT = 0x18538067;

  private Truncation() {}

  /** For a stream that has been read to its end, which came after so many seconds. */
  static Optional<String> warning(Path file, Container container, double heldS) throws BadFile {
    String format = container.formatName();
    double statedS = format.equals("wav") ? wavS(file) : container.statedDurationS();
    boolean shorter = statedS - heldS > LEAST_SHORTFALL_S;
    boolean cut =
        switch (format) {
          case "ogg" -> !new OggPages(file).isComplete();
          // Their stated length is that of the longest stream.
          case "matroska,webm" -> matroskaBytes(file) > FileBytes.size(file);
          case "avi" -> riffBytes(file) > FileBytes.size(file);
          default -> shorter;
        };
    String held = BadFile.CUT_SHORT + ": it holds " + Decimals.format(heldS, 2) + " s";
    String claim = " of the " + Decimals.format(statedS, 2) + " s that it claims";
    return cut ? Optional.of(held + (shorter ? claim : ", and then breaks off")) : Optional.empty();
  }

  /** Where the segment says that it ends; 0 in a live recording, which does not say. */
  private static long matroskaBytes(Path file) throws BadFile {
    ByteBuffer head = FileBytes.read(file, 0, 256);
    for (int at = 0; at + 12 <= head.limit(); at++) {
      if (head.getInt(at) == MATROSKA_SEGMENT) {
        long field = head.getLong(at + 4);
        int length = Math.min(8, Long.numberOfLeadingZeros(field) + 1);
        long unknown = (1L << (7 * length)) - 1;
        long size = (field >>> (8 * (8 - length))) & unknown;
        return size == unknown ? 0 : at + 4 + length + size;
      }
    }
    return 0;
  }

  private static long riffBytes(Path file) throws BadFile {
    ByteBuffer head = FileBytes.read(file, 0, 8).order(ByteOrder.LITTLE_ENDIAN);
    return head.limit() == 8 && head.getInt(4) < UNKNOWN_RIFF_SIZE ? head.getInt(4) : 0;
  }

  /**
   * The length that the header of a WAV file promises; NaN if the file holds it, or it is not
   * stated.
   */
  public static double wavS(Path file) throws BadFile {
    ByteBuffer head = FileBytes.read(file, 0, HEAD_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    boolean large = head.limit() >= 36 && tag(head, 0).equals("RF64");
    double bytesPerS = Double.NaN;
    for (int at = 12; at >= 0 && at <= head.limit() - 8; ) {
      int size = head.getInt(at + 4);
      boolean data = tag(head, at).equals("data");
      if (!(large && data) && (size <= 0 || size >= UNKNOWN_RIFF_SIZE)) {
        break;
      }
      if (data) {
        long dataBytes = large ? head.getLong(28) : size;
        return FileBytes.size(file) >= at + 8 + dataBytes || !(bytesPerS > 0)
            ? Double.NaN
            : dataBytes / bytesPerS;
      }
      if (tag(head, at).equals("fmt ") && at <= head.limit() - 20) {
        bytesPerS = head.getInt(at + 16);
      }
      at += 8 + size + size % 2;
    }
    return Double.NaN;
  }

  private static String tag(ByteBuffer head, int at) {
    return StandardCharsets.US_ASCII.decode(head.slice(at, 4)).toString();
  }
}
