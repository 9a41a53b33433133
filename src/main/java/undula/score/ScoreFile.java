package undula.score;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.w3c.dom.Element;
import undula.io.files.BadFile;
import undula.io.files.FileBytes;
import undula.io.files.FileNames;
import undula.io.files.Xml;

/** Reads a score. Its kind is told from its bytes, not from its name. */
public final class ScoreFile {
  public static final int LARGEST_MIB = 64;
  public static final int LONGEST_HOURS = 4;
  public static final int MOST_PARTS = 64;
  static final int MOST_BARS = 50_000;

  private static final int LARGEST_BYTES = LARGEST_MIB << 20;
  // A RIFF wrapper or an old Macintosh's header may come first.
  private static final int MIDI_HEADER_REACH = 160;
  // After any byte order mark, and with the zero bytes of UTF-16.
  private static final Pattern XML_START = Pattern.compile("[\\xEF\\xBB\\xBF\\xFE\\xFF\\x00\\s]*<");

  private static final String XML_ENTRY = "(?i)(?!META-INF|__MACOSX).*\\.(music)?xml";

  private ScoreFile() {}

  public static Score read(Path file) throws BadFile {
    BadFile.checkReadable(file);
    if (FileBytes.size(file) > LARGEST_BYTES) {
      throw new BadFile(file, "larger than the limit of " + LARGEST_MIB + " MiB");
    }
    try {
      return checked(file, BadFile.call(file, () -> parse(file)));
    } catch (IllegalArgumentException e) {
      throw new BadFile(file, String.valueOf(e.getMessage()));
    }
  }

  private static Score parse(Path file) throws IOException {
    String head = FileBytes.letters(file, 0, MIDI_HEADER_REACH);
    if (head.startsWith("PK")) {
      return MusicXml.score(unpacked(file));
    }
    byte[] bytes = Files.readAllBytes(file);
    int midi = head.indexOf("MThd\0");
    if (midi >= 0) {
      return MidiFile.score(Arrays.copyOfRange(bytes, midi, bytes.length));
    }
    if (!XML_START.matcher(head).lookingAt()) {
      throw new BadFile(file, "neither MIDI nor MusicXML");
    }
    return MusicXml.score(Xml.parse(file, bytes));
  }

  private static Element unpacked(Path file) throws IOException {
    // Archivers that do not mark a name as UTF-8 write any encoding.
    try (ZipFile zip = new ZipFile(FileNames.asFile(file), StandardCharsets.ISO_8859_1)) {
      String named = rootFile(file, zip);
      Optional<? extends ZipEntry> entry =
          zip.stream()
              .filter(it -> it.getName().equals(named) || it.getName().matches(XML_ENTRY))
              .min(Comparator.comparing(it -> !it.getName().equals(named)));
      if (entry.isEmpty()) {
        throw new BadFile(
            file, "an archive without MusicXML in it; export the score as MusicXML or MIDI");
      }
      return xml(file, zip, entry.get());
    } catch (ZipException | EOFException e) {
      throw new BadFile(file, "a damaged archive");
    }
  }

  /** The entry that the archive names as its score; empty if it names none. */
  private static String rootFile(Path file, ZipFile zip) throws IOException {
    ZipEntry container = zip.getEntry("META-INF/container.xml");
    List<Element> roots =
        container == null ? List.of() : Xml.all(xml(file, zip, container), "rootfiles", "rootfile");
    return roots.isEmpty() ? "" : roots.get(0).getAttribute("full-path");
  }

  private static Element xml(Path file, ZipFile zip, ZipEntry entry) throws IOException {
    try (InputStream in = zip.getInputStream(entry)) {
      // The size that an archive declares may be false.
      byte[] bytes = in.readNBytes(LARGEST_BYTES + 1);
      if (bytes.length > LARGEST_BYTES) {
        throw new BadFile(file, "it unpacks to more than the limit of " + LARGEST_MIB + " MiB");
      }
      return Xml.parse(file, bytes);
    }
  }

  private static Score checked(Path file, Score score) throws BadFile {
    if (score.notes().isEmpty()) {
      throw new BadFile(file, "the score has no pitched notes");
    }
    if (!(score.durationS() <= 3600 * LONGEST_HOURS)) {
      throw new BadFile(file, "the score is longer than the limit of " + LONGEST_HOURS + " hours");
    }
    if (score.partNames().size() > MOST_PARTS) {
      throw new BadFile(file, "the score has more than the limit of " + MOST_PARTS + " parts");
    }
    return score;
  }

  static void checkBars(int count) {
    if (count > MOST_BARS) {
      throw new IllegalArgumentException(
          "the score has more than the limit of " + MOST_BARS + " bars");
    }
  }

  /** A name on one line. */
  static String tidy(String name) {
    return name.replaceAll("[\\s\\p{Cc}\\u00A0]+", " ").strip();
  }
}
