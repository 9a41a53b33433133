package undula.vamp;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import undula.extractor.Catalogue;
import undula.media.BadFile;
import undula.media.Drafts;
import undula.media.Text;

/**
 * The plugin in a host's folder: the shim and its descriptions at the top, and the jars in a
 * subfolder, since hosts probe every library at the top.
 */
public final class Installation {
  private static final boolean MAC = System.getProperty("os.name", "").startsWith("Mac");
  private static final String SHIM = Catalogue.LIBRARY + (MAC ? ".dylib" : ".so");
  private static final String MANIFEST = Catalogue.LIBRARY + "/installed";
  // Hosts decode the sound and draw the results themselves.
  private static final Pattern NOT_FOR_HOSTS =
      Pattern.compile(
          "(ffmpeg|javacpp|rdf4j|slf4j|opencv|openblas|jfreechart|picocli|progressbar|jline)-.*");

  private final Path folder;

  public Installation(Path folder) {
    this.folder = folder;
  }

  /**
   * The first folder of VAMP_PATH if that is set, since it replaces the others; else the user's.
   */
  public static Path usualFolder() {
    Optional<String> listed =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getenv().getOrDefault("VAMP_PATH", ""))
            .filter(entry -> !entry.isBlank())
            .findFirst();
    String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home", "."));
    return listed.map(Path::of).orElse(Path.of(home, MAC ? "Library/Audio/Plug-Ins/Vamp" : "vamp"));
  }

  /** Installs or upgrades. A host that is running keeps the files that it has open. */
  public void install() throws IOException {
    Path jar = ownJar();
    Path shim = jar.resolveSibling(SHIM);
    if (!Files.isRegularFile(shim)) {
      throw new BadFile(
          shim, "the plugin was not built; install a C compiler, and run mvn package");
    }
    Map<String, Drafts.Content> files = new LinkedHashMap<>();
    try (Stream<Path> libraries = Files.list(jar.resolveSibling("lib"))) {
      libraries
          .filter(file -> !NOT_FOR_HOSTS.matcher(String.valueOf(file.getFileName())).matches())
          .sorted()
          .forEach(file -> files.put("undula/lib/" + file.getFileName(), copyOf(file)));
    }
    files.put("undula/undula.jar", copyOf(jar));
    files.put("undula/java-home", text(System.getProperty("java.home") + "\n"));
    files.put("undula.cat", text(Descriptions.categories()));
    files.put("undula.n3", text(Descriptions.turtle()));
    files.put(SHIM, copyOf(shim));
    List<String> outdated = new ArrayList<>(installed());
    outdated.removeAll(files.keySet());
    files.put(MANIFEST, text(String.join("\n", files.keySet()) + "\n"));
    try (Drafts drafts = new Drafts()) {
      for (Map.Entry<String, Drafts.Content> file : files.entrySet()) {
        drafts.add(folder.resolve(file.getKey()), file.getValue());
      }
      drafts.commit();
    }
    remove(outdated);
  }

  /** Removes what was installed, and nothing else. False if nothing was. */
  public boolean uninstall() throws IOException {
    List<String> names = installed();
    if (names.isEmpty()) {
      return false;
    }
    remove(names);
    remove(List.of(MANIFEST));
    // These stay if the user has put anything into them.
    folder.resolve("undula/lib").toFile().delete();
    folder.resolve("undula").toFile().delete();
    return true;
  }

  private List<String> installed() throws IOException {
    Path manifest = folder.resolve(MANIFEST);
    return Files.isRegularFile(manifest)
        ? Text.read(manifest)
            .lines()
            .filter(n -> n.startsWith("undula") && !n.contains(".."))
            .toList()
        : List.of();
  }

  private void remove(List<String> names) throws BadFile {
    for (String name : names) {
      try {
        Files.deleteIfExists(folder.resolve(name));
      } catch (IOException e) {
        throw BadFile.of(folder.resolve(name), e);
      }
    }
  }

  private static Drafts.Content copyOf(Path file) {
    return out -> Files.copy(file, out);
  }

  private static Drafts.Content text(String text) {
    return out -> out.write(text.getBytes(StandardCharsets.UTF_8));
  }

  private static Path ownJar() throws IOException {
    try {
      return Path.of(
          Installation.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IOException("Undula cannot find its own files", e);
    }
  }
}
