package undula.hosts.install;

import com.sun.jna.Platform;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import undula.hosts.vamp.Descriptions;
import undula.io.files.BadFile;
import undula.io.files.Drafts;
import undula.io.files.TextFile;

/**
 * The plugin in a host's folder: the shim and its descriptions at the top, and the jars and Java in
 * a subfolder, since hosts probe every library at the top.
 */
public final class Installation {
  static final String JAR = "undula/undula.jar";
  static final String RUNTIME = "undula/runtime";
  static final String JAVA_NOTE = "undula/java-home";
  // JNA would unpack it at each start, into a folder that Java may be unable to load it from.
  private static final String JNA_LIBRARY =
      "undula/" + System.mapLibraryName("jnidispatch").replace(".dylib", ".jnilib");
  private static final String MANIFEST = "undula/installed";
  private static final String MADE_FOLDERS = "# folders made: ";
  private static final Pattern OURS = Pattern.compile("undula(\\.\\w+|(/(?!\\.\\.)[^/\\\\]+)+)");

  // Hosts decode the sound and draw the results themselves.
  private static final Pattern NOT_FOR_HOSTS =
      Pattern.compile(
          "(jna-platform|ffmpeg|javacpp|javacv|excel-streaming|poi|xmlbeans|log4j|curvesapi|SparseBitSet|commons-collections4|commons-text|icu4j|rdf4j|slf4j|opencv|openblas|jfreechart|org\\.jfree\\.svg|pdfbox|fontbox|graphics2d|commons-logging|picocli|progressbar|jline|uplot|guava)-.*");

  private final Path folder;

  public Installation(Path folder) {
    this.folder = folder.toAbsolutePath().normalize();
  }

  /**
   * Installs or upgrades. A host that is running keeps the files that it has open, except on
   * Windows.
   */
  public void install() throws IOException {
    if (!HostCodePage.canName(folder)) {
      throw new BadFile(folder, HostCodePage.UNFIT + "; leave out --dir, or name another");
    }
    checkIsNotInUse();
    Map<String, Path> copies = copies();
    Map<String, String> texts =
        new TreeMap<>(
            Map.of("undula.cat", Descriptions.categories(), "undula.n3", Descriptions.turtle()));
    if (!copies.containsKey(RUNTIME + "/release")) {
      texts.put(JAVA_NOTE, System.getProperty("java.home") + "\n");
    }
    Set<String> names = new TreeSet<>(copies.keySet());
    names.addAll(texts.keySet());
    names.add(JNA_LIBRARY);
    List<String> outdated = files().stream().filter(name -> !names.contains(name)).toList();
    long made = Math.max(madeFolders(), upFrom(folder).takeWhile(Files::notExists).count());

    try (Drafts drafts = new Drafts()) {
      texts.put(MANIFEST, MADE_FOLDERS + made + "\n" + String.join("\n", names) + "\n");
      for (Map.Entry<String, String> text : texts.entrySet()) {
        drafts.add(
            folder.resolve(text.getKey()),
            out -> out.write(text.getValue().getBytes(StandardCharsets.UTF_8)));
      }
      drafts.add(folder.resolve(JNA_LIBRARY), Installation::unpackJna);
      for (Map.Entry<String, Path> copy : copies.entrySet()) {
        Path draft =
            drafts.add(folder.resolve(copy.getKey()), out -> Files.copy(copy.getValue(), out));
        draft.toFile().setExecutable(Files.isExecutable(copy.getValue()), false);
      }
      drafts.commit();
    }
    remove(outdated);
    Path runtime = folder.resolve(RUNTIME);
    new ClassArchive(
            folder.resolve(JAR),
            Files.isDirectory(runtime) ? runtime : Path.of(System.getProperty("java.home")))
        .update();
  }

  private static void unpackJna(OutputStream out) throws IOException {
    String name = Platform.RESOURCE_PREFIX + "/" + Path.of(JNA_LIBRARY).getFileName();
    try (InputStream library = Platform.class.getResourceAsStream(name)) {
      Objects.requireNonNull(library, name).transferTo(out);
    }
  }

