package undula.cli;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The options of the commands that write results into a folder. */
final class Destination {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the results (default undula-results).")
  Path folder = Path.of("undula-results");

  @Option(names = "--force", description = "Compute afresh, and replace results that differ.")
  boolean force;
}
