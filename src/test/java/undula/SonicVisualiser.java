package undula;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Drives Sonic Visualiser on a screen of its own. */
public final class SonicVisualiser {
  // Its arguments are the file that says that the window is ready, the keys, and the program.
  private static final String WITH_KEYS =
      """
      ready=$1 keys=$2; shift 2
      "$@" &
      while [ ! -e "$ready" ] && kill -0 $!; do sleep 0.2; done
      # Without a window manager, nothing else gives the window the keyboard.
      xdotool search --onlyvisible --name "^Sonic Visualiser" windowfocus --sync
      xdotool sleep 1 key --delay 1000 $keys
      wait
      """;

  private SonicVisualiser() {}

  /** Opens a file, sends one OSC message, and exports the current layer as CSV. */
  public static Path exportedLayer(
      Path home, Map<String, String> variables, Path file, String message) throws Exception {
    Path layer = Files.createTempDirectory(home, "shown").resolve("layer.csv");
    run(home, variables, file, "%s\n8\n/exportlayer \"%s\"".formatted(message, layer));
    return layer;
  }

  /** Opens a file, runs lines of an OSC script, and quits. */
  public static void run(Path home, Map<String, String> variables, Path file, String lines)
      throws Exception {
    start(home, variables, file, lines + "\n2\n/quit", List.of());
  }

  /** Opens a session, runs lines of an OSC script, presses keys, and saves. OSC cannot edit. */
  public static void edit(Path home, Path session, String lines, String keys) throws Exception {
    Programs.need("xdotool");
    Path ready = Files.createTempDirectory(home, "ready").resolve("layer.svl");
    start(
        home,
        Map.of(),
        session,
        "%s\n/exportlayer \"%s\"".formatted(lines, ready),
        List.of("sh", "-c", WITH_KEYS, "sh", ready, keys + " ctrl+s ctrl+q"));
  }

  private static void start(
      Path home, Map<String, String> variables, Path file, String lines, List<Object> wrapper)
      throws Exception {
    Path settings = Files.createDirectories(home.resolve(".config/sonic-visualiser"));
    Files.writeString(
        settings.resolve("Sonic Visualiser.conf"),
        "[Preferences]\nnetwork-permission-4.5.1=false\n");
    String script = "2\n/open \"%s\"\n2\n%s\n".formatted(file.toAbsolutePath(), lines);
    List<Object> command =
        new ArrayList<>(List.of(Programs.need("xvfb-run"), "-a", "env", "-u", "JAVA_HOME"));
    variables.forEach((name, value) -> command.add(name + "=" + value));
    command.addAll(wrapper);
    command.addAll(
        List.of(
            // It may stay to ask whether to save the session.
            Programs.need("timeout"),
            "25",
            Programs.need("sonic-visualiser"),
            "--no-audio",
            "--no-splash",
            "--osc-script",
            Files.writeString(Files.createTempFile(home, "script", ""), script)));
    Programs.run(
        Map.of("HOME", "" + home, "XDG_CONFIG_HOME", home + "/.config"), command.toArray());
  }
}
