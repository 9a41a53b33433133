package undula.hosts.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import undula.analysis.Analyser;
import undula.present.plot.FigureStyle;
import undula.study.batch.Batch;
import undula.study.batch.CollectionTables;
import undula.study.batch.Format;
import undula.study.batch.Inputs;
import undula.study.batch.Job;
import undula.study.batch.Outcome;
import undula.study.batch.Run;
import undula.video.fusion.AudioVisualFusion;

/** {@code undula analyse}. */
@Command(
    name = "analyse",
    aliases = "analyze",
    description = "Find and measure the vibrato in recordings.",
    footer = {
      "%nExamples:",
      "  undula analyse take.flac",
      "  undula analyse *.wav --out results --write csv --a4 442",
      "  undula analyse take.flac --write html,sv",
      "  undula analyse take.flac --write pdf --figure-width 85mm --figure-style grey",
      "  undula analyse duo.wav --channel 1 --notes labels.txt",
      "  undula analyse quartet.flac --score quartet.mxl",
      "  undula analyse concert.mp4 --write csv,mp4",
      "  undula analyse --pitch track.csv"
    })
final class AnalyseCommand extends Subcommand {
  @Parameters(
      paramLabel = "INPUT",
      description = "Recordings or films in any common format, folders and playlists.")
  private List<Path> inputs = new ArrayList<>();

  @Mixin private Destination destination = new Destination();

  @Option(
      names = "--write",
      paramLabel = "KINDS",
      split = ",",
      description =
          "What to write, of csv, json, png, svg, pdf, html, sv, labels, textgrid, midi, statistics and mp4 (default csv,json,png, and html for a single recording).")
  private List<String> kinds = new ArrayList<>();

  @Mixin private FigureOptions figures = new FigureOptions();

  @Mixin private EnsembleOptions ensemble = new EnsembleOptions();

  @Mixin private FilmOptions film = new FilmOptions();

  @Option(
      names = "--guide",
      paramLabel = "FILE",
      description = "A rough pitch line to follow: times and Hz.")
  private @Nullable Path guide;

  @Option(
      names = "--notes",
      paramLabel = "FILE",
      description =
          "Your own or corrected notes: a table such as STEM.notes.csv, a session or layer of Sonic Visualiser, labels, or a TextGrid.")
  private @Nullable Path notes;

  @Option(
      names = "--pitch",
      paramLabel = "FILE",
      description = "Your own pitch track: times and Hz. It needs no INPUT.")
  private @Nullable Path pitch;

  private final List<String> failures = new ArrayList<>();

  @Override
  Stream<OptionSpec> moreOptions() {
    return analysisOptions(id -> true);
  }

  /** Analyses with the defaults, and writes a report for each recording. */
  static List<Outcome> withReports(Terminal terminal, List<Path> inputs, Path out)
      throws IOException {
    AnalyseCommand command = new AnalyseCommand();
    command.commandLine(terminal).parseArgs();
    command.inputs = inputs;
    command.destination.folder = out;
    command.kinds = List.of("csv", "json", "png", "html");
    return command.analyse();
  }

  @Override
  void run() throws IOException {
    analyse();
  }

  private List<Outcome> analyse() throws IOException {
    Map<String, Path> companions = new LinkedHashMap<>();
    Set<Format> formats = formats();
    FigureStyle style = figures.style(this, formats);
    List<Path> sources = sources();
    Analyser analyser = corrected(analyser(), companions);
    check(analyser, formats);
    Map<String, String> remarks = new HashMap<>(film.remarks());
    remarks.putAll(ensemble.remarks());
    Job job =
        new Job(analyser, inputs.isEmpty(), companions, remarks, formats, style, destination.force);
    Map<Path, Path> stems = Inputs.stems(sources, destination.folder, terminal::warn);
    analyser.tableColumns().forEach(line -> terminal.line("Read  " + line));
    List<Outcome> outcomes = new ArrayList<>();
    Consumer<Outcome> kept = outcomes::add;
    Batch.run(job, stems, destination.folder, terminal::progress, kept.andThen(this::report));
    List<Path> read = List.copyOf(companions.values());
    boolean csv = formats.contains(Format.CSV);
    Run run = new Run(inputs, read, destination.folder, csv, destination.force, outcomes);
    CollectionTables.update(run, tables -> terminal.line("Updated  " + tables), terminal::warn);
    if (inputs.stream().anyMatch(Inputs::isCollection) && !failures.isEmpty()) {
      terminal.problem(failures.size() + " of " + stems.size() + " failed:");
      failures.forEach(terminal::problem);
    }
    return outcomes;
  }

  private void check(Analyser analyser, Set<Format> formats) {
    checkOptions(analyser);
    boolean recorded = !inputs.isEmpty();
    refuse(analyser.unusedOptions(recorded, recorded));
    if (formats.contains(Format.MP4)
        && (!recorded || analyser.settings().text(AudioVisualFusion.EVIDENCE).equals("sound"))) {
      throw wrong("--write mp4 cannot apply where no player is watched");
    }
  }

  private List<Path> sources() {
    if (several() && (guide != null || notes != null || pitch != null || film.isSeparate())) {
      throw wrong(
          "--guide, --notes, --pitch and --video describe one recording, and there are several");
    }
    if (!inputs.isEmpty()) {
      return inputs;
    }
    if (pitch == null) {
      throw wrong("name a recording, or give a pitch track with --pitch");
    }
    return List.of(pitch);
  }

  private boolean several() {
    return inputs.size() > 1 || inputs.stream().anyMatch(Inputs::isCollection);
  }

  private Set<Format> formats() {
    if (kinds.isEmpty()) {
      return EnumSet.range(Format.CSV, several() ? Format.PNG : Format.HTML);
    }
    return FigureOptions.formats(this, kinds, EnumSet.allOf(Format.class));
  }

  private Analyser corrected(Analyser plain, Map<String, Path> companions) throws IOException {
    Analyser analyser = film.applied(this, ensemble.applied(this, plain, companions), companions);
    if (guide != null) {
      analyser =
          inputs.isEmpty() ? analyser.withGuide(guide) : analyser.withGuide(guide, inputs.get(0));
      companions.put("guide", guide);
    }
    if (notes != null) {
      analyser =
          inputs.isEmpty() ? analyser.withNotes(notes) : analyser.withNotes(notes, inputs.get(0));
      companions.put("notes", notes);
    }
    if (pitch != null) {
      analyser =
          inputs.isEmpty() ? analyser.withPitch(pitch) : analyser.withPitch(pitch, inputs.get(0));
      companions.put("pitch", pitch);
    }
    return analyser;
  }

  private void report(Outcome outcome) {
    String failure = outcome.failure();
    if (failure != null) {
      terminal.problem(failure);
      failures.add(failure);
      failed = true;
      return;
    }
    Stream.concat(outcome.warnings().stream(), outcome.setAside().stream())
        .forEach(text -> terminal.warn(outcome.input(), text));
    terminal.result(
        "%s\n%s  Results  %s.*%s\n"
            .formatted(
                Terminal.printable(outcome.input()),
                outcome.summary(),
                Terminal.printable(outcome.stem()),
                outcome.upToDate() ? " (up to date)" : ""));
  }
}
