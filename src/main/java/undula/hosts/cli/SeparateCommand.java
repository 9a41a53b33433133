package undula.hosts.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOSupplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import undula.analysis.Analyser;
import undula.io.files.Drafts;
import undula.io.files.Stems;
import undula.music.Settings;
import undula.published.driedger.Bank;
import undula.study.batch.Attempt;
import undula.study.batch.Separation;

/** {@code undula separate}. */
@Command(
    name = "separate",
    description =
        "Split recordings into files that sum to them: the vibrato and the rest, the soloist and the accompaniment, or with --score or --voices, the parts.",
    footer = {
      "%nExamples:",
      "  undula separate sonata.flac --out layers",
      "  undula separate aria.flac --layers soloist --instrument soprano",
      "  undula separate quartet.flac --score quartet.mxl"
    })
final class SeparateCommand extends Subcommand {
  // These shape only curves, names and summaries, or choose a path without salience. The
  // layers sum to the whole file as it plays, so there is no excerpt or speed.
  private static final Set<String> UNUSED =
      Set.of(
          "start",
          "end",
          "transfer-speed",
          "mode",
          "a4",
          "filters",
          "tracker",
          "window",
          "evidence",
          "players",
          "motion",
          "play-rest",
          "min-confidence",
          "min-note-length");

  private static final List<String> FOR_PARTS = List.of("score", "voices", "activity");

  @Parameters(
      paramLabel = "INPUT",
      arity = "1..*",
      description = "Recordings, in any common format.")
  private List<Path> inputs = new ArrayList<>();

  @Option(
      names = "--layers",
      paramLabel = "NAME",
      description =
          "vibrato (default), for it and the rest; or soloist, for the soloist and the accompaniment.")
  private String layers = "vibrato";

  @Mixin private Destination destination = new Destination();

  @Mixin private EnsembleOptions ensemble = new EnsembleOptions();

  @Override
  Stream<OptionSpec> moreOptions() {
    return analysisOptions(id -> !UNUSED.contains(id));
  }

  @Override
  void run() throws IOException {
    Analyser plain = analyser();
    boolean soloist = wantsSoloist(plain.settings());
    Analyser analyser = ensemble.applied(this, plain, new HashMap<>());
    checkOptions(analyser);
    Map<Path, Path> stems = Stems.of(inputs);
    Drafts.checkWritable(destination.folder);

    int done = 0;
    for (Map.Entry<Path, Path> entry : stems.entrySet()) {
      Path input = entry.getKey();
      Path stem = destination.folder.resolve(entry.getValue());
      int before = done++;
      try {
        Separation separation = new Separation(input, stem, destination.force, inputs);
        DoubleConsumer progress = share -> terminal.progress((before + share) / stems.size());
        IOSupplier<List<String>> work =
            () ->
                soloist
                    ? separation.runForSoloist(analyser, progress)
                    : separation.run(analyser, progress);
        Attempt.on(input, work).forEach(warning -> terminal.warn(input, warning));
        terminal.line(stem + ".*.wav");
      } catch (IOException e) {
        fail(e);
      }
    }
  }

  /** Refuses the options that do not apply to the layers chosen. */
  private boolean wantsSoloist(Settings settings) {
    String chosen = layers.strip().toLowerCase(Locale.ROOT);
    if (!chosen.matches("vibrato|soloist")) {
      throw wrong("--layers must be vibrato or soloist, not '" + layers + "'");
    }
    boolean soloist = chosen.equals("soloist");
    boolean parts = FOR_PARTS.stream().anyMatch(this::has);
    refuseIf(parts, "with a score or voices, which give a file for each part", "layers");
    String whole = "to a soloist or to parts, whose notes are taken with or without vibrato";
    refuseIf(soloist || parts, whole, "min-rate", "max-rate", "min-extent");
    // The widest vibrato also bounds what counts as one note of a voice.
    refuseIf(soloist || has("score"), whole, "max-extent");
    refuseIf(has("score"), whole, "detector");
    refuseIf(!soloist, "without --layers soloist", "instrument");
    refuseIf(
        soloist && Bank.isPublished(settings),
        "with --layers soloist, since the published ones find no pitch",
        "templates");
    return soloist;
  }
}