  /** Windows cannot replace a library that is loaded, and a change must not stop halfway. */
  private void checkIsNotInUse() throws IOException {
    for (String name : files()) {
      Path library = folder.resolve(name);
      if (name.endsWith(".dll") && Files.isWritable(library)) {
        try {
          FileChannel.open(library, StandardOpenOption.WRITE).close();
        } catch (FileSystemException e) {
          throw new BadFile(
              library,
              "a host is using it, so nothing was changed; close Sonic Visualiser and any other host, and try again");
        }
      }
    }
  }

  /** The files to copy, by their installed names. The shim is last, so that it is never alone. */
  private static Map<String, Path> copies() throws IOException {
    Path jar = ownJar();
    String shim = Machine.current().kind().shim;
    if (!Files.isRegularFile(jar.resolveSibling(shim))) {
      throw new BadFile(
          jar.resolveSibling(shim),
          "the plugin was not built; install a C compiler, and run mvn package");
    }
    Map<String, Path> copies = new LinkedHashMap<>();
    for (String part : List.of("lib", "runtime")) {
      Path from = jar.resolveSibling(part);
      try (Stream<Path> all = Files.isDirectory(from) ? Files.walk(from) : Stream.empty()) {
        for (Path file : all.filter(Files::isRegularFile).sorted().toList()) {
          if (!NOT_FOR_HOSTS.matcher(String.valueOf(file.getFileName())).matches()) {
            String name = from.relativize(file).toString().replace('\\', '/');
            copies.put("undula/" + part + "/" + name, file);
          }
        }
      }
    }
    if (Files.exists(jar.resolveSibling(ClassArchive.CLASS_LIST))) {
      copies.put("undula/" + ClassArchive.CLASS_LIST, jar.resolveSibling(ClassArchive.CLASS_LIST));
    }
    copies.put(JAR, jar);
    copies.put(shim, jar.resolveSibling(shim));
    return copies;
  }

  /** Removes what was installed, and nothing else. False if nothing was. */
  public boolean uninstall() throws IOException {
    List<String> names = files();
    if (names.isEmpty()) {
      return false;
    }
    checkIsNotInUse();
    long made = madeFolders();
    remove(names);
    remove(List.of("undula/" + ClassArchive.ARCHIVE, "undula/" + ClassArchive.STAMP, MANIFEST));
    upFrom(folder).limit(made).forEach(Installation::removeIfEmpty);
    return true;
  }

  /** The names of the files that were installed. */
  List<String> files() throws BadFile {
    return manifest().filter(OURS.asMatchPredicate()).toList();
  }

  /** How many folders, from the plugin folder upwards, did not exist before the first install. */
  private long madeFolders() throws BadFile {
    return manifest()
        .filter(line -> line.matches(MADE_FOLDERS + "\\d{1,3}"))
        .mapToLong(line -> Long.parseLong(line.substring(MADE_FOLDERS.length())))
        .sum();
  }

  private Stream<String> manifest() throws BadFile {
    Path manifest = folder.resolve(MANIFEST);
    return Files.isRegularFile(manifest) ? TextFile.read(manifest).lines() : Stream.empty();
  }

  private void remove(List<String> names) throws BadFile {
    for (String name : names) {
      Path file = folder.resolve(name);
      try {
        Files.deleteIfExists(file);
      } catch (IOException e) {
        throw BadFile.of(file, e);
      }
      upFrom(file)
          .skip(1)
          .takeWhile(above -> !above.equals(folder))
          .forEach(Installation::removeIfEmpty);
    }
  }

  private static void removeIfEmpty(Path folder) {
    if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
      folder.toFile().delete();
    }
  }

  private static Stream<Path> upFrom(Path path) {
    Path parent = path.getParent();
    return parent == null ? Stream.of(path) : Stream.concat(Stream.of(path), upFrom(parent));
  }

  static Path ownJar() throws IOException {
    try {
      return Path.of(
          Installation.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IOException("Undula cannot find its own files", e);
    }
  }
}
