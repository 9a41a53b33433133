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
    Path settings = Files.createDirectories(home.resolve(".config/sonic-visualiser"));
    Files.writeString(
        settings.resolve("Sonic Visualiser.conf"),
        "[Preferences]\nnetwork-permission-4.5.1=false\n");
    Path layer = Files.createTempDirectory(home, "shown").resolve("layer.csv");
    String script =
        "2\n/open \"%s\"\n2\n%s\n8\n/exportlayer \"%s\"\n2\n/quit\n"
            .formatted(file.toAbsolutePath(), message, layer);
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
            Files.writeString(layer.resolveSibling("script"), script)));
    Programs.run(
        Map.of("HOME", "" + home, "XDG_CONFIG_HOME", home + "/.config"), command.toArray());
    return layer;
  }
}
