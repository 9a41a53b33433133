package undula.hosts.cli;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The options of the commands that write results into a folder. */
final class Destination {
  static final String USUAL = "undula-results";

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the results (default undula-results).")
  Path folder = Path.of(USUAL);

  @Option(
      names = "--force",
      description =
          "Compute afresh, and replace results that differ. A file that you have edited is kept under another name.")
  boolean force;
}
