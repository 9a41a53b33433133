package undula.hosts.cli;

import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import undula.analysis.Analyser;
import undula.io.audio.Excerpt;
import undula.music.Parameter;
import undula.music.Settings;

/** Gives a command one option for each parameter. */
final class ParameterOptions {
  private ParameterOptions() {}

  static void addTo(CommandSpec command, List<Parameter> parameters) {
    addTo(command, parameters, List.of());
  }

  /**
   * The help leaves out the hidden ones, which the command knows only to say why it refuses them.
   */
  static void addTo(CommandSpec command, List<Parameter> parameters, List<String> hidden) {
    for (Parameter parameter : parameters) {
      String text =
          "%s (%s; default %s)."
              .formatted(
                  parameter.description(),
                  parameter.range(),
                  parameter.format(parameter.defaultValue()));
      command.addOption(
          OptionSpec.builder("--" + parameter.id())
              .type(String.class)
              .paramLabel(label(parameter))
              .description(text.replace("%", "%%"))
              .hidden(hidden.contains(parameter.id()))
              .build());
    }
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

  /** Options that contradict each other, or leave another without effect, are wrong usage. */
  static void check(CommandSpec command, Analyser analyser) {
    Usage usage = new Usage(command);
    try {
      analyser.check();
    } catch (IllegalArgumentException e) {
      throw usage.wrong(String.valueOf(e.getMessage()));
    }
    usage.refuse(analyser.unusedOptions(true, true));
  }

  /** The analyser with the options that were given. */
  static Analyser applied(CommandSpec command, Analyser analyser) {
    Settings settings = applied(command, analyser.settings());
    Analyser set = analyser;
    for (Parameter parameter : settings.parameters()) {
      set = set.with(parameter.id(), settings.get(parameter));
    }
    return set;
  }

  static Settings applied(CommandSpec command, Settings settings) {
    Settings set = settings;
    for (Parameter parameter : settings.parameters()) {
      OptionSpec option = command.findOption(parameter.id());
      String given = option == null ? null : option.getValue();
      try {
        set = given == null ? set : set.with(parameter.id(), given);
      } catch (IllegalArgumentException e) {
        throw new ParameterException(command.commandLine(), "--" + e.getMessage());
      }
    }
    return set;
  }
}
