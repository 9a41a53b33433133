package undula;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Drives Sonic Visualiser on a screen of its own. */
public final class SonicVisualiser {
  private SonicVisualiser() {}

  /** Opens a file, sends one OSC message, and exports the current layer as CSV. */
  public static Path exportedLayer(
      Path home, Map<String, String> variables, Path file, String message) throws Exception {
    Path layer = Files.createTempDirectory(home, "shown").resolve("layer.csv");
    run(home, variables, file, "%s\n8\n/exportlayer \"%s\"".formatted(message, layer));
    return layer;
  }

  /** Opens a file, and runs lines of an OSC script: messages, and seconds to wait. */
  public static void run(Path home, Map<String, String> variables, Path file, String lines)
      throws Exception {
    Path settings = Files.createDirectories(home.resolve(".config/sonic-visualiser"));
    Files.writeString(
        settings.resolve("Sonic Visualiser.conf"),
        "[Preferences]\nnetwork-permission-4.5.1=false\n");
    String script = "2\n/open \"%s\"\n2\n%s\n2\n/quit\n".formatted(file.toAbsolutePath(), lines);
    List<Object> command =
        new ArrayList<>(List.of(Programs.need("xvfb-run"), "-a", "env", "-u", "JAVA_HOME"));
    variables.forEach((name, value) -> command.add(name + "=" + value));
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
