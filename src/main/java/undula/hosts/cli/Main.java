package undula.hosts.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import undula.analysis.Version;
import undula.hosts.install.ClassArchive;
import undula.io.files.FileNames;
import undula.signal.WarmUp;
import undula.study.batch.Attempt;

/** The {@code undula} command. Status 0 is done, 1 an input failed, and 2 wrong usage. */
@Command(
    name = "undula",
    description = "Finds vibrato in recordings, and measures how fast and how wide it is.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    usageHelpAutoWidth = true,
    footer = {"%nExample:", "  undula analyse take.flac"})
public final class Main implements Callable<Integer> {
  static final int FAILED = 1;
  static final int WRONG_USAGE = 2;

  private final Terminal terminal;

  private Main(Terminal terminal) {
    this.terminal = terminal;
  }

  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    // RDF4J and Apache POI would complain that they have no logger.
    System.setProperty("log4j2.statusLoggerLevel", "OFF");
    System.setProperty("slf4j.internal.verbosity", "ERROR");
    int status = run(Terminal.ofProcess(), arguments);
    if (status == 0 && Boolean.getBoolean("undula.launched")) {
      ClassArchive.updateOwn();
    }
    System.exit(status);
  }

  static int run(Terminal terminal, String... arguments) {
    int status = FAILED;
    try {
      String[] words =
          arguments.length > 0 && OpenCommand.isDropped(arguments[0])
              ? Stream.concat(Stream.of("open"), Stream.of(arguments)).toArray(String[]::new)
              : arguments;
      // A lone word, such as --version or doctor, names no recording.
      if (words.length > 1) {
        WarmUp.start();
      }
      status = commands(terminal, words).execute(words);
    } catch (OutOfMemoryError e) {
      terminal.problem("there is not enough memory");
    } catch (ExceptionInInitializerError e) {
      terminal.problem(String.valueOf(ExceptionUtils.getRootCause(e).getMessage()));
    }
    if (terminal.out().checkError()) {
      terminal.problem("standard output could not be written");
      status = FAILED;
    }
    terminal.close();
    return status;
  }

  /**
   * Describing a command takes time, so if the first word names one or needs none, the others are
   * left out.
   */
  static CommandLine commands(Terminal terminal, String... words) {
    CommandLine root = new CommandLine(new Main(terminal));
    root.getCommandSpec().version("undula " + Version.text());
    Map<String, Supplier<Subcommand>> makers = makers();
    if (words.length > 0 && (makers.containsKey(words[0]) || words[0].equals("--version"))) {
      makers.keySet().retainAll(List.of(words[0]));
    }
    makers.values().forEach(maker -> root.addSubcommand(maker.get().commandLine(terminal)));
    return root.setOut(terminal.out())
        .setErr(terminal.err())
        // A recording may be called @home.wav.
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .registerConverter(Path.class, FileNames::resolve)
        .setParameterExceptionHandler(
            (wrong, arguments) -> {
              terminal.problem(cause(wrong));
              String command = wrong.getCommandLine().getCommandSpec().qualifiedName();
              terminal.err().println("Try '" + command + " --help'.");
              return WRONG_USAGE;
            })
        .setExecutionExceptionHandler(
            (fault, command, parsed) -> {
              Throwable cause =
                  fault instanceof UncheckedIOException
                      ? Objects.requireNonNull(fault.getCause())
                      : fault;
              terminal.problem(
                  cause instanceof IOException
                      ? String.valueOf(cause.getMessage())
                      : Attempt.describe(cause));
              return FAILED;
            });
  }

  /** On Windows a wildcard that matches nothing is no path, and picocli calls it unmatched. */
  private static String cause(CommandLine.ParameterException wrong) {
    if (wrong instanceof CommandLine.UnmatchedArgumentException unmatched) {
      try {
        unmatched.getUnmatched().forEach(FileNames::resolve);
      } catch (InvalidPathException e) {
        return e.getInput() + ": no such file";
      }
    }
    return String.valueOf(wrong.getMessage());
  }

  private static Map<String, Supplier<Subcommand>> makers() {
    Map<String, Supplier<Subcommand>> makers = new LinkedHashMap<>();
    makers.put("analyse", AnalyseCommand::new);
    makers.put("open", OpenCommand::new);
    makers.put("separate", SeparateCommand::new);
    makers.put("retouch", RetouchCommand::new);
    makers.put("annotate", AnnotateCommand::new);
    makers.put("compare", CompareCommand::new);
    makers.put("render", RenderCommand::new);
    makers.put("fit", FitCommand::new);
    makers.put("link", LinkCommand::new);
    makers.put("train", TrainCommand::new);
    makers.put("evaluate", EvaluateCommand::new);
    makers.put("install", InstallCommands.Install::new);
    makers.put("uninstall", InstallCommands.Uninstall::new);
    makers.put("doctor", DoctorCommand::new);
    makers.put("completion", CompletionCommand::new);
    return makers;
  }

  @Override
  public Integer call() {
    commands(terminal).usage(terminal.err());
    return WRONG_USAGE;
  }
}
