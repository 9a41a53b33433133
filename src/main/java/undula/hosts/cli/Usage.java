package undula.hosts.cli;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/**
 * Refuses the options on a command line that cannot apply. Options are named in their long form,
 * without dashes. A cause completes the sentence "--rate cannot apply".
 */
record Usage(CommandSpec command) {
  /** The options on the command line. */
  List<String> given() {
    return command.commandLine().getParseResult().matchedOptions().stream()
        .map(OptionSpec::longestName)
        .map(name -> name.replaceFirst("^--", ""))
        .distinct()
        .toList();
  }

  boolean has(String option) {
    return given().contains(option);
  }

  void refuseIf(boolean holds, String cause, String... options) {
    refuseIf(holds, cause, List.of(options));
  }

  void refuseIf(boolean holds, String cause, Collection<String> options) {
    refuse(cause, option -> holds && options.contains(option));
  }

  void refuse(Map<String, List<String>> optionsByCause) {
    optionsByCause.forEach((cause, options) -> refuse(cause, options::contains));
  }

  void refuse(String cause, Predicate<String> cannotApply) {
    List<String> refused =
        given().stream()
            .filter(cannotApply)
            .map(option -> option.startsWith("-") ? option : "--" + option)
            .toList();
    if (!refused.isEmpty()) {
      throw wrong(String.join(", ", refused) + " cannot apply " + cause);
    }
  }

  ParameterException wrong(String cause) {
    return new ParameterException(command.commandLine(), cause);
  }
}
