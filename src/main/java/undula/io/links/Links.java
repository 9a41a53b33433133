package undula.io.links;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.apache.commons.codec.digest.DigestUtils;
import undula.io.files.BadFile;
import undula.io.files.Drafts;
import undula.signal.Spool;

/**
 * A folder with one file for each link.
 *
 * @param warnings is told of a file that cannot be read. That is left alone; the others still work
 */
public record Links(Path folder, Consumer<String> warnings) {

  /** In the user's folder for programs' data. */
  public static Path usualFolder() {
    String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home", "."));
    String data =
        System.getProperty("undula.data", System.getenv().getOrDefault("XDG_DATA_HOME", ""));
    return (data.isBlank() ? Path.of(home, ".local", "share") : Path.of(data))
        .resolve("undula")
        .resolve("links");
  }

  /** Stores a link. It takes over what an earlier link of the same sound has in other roles. */
  public void add(
      Path recording, Spool sound, double durationS, Map<String, Path> companions, Motion motion)
      throws IOException {
    Fingerprint fingerprint = Fingerprint.of(sound, durationS);
    if (fingerprint.isBlank()) {
      throw new BadFile(
          recording, "its first minute is silent, so a plugin could not recognise it");
    }
    Link link = new Link(text(recording), new TreeMap<>(), fingerprint);
    Optional<Map.Entry<Path, Link>> earlier = closest(fingerprint);
    if (earlier.isPresent()) {
      link.paths().putAll(earlier.get().getValue().paths());
      String other = earlier.get().getValue().recording();
      if (!other.equals(link.recording())) {
        warnings.accept("it sounds like a copy of " + other + ", so the two share this link");
      }
    }
    companions.forEach((role, file) -> link.paths().put(role, text(file)));
    String name =
        DigestUtils.sha256Hex(durationS + Arrays.toString(fingerprint.steps())).substring(0, 16)
            + ".json";
    Path file = earlier.map(Map.Entry::getKey).orElse(folder.resolve(name));
    try (Drafts drafts = new Drafts()) {
      if (!motion.players().isEmpty()) {
        drafts.add(motionFile(file), out -> Motion.FILE.write(motion, out));
      }
      drafts.add(file, out -> Link.FILE.write(link, out));
      drafts.commit();
    }
  }

  private static String text(Path file) {
    return file.toAbsolutePath().normalize().toString();
  }

  private static Path motionFile(Path link) {
    return link.resolveSibling(link.getFileName() + ".motion");
  }

  /** What the film that is linked to a sound shows; no players if there is none. */
  public Motion motion(Spool sound, double durationS) {
    Optional<Path> file =
        closest(Fingerprint.of(sound, durationS))
            .filter(entry -> entry.getValue().companions().containsKey("video"))
            .map(entry -> motionFile(entry.getKey()));
    try {
      if (file.isPresent()) {
        return Motion.FILE.read(file.get(), Motion::isWhole);
      }
    } catch (BadFile e) {
      warnings.accept(String.valueOf(e.getMessage()));
    }
    return new Motion(List.of());
  }

  public Optional<Link> find(Spool sound, double durationS) {
    return closest(Fingerprint.of(sound, durationS)).map(Map.Entry::getValue);
  }

  public List<Link> all() {
    return byFile().values().stream().sorted(Comparator.comparing(Link::recording)).toList();
  }

  /** Removes the links that were made from the recording at a path, which need no longer exist. */
  public boolean remove(Path recording) throws IOException {
    boolean removed = false;
    for (Map.Entry<Path, Link> entry : byFile().entrySet()) {
      if (entry.getValue().recording().equals(text(recording))) {
        removed |= Files.deleteIfExists(entry.getKey());
        Files.deleteIfExists(motionFile(entry.getKey()));
      }
    }
    return removed;
  }

  private Optional<Map.Entry<Path, Link>> closest(Fingerprint fingerprint) {
    ToDoubleFunction<Map.Entry<Path, Link>> likeness =
        entry -> entry.getValue().fingerprint().likeness(fingerprint);
    return byFile().entrySet().stream()
        .filter(entry -> likeness.applyAsDouble(entry) > 0)
        .max(Comparator.comparingDouble(likeness));
  }

  private Map<Path, Link> byFile() {
    Map<Path, Link> links = new TreeMap<>();
    String[] names = folder.toFile().list((dir, name) -> name.endsWith(".json"));
    for (String name : names == null ? new String[0] : names) {
      try {
        links.put(folder.resolve(name), Link.FILE.read(folder.resolve(name), Link::isWhole));
      } catch (BadFile e) {
        warnings.accept(String.valueOf(e.getMessage()));
      }
    }
    return links;
  }
}
