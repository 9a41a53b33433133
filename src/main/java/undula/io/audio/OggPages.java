package undula.io.audio;

import java.nio.file.Path;
import undula.io.files.BadFile;
import undula.io.files.FileBytes;

/** What the first and last pages of an Ogg file say. */
final class OggPages {
  private static final int LARGEST_PAGE_BYTES = 65_307;
  private static final int HEADER_BYTES = 27;
  private static final int FLAGS_AT = 5;
  private static final int SERIAL_AT = 14;
  private static final int END_OF_STREAM = 4;
  private static final String MARK = "OggS\0";

  private final String head;
  private final String tail;

  OggPages(Path file) throws BadFile {
    head = FileBytes.letters(file, 0, HEADER_BYTES);
    int tailBytes = 2 * LARGEST_PAGE_BYTES;
    tail = FileBytes.letters(file, Math.max(0, FileBytes.size(file) - tailBytes), tailBytes);
  }

  /** In Ogg files that were joined, each counts its own time. */
  boolean isOneStream() {
    return tail.regionMatches(tail.lastIndexOf(MARK) + SERIAL_AT, head, SERIAL_AT, Integer.BYTES);
  }

  /** Whether the last page is whole, and ends its stream. */
  boolean isComplete() {
    int page = tail.lastIndexOf(MARK);
    int table = page + HEADER_BYTES;
    if (page < 0 || table > tail.length() || table + tail.charAt(table - 1) > tail.length()) {
      return false;
    }
    int body = table + tail.charAt(table - 1);
    return body + tail.substring(table, body).chars().sum() <= tail.length()
        && (tail.charAt(page + FLAGS_AT) & END_OF_STREAM) != 0;
  }
}
