package undula.io.links;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import undula.io.files.BadFile;
import undula.io.files.ModelFile;

/** What is tied to one recording. */
public final class Link {
  private static final ModelFile<Stored> FILE = new ModelFile<>("undula-link", 1, Stored.class);

  /** Paths are absolute. Companions go by their role, such as {@code score}. */
  private record Stored(
      String recording, Map<String, String> companions, Fingerprint fingerprint) {}

  private final Stored stored;

  private Link(Stored stored) {
    this.stored = stored;
  }

  Link(Path recording, Map<String, Path> companions, Fingerprint fingerprint) {
    this(new Stored(text(recording), new TreeMap<>(), fingerprint));
    companions.forEach((role, file) -> stored.companions.put(role, text(file)));
  }

  static String text(Path file) {
    return file.toAbsolutePath().normalize().toString();
  }

  static Link read(Path file) throws BadFile {
    return new Link(
        FILE.read(
            file,
            it ->
                !it.recording.isEmpty()
                    && !it.fingerprint.isBlank()
                    && it.companions.values().stream().noneMatch(String::isEmpty)));
  }

  void write(OutputStream out) throws IOException {
    FILE.write(stored, out);
  }

  /** Where the recording lay when it was linked. */
  public String recording() {
    return stored.recording;
  }

  public Map<String, Path> companions() {
    Map<String, Path> files = new TreeMap<>();
    stored.companions.forEach((role, path) -> files.put(role, Path.of(path)));
    return files;
  }

  Fingerprint fingerprint() {
    return stored.fingerprint;
  }
}
