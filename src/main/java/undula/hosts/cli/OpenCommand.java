package undula.hosts.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import undula.hosts.install.Machine;
import undula.hosts.install.Viewer;
import undula.study.batch.Inputs;
import undula.study.batch.Outcome;

/** {@code undula open}, which is also what dropping files on the launcher does. */
@Command(
    name = "open",
    description =
        "Analyse recordings with the defaults, and show their reports. The results go into undula-results beside each.",
    footer = {"%nExample:", "  undula open take.flac"})
final class OpenCommand extends Subcommand {
  @Parameters(
      paramLabel = "INPUT",
      arity = "1..*",
      description =
          "Recordings or films. For a folder or a playlist, the folder of results is shown.")
  private List<Path> inputs = new ArrayList<>();

  /** A file manager starts a program with the whole paths of what is dropped on it. */
  static boolean isDropped(String firstWord) {
    return new File(firstWord).isAbsolute() && new File(firstWord).exists();
  }

  @Override
  void run() throws IOException {
    Map<Path, List<Path>> byFolder = new LinkedHashMap<>();
    for (Path input : inputs) {
      Path out = input.toAbsolutePath().normalize().resolveSibling(Destination.USUAL);
      byFolder.computeIfAbsent(out, key -> new ArrayList<>()).add(input);
    }

    for (Map.Entry<Path, List<Path>> entry : byFolder.entrySet()) {
      Path out = entry.getKey();
      List<Outcome> outcomes = AnalyseCommand.withReports(terminal, entry.getValue(), out);
      List<Path> reports =
          outcomes.stream()
              .filter(outcome -> outcome.failure() == null)
              .map(Outcome::report)
              .toList();
      failed |= reports.size() < outcomes.size();
      boolean collection = entry.getValue().stream().anyMatch(Inputs::isCollection);
      for (Path shown : collection && !reports.isEmpty() ? List.of(out) : reports) {
        Viewer.show(Machine.current(), shown);
      }
    }
  }
}
