package undula.hosts.cli;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import undula.analysis.Analyser;
import undula.io.audio.Excerpt;
import undula.music.Parameter;
import undula.music.Settings;

/**
 * What the commands share: an option for each of their parameters, and the refusal of options that
 * cannot apply. Options are named in their long form, without dashes. A cause completes the
 * sentence "--rate cannot apply".
 */
abstract class Subcommand implements Callable<Integer> {
  // Both are set by commandLine, before anything is parsed.
  @SuppressWarnings("NullAway.Init")
  Terminal terminal;

  @SuppressWarnings("NullAway.Init")
  private CommandSpec spec;

  /** Makes the exit status 1. */
  boolean failed;

  abstract void run() throws IOException;

  @Override
  public final Integer call() throws IOException {
    run();
    return failed ? Main.FAILED : 0;
  }

  /** Reports an input that failed, where the others go on. */
  final void fail(Exception cause) {
    terminal.problem(cause);
    failed = true;
  }

  /** Those beyond its annotated fields. */
  Stream<OptionSpec> moreOptions() {
    return Stream.of();
  }

  final CommandLine commandLine(Terminal terminal) {
    this.terminal = terminal;
    spec = CommandSpec.forAnnotatedObject(this);
    moreOptions().forEach(spec::addOption);
    boolean several = spec.options().size() > 1;
    spec.usageMessage().sortOptions(!several).abbreviateSynopsis(several);
    return new CommandLine(spec);
  }

  static OptionSpec option(Parameter parameter) {
    String text =
        "%s (%s; default %s)."
            .formatted(
                parameter.description(),
                parameter.range(),
                parameter.format(parameter.defaultValue()));
    return OptionSpec.builder("--" + parameter.id())
        .type(String.class)
        .paramLabel(label(parameter))
        .description(text.replace("%", "%%"))
        .build();
  }

  /** An option for each of the analyser's parameters that passes a test of its identifier. */
  static Stream<OptionSpec> analysisOptions(Predicate<String> offered) {
    return new Analyser()
        .settings().parameters().stream()
            .filter(parameter -> offered.test(parameter.id()))
            .map(Subcommand::option);
  }

  private static String label(Parameter parameter) {
    if (parameter.equals(Excerpt.START) || parameter.equals(Excerpt.END)) {
      return "TIME";
    }
    if (parameter.equals(Excerpt.TRANSFER_SPEED)) {
      return "RATIO";
    }
    if (!parameter.choices().isEmpty()) {
      return "NAME";
    }
    return parameter.unit().isEmpty() ? "N" : parameter.unit().toUpperCase(Locale.ROOT);
  }

  /** The text of an option, if it was given. */
  final Optional<String> value(String option) {
    return has(option)
        ? Optional.of(String.valueOf(spec.findOption(option).<Object>getValue()))
        : Optional.empty();
  }

  /** The settings with the options that were given. */
  final Settings applied(Settings settings) {
    Settings set = settings;
    try {
      for (Parameter parameter : settings.parameters()) {
        Optional<String> given = value(parameter.id());
        set = given.isPresent() ? set.with(parameter.id(), given.get()) : set;
      }
    } catch (IllegalArgumentException e) {
      throw wrong("--" + e.getMessage());
    }
    return set;
  }

  /** An analyser with the options that were given. */
  final Analyser analyser() {
    Analyser analyser = new Analyser();
    Settings settings = applied(analyser.settings());
    for (Parameter parameter : settings.parameters()) {
      analyser = analyser.with(parameter.id(), settings.get(parameter));
    }
    return analyser;
  }

  /** Options that contradict each other, or leave another without effect, are wrong usage. */
  final void checkOptions(Analyser analyser) {
    try {
      analyser.check();
    } catch (IllegalArgumentException e) {
      throw wrong(String.valueOf(e.getMessage()));
    }
    refuse(analyser.unusedOptions(true, true));
  }

  private Stream<String> givenOptions() {
    return spec.commandLine().getParseResult().matchedOptions().stream()
        .map(option -> option.longestName().replaceFirst("^--", ""))
        .distinct();
  }

  final boolean has(String option) {
    return givenOptions().anyMatch(option::equals);
  }

  final void refuseIf(boolean holds, String cause, String... options) {
    refuseIf(holds, cause, List.of(options));
  }

  final void refuseIf(boolean holds, String cause, Collection<String> options) {
    refuse(cause, option -> holds && options.contains(option));
  }

  final void refuse(Map<String, List<String>> optionsByCause) {
    optionsByCause.forEach((cause, options) -> refuse(cause, options::contains));
  }

  final void refuse(String cause, Predicate<String> cannotApply) {
    List<String> refused =
        givenOptions()
            .filter(cannotApply)
            .map(option -> option.startsWith("-") ? option : "--" + option)
            .toList();
    if (!refused.isEmpty()) {
      throw wrong(String.join(", ", refused) + " cannot apply " + cause);
    }
  }

  final ParameterException wrong(String cause) {
    return new ParameterException(spec.commandLine(), cause);
  }
}
