package undula.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import undula.analysis.Analyser;
import undula.batch.Attempt;
import undula.batch.Separation;
import undula.media.Stems;
import undula.music.Parameter;

/** {@code undula separate}. */
@Command(
    name = "separate",
    sortOptions = false,
    abbreviateSynopsis = true,
    description =
        "Split recordings into files that sum to them: the vibrato and the rest, or with --score or --voices, the parts.",
    footer = {
      "%nExamples:",
      "  undula separate sonata.flac --out layers",
      "  undula separate quartet.flac --score quartet.mxl"
    })
final class SeparateCommand implements Callable<Integer> {
  // These shape only curves and names, or choose a path without salience.
  private static final Set<String> UNUSED =
      Set.of(
          "mode",
          "a4",
          "filters",
          "tracker",
          "window",
          "evidence",
          "players",
          "motion",
          "play-rest");

  @Parameters(
      paramLabel = "INPUT",
      arity = "1..*",
      description = "Recordings, in any common format.")
  private List<Path> inputs = new ArrayList<>();

  @Mixin private Destination destination = new Destination();

  @Mixin private EnsembleOptions ensemble = new EnsembleOptions();

  private final Terminal terminal;
  private final CommandSpec spec = CommandSpec.forAnnotatedObject(this);

  private SeparateCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  static CommandLine create(Terminal terminal) {
    CommandSpec spec = new SeparateCommand(terminal).spec;
    List<Parameter> all = new Analyser().settings().parameters();
    ParameterOptions.addTo(spec, all.stream().filter(p -> !UNUSED.contains(p.id())).toList());
    return new CommandLine(spec);
  }

  @Override
  public Integer call() throws IOException {
    Analyser analyser =
        ensemble.applied(spec, ParameterOptions.applied(spec, new Analyser()), new HashMap<>());
    ParameterOptions.check(spec, analyser);
    Map<Path, Path> stems = Stems.of(inputs);
    int status = 0;
    int done = 0;
    for (Map.Entry<Path, Path> entry : stems.entrySet()) {
      Path input = entry.getKey();
      Path stem = destination.folder.resolve(entry.getValue());
      int before = done++;
      try {
        Separation separation = new Separation(input, stem, destination.force);
        Attempt.of(
                input,
                () ->
                    separation.run(
                        analyser, share -> terminal.progress((before + share) / stems.size())))
            .get()
            .forEach(warning -> terminal.problem(input + ": warning: " + warning));
        terminal.result(Terminal.printable(stem) + ".*.wav\n");
      } catch (IOException e) {
        terminal.problem(String.valueOf(e.getMessage()));
        status = Main.FAILED;
      }
    }
    return status;
  }
}
