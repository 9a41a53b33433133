package undula.hosts.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import undula.hosts.annotator.Transform;
import undula.hosts.annotator.WriterKind;
import undula.study.batch.Inputs;

/** What {@code annotate} can be asked without any sound. */
final class AnnotateQueries {
  // The version of Sonic Annotator whose command line this is.
  private static final String STANDS_FOR = "1.6";
  private static final List<String> QUERIES =
      List.of(
          "list",
          "list-writers",
          "list-formats",
          "skeleton",
          "-v",
          "minversion",
          "transform-minversion");

  @Option(
      names = {"-l", "--list"},
      description = "List the transforms' ids.")
  private boolean list;

  @Option(names = "--list-writers", description = "List the writers.")
  private boolean writers;

  @Option(names = "--list-formats", description = "List the endings that folders are searched for.")
  private boolean formats;

  @Option(
      names = {"-s", "--skeleton"},
      paramLabel = "ID",
      description = "Print a transform file to edit.")
  private @Nullable String skeleton;

  @Option(names = "-v", description = "Print the version.")
  private boolean version;

  @Option(
      names = "--minversion",
      paramLabel = "V",
      description = "Succeed if scripts for Sonic Annotator V can run.")
  private @Nullable String least;

  @Option(
      names = "--transform-minversion",
      arity = "2",
      paramLabel = "ID V",
      hideParamSyntax = true,
      description = "Succeed if the plugin has at least version V.")
  private List<String> leastOfPlugin = new ArrayList<>();

  /** A query stands alone. */
  static void refuseOthers(Subcommand command, boolean hasInputs) {
    for (String query : QUERIES) {
      String name = query.startsWith("-") ? query : "--" + query;
      command.refuse("with " + name, option -> command.has(query) && !option.equals(query));
      command.refuseIf(hasInputs, "to a recording", query);
    }
  }

  /** False if nothing was asked. */
  boolean answer(Subcommand command) {
    Terminal terminal = command.terminal;
    if (least != null) {
      command.failed = Arrays.compare(numbers(STANDS_FOR), numbers(least)) < 0;
    } else if (!leastOfPlugin.isEmpty()) {
      // This refuses an id that is none of Undula's.
      Transform.of(leastOfPlugin.get(0));
      command.failed =
          Arrays.compare(numbers(Transform.PLUGIN_VERSION), numbers(leastOfPlugin.get(1))) < 0;
    } else if (list) {
      Transform.all().stream().map(Transform::id).sorted().forEach(terminal::line);
    } else if (writers) {
      Arrays.stream(WriterKind.values()).map(WriterKind::id).forEach(terminal::line);
    } else if (formats) {
      terminal.line(String.join(" ", Inputs.ENDINGS));
    } else if (version) {
      terminal.line(STANDS_FOR);
    } else if (skeleton != null) {
      terminal.result(Transform.of(skeleton).skeleton() + "\n");
    } else {
      return false;
    }
    return true;
  }

  private static int[] numbers(String version) {
    if (!version.matches("\\d{1,6}(\\.\\d{1,6}){0,2}")) {
      throw new IllegalArgumentException("'" + version + "' is no version");
    }
    return Arrays.copyOf(
        Pattern.compile("\\.").splitAsStream(version).mapToInt(Integer::parseInt).toArray(), 3);
  }
}
