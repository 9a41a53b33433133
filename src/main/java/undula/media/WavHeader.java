package undula.media;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** The length that a WAV file's header promises. FFmpeg reports only what the file holds. */
final class WavHeader {
  private static final int HEAD_BYTES = 1 << 16;
  // Programs that write to a pipe put a size about this large, for "unknown".
  private static final int UNKNOWN_SIZE = 0x7FFF_0000;

  private WavHeader() {}

  /** NaN for another format, or where the header does not say. */
  static double statedS(Path file) throws BadFile {
    ByteBuffer head;
    try (InputStream in = Files.newInputStream(file)) {
      head = ByteBuffer.wrap(in.readNBytes(HEAD_BYTES)).order(ByteOrder.LITTLE_ENDIAN);
    } catch (IOException e) {
      throw BadFile.of(file, e);
    }
    if (head.limit() < 12 || !tag(head, 0).equals("RIFF") || !tag(head, 8).equals("WAVE")) {
      return Double.NaN;
    }
    double bytesPerS = Double.NaN;
    for (int at = 12; at >= 0 && at <= head.limit() - 8; ) {
      int size = head.getInt(at + 4);
      if (size <= 0 || size >= UNKNOWN_SIZE) {
        break;
      }
      if (tag(head, at).equals("data")) {
        boolean whole = file.toFile().length() >= (long) at + 8 + size;
        return whole || !(bytesPerS > 0) ? Double.NaN : size / bytesPerS;
      }
      if (tag(head, at).equals("fmt ") && at <= head.limit() - 20) {
        bytesPerS = head.getInt(at + 16);
      }
      at += 8 + size + size % 2;
    }
    return Double.NaN;
  }

  private static String tag(ByteBuffer head, int at) {
    byte[] letters = new byte[4];
    head.get(at, letters);
    return new String(letters, StandardCharsets.US_ASCII);
  }
}
