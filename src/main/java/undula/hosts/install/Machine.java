package undula.hosts.install;

import com.sun.jna.Platform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A computer, as far as hosts and the plugin care: its system and its environment variables. */
public record Machine(Kind kind, Map<String, String> variables) {
  /** The operating systems. */
  public enum Kind {
    LINUX("undula.so", "lib/server/libjvm.so", ":"),
    MACOS("undula.dylib", "lib/server/libjvm.dylib", ":"),
    WINDOWS("undula.dll", "bin/server/jvm.dll", ";");

    final String shim;
    final String jvmLibrary;
    private final String separator;

    Kind(String shim, String jvmLibrary, String separator) {
      this.shim = shim;
      this.jvmLibrary = jvmLibrary;
      this.separator = separator;
    }
  }

  public static Machine current() {
    Kind kind = Platform.isMac() ? Kind.MACOS : Platform.isWindows() ? Kind.WINDOWS : Kind.LINUX;
    Map<String, String> variables =
        kind == Kind.WINDOWS ? new TreeMap<>(String.CASE_INSENSITIVE_ORDER) : new TreeMap<>();
    variables.putAll(System.getenv());
    variables.putIfAbsent("HOME", System.getProperty("user.home", "."));
    if (kind == Kind.WINDOWS) {
      // A host that starts from the Start menu gets this, and not the open terminal's older value.
      UserVampPath.expanded().ifPresent(value -> variables.put("VAMP_PATH", value));
    }
    return new Machine(kind, variables);
  }

  String variable(String name) {
    return variables.getOrDefault(name, "");
  }

  List<Path> paths(String name) {
    return Arrays.stream(variable(name).split(kind.separator, -1))
        .map(entry -> entry.replace("\"", ""))
        .filter(entry -> !entry.isBlank())
        .map(Path::of)
        .toList();
  }

  /** Where hosts look if VAMP_PATH is not set. */
  List<Path> standardFolders() {
    String home = variable("HOME");
    String mac = "Library/Audio/Plug-Ins/Vamp";
    return switch (kind) {
      case LINUX ->
          List.of(
              Path.of(home, "vamp"),
              Path.of(home, ".vamp"),
              Path.of("/usr/local/lib/vamp"),
              Path.of("/usr/lib/vamp"));
      case MACOS -> List.of(Path.of(home, mac), Path.of("/", mac));
      case WINDOWS -> List.of(Path.of(variable("ProgramFiles"), "Vamp Plugins"));
    };
  }

  /** Where hosts look, in order. */
  List<Path> searchedFolders() {
    return paths("VAMP_PATH").isEmpty() ? standardFolders() : paths("VAMP_PATH");
  }

  /** The folder that needs no administrator. On Windows, hosts do not look there by themselves. */
  Path ownFolder() {
    if (kind != Kind.WINDOWS) {
      return standardFolders().get(0);
    }
    Path local = Path.of(variable("LOCALAPPDATA"), "Vamp Plugins");
    // That one has the user's name in it.
    return HostCodePage.canName(local) ? local : Path.of(variable("ProgramData"), "Vamp Plugins");
  }

  /** The first folder that hosts search and the user may write to, else the user's own. */
  public Path usualFolder() {
    return searchedFolders().stream()
        .filter(folder -> mayWrite(folder) && HostCodePage.canName(folder))
        .findFirst()
        .orElseGet(this::ownFolder);
  }

  private static boolean mayWrite(Path folder) {
    Path parent = folder.toAbsolutePath().getParent();
    return (Files.exists(folder) || parent == null)
        ? Files.isDirectory(folder) && Files.isWritable(folder)
        : mayWrite(parent);
  }

  /** Whether hosts look into a folder. */
  public boolean searches(Path folder) {
    return searchedFolders().stream().map(Machine::real).anyMatch(real(folder)::equals);
  }

  static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException e) {
      return path.toAbsolutePath().normalize();
    }
  }

  /** How to make hosts search a folder too. */
  public String adviceToSearch(Path folder) {
    String list =
        Stream.concat(Stream.of(real(folder)), searchedFolders().stream())
            .map(Path::toString)
            .collect(Collectors.joining(kind.separator));
    return kind == Kind.WINDOWS
        ? "run undula install again, or set your variable VAMP_PATH to " + list
        : "start the host after: export VAMP_PATH=" + quoted(list);
  }

  /** As one word of a Unix shell. */
  static String quoted(String text) {
    return "'" + text.replace("'", "'\\''") + "'";
  }

  /** The real file of a program on the PATH. */
  Optional<Path> program(String name) {
    return paths("PATH").stream()
        .map(folder -> folder.resolve(kind == Kind.WINDOWS ? name + ".exe" : name))
        .filter(Files::isRegularFile)
        .map(Machine::real)
        .findFirst();
  }

  Optional<Path> sonicVisualiser() {
    Path usual =
        kind == Kind.WINDOWS
            ? Path.of(variable("ProgramFiles"), "Sonic Visualiser", "Sonic Visualiser.exe")
            : Path.of("/Applications/Sonic Visualiser.app/Contents/MacOS/Sonic Visualiser");
    return program("sonic-visualiser").or(() -> Optional.of(usual).filter(Files::isRegularFile));
  }
}
