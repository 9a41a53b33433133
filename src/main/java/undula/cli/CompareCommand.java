package undula.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import undula.analysis.Analyser;
import undula.batch.Attempt;
import undula.batch.InOrder;
import undula.batch.Inputs;
import undula.compare.Comparison;
import undula.compare.Labels;
import undula.compare.Recording;
import undula.compare.ResultReader;
import undula.media.BadFile;
import undula.media.Drafts;
import undula.media.Stems;
import undula.media.TextTable;
import undula.music.Analysis;
import undula.music.NoteFilter;
import undula.music.Part;

/** {@code undula compare}. */
@Command(
    name = "compare",
    sortOptions = false,
    abbreviateSynopsis = true,
    description =
        "Compare the vibrato of groups of recordings. Writes comparison.csv and comparison.png, and for performances of a score comparison-notes.csv.",
    footer = {
      "%nExamples:",
      "  undula compare undula-results --table players.csv --by performer",
      "  undula compare undula-results --min-confidence 0.9 --min-note-length 0.5",
      "  undula compare a.flac b.flac --score song.mxl --by recording"
    })
final class CompareCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "INPUT",
      arity = "1..*",
      description = "Results in JSON, recordings, or folders of either.")
  private List<Path> inputs = new ArrayList<>();

  @Option(
      names = "--by",
      paramLabel = "NAME",
      description = "folder (default), part, recording, or a column of --table.")
  private String by = "folder";

  @Option(
      names = "--table",
      paramLabel = "FILE",
      description = "Your table, with a row for each recording and its file's name in any column.")
  private @Nullable Path table;

  @Mixin private Destination destination = new Destination();

  @Mixin private EnsembleOptions ensemble = new EnsembleOptions();

  private final Terminal terminal;
  private final CommandSpec spec = CommandSpec.forAnnotatedObject(this);
  private int status;

  private CompareCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  static CommandLine create(Terminal terminal) {
    CommandSpec spec = new CompareCommand(terminal).spec;
    ParameterOptions.addTo(
        spec,
        Stream.of("min-confidence", "min-note-length", "mode", "instrument")
            .map(new Analyser().settings()::parameter)
            .toList());
    return new CommandLine(spec);
  }

  @Override
  public Integer call() throws IOException {
    if (table == null && !by.matches("folder|part|recording")) {
      throw new ParameterException(
          spec.commandLine(),
          "--by takes folder, part or recording, or with --table one of its columns");
    }
    TextTable labels = table == null ? null : TextTable.read(table);
    if (labels != null) {
      labels.column(by);
    }
    Map<String, Path> companions = new HashMap<>();
    Analyser analyser =
        ensemble.applied(spec, ParameterOptions.applied(spec, new Analyser()), companions);
    Map<String, String> given = new HashMap<>(ensemble.remarks());
    companions.forEach((role, file) -> given.put(role, String.valueOf(file.getFileName())));
    ParameterOptions.check(spec, analyser);
    Path byNote = destination.folder.resolve("comparison-notes.csv");
    for (Path result : List.of(byNote, destination.folder.resolve("comparison.csv"))) {
      Drafts.checkIsNoInput(result, Stream.of(table));
    }
    // Only groups by part keep an accompanist's vibrato apart from the soloist's.
    boolean byPart = labels == null && by.equals("part");
    List<Recording> recordings =
        recordings(analyser, given).stream()
            .map(each -> byPart ? each : each.withoutAccompaniment())
            .toList();
    if (recordings.isEmpty()) {
      throw new BadFile(inputs.get(0), "there are no notes to compare");
    }
    Map<Path, Path> names = Stems.of(recordings.stream().map(Recording::file).toList());
    Comparison comparison =
        new Comparison(
            recordings, label(recordings, names, labels), NoteFilter.of(analyser.settings()));
    comparison
        .warnings(new Analyser().settings())
        .forEach(text -> terminal.problem("warning: " + text));
    if (comparison.isEmpty()) {
      throw new BadFile(inputs.get(0), "there are no notes to compare");
    }
    try (Drafts drafts = new Drafts()) {
      drafts.add(destination.folder.resolve("comparison.csv"), comparison::writeGroups);
      drafts.add(destination.folder.resolve("comparison.png"), comparison::writePlot);
      if (comparison.hasScore()) {
        drafts.add(byNote, out -> comparison.writeNoteByNote(names, out));
      } else if (Files.exists(byNote)) {
        terminal.problem(byNote + ": warning: it is left from another comparison");
      }
      if (!destination.force) {
        drafts.checkNoneDiffers(inputs.get(0));
      }
      drafts.commit();
    }
    comparison.lines().forEach(line -> terminal.result(Terminal.printable(line) + "\n"));
    terminal.result(
        "Results  " + Terminal.printable(destination.folder.resolve("comparison")) + "*\n");
    return status;
  }

  private BiFunction<Recording, Part, String> label(
      List<Recording> recordings, Map<Path, Path> names, @Nullable TextTable labels)
      throws BadFile {
    if (labels != null) {
      Map<Path, String> known = Labels.of(recordings, labels, by);
      recordings.stream()
          .filter(each -> !known.containsKey(each.file()))
          .forEach(
              each ->
                  terminal.problem(
                      each.file()
                          + ": warning: the table gives it no "
                          + by
                          + ", so it was left out"));
      return (recording, part) -> known.getOrDefault(recording.file(), "");
    }
    Function<Recording, Path> folder =
        recording -> recording.file().toAbsolutePath().normalize().resolveSibling(".").normalize();
    // An ending is added, since a stem is a name without one.
    Map<Path, Path> folders =
        Stems.of(recordings.stream().map(each -> Path.of(folder.apply(each) + ".d")).toList());
    return switch (by) {
      case "part" -> (recording, part) -> part.title();
      case "recording" -> (recording, part) -> String.valueOf(names.get(recording.file()));
      default ->
          (recording, part) ->
              String.valueOf(folders.get(Path.of(folder.apply(recording) + ".d")))
                  .replaceFirst("\\.d$", "");
    };
  }

  /** A folder that holds results stands for those, and not for its recordings too. */
  private List<Recording> recordings(Analyser analyser, Map<String, String> given)
      throws IOException {
    List<Path> files = new ArrayList<>();
    List<Path> passedOver = new ArrayList<>();
    for (Path input : inputs) {
      List<Path> results =
          Files.isDirectory(input)
              ? Inputs.walk(
                  input, file -> Stems.ending(file).equals("json") && ResultReader.isResult(file))
              : List.of();
      files.addAll(results.isEmpty() ? Inputs.expanded(input) : results);
      passedOver.addAll(results.isEmpty() ? List.of() : Inputs.expanded(input));
    }
    List<String> unused =
        Stream.of("--score", "--voices", "--activity", "--pitch-model", "--mode", "--instrument")
            .filter(spec.commandLine().getParseResult()::hasMatchedOption)
            .toList();
    if (!unused.isEmpty() && files.stream().anyMatch(file -> Stems.ending(file).equals("json"))) {
      terminal.problem(
          "warning: stored results are not analysed again, so only recordings get "
              + String.join(" and ", unused));
    }
    List<Recording> recordings = new ArrayList<>();
    InOrder.run(
        List.copyOf(Stems.of(files).keySet()),
        files.size(),
        file -> Attempt.of(file, () -> read(file, analyser, given)),
        (file, attempt) -> {
          try {
            recordings.add(attempt.get());
          } catch (BadFile e) {
            terminal.problem(String.valueOf(e.getMessage()));
            status = Main.FAILED;
          }
          terminal.progress((double) recordings.size() / files.size());
          return true;
        });
    Set<String> known = recordings.stream().map(Recording::name).collect(Collectors.toSet());
    passedOver.stream()
        .filter(file -> !known.contains(String.valueOf(file.getFileName())))
        .forEach(
            file ->
                terminal.problem(
                    file
                        + ": warning: its folder holds results but none of it, so it was left out"));
    return recordings;
  }

  private Recording read(Path file, Analyser analyser, Map<String, String> given)
      throws IOException {
    if (Stems.ending(file).equals("json")) {
      return ResultReader.read(file);
    }
    Analysis analysis = analyser.analyse(file);
    analysis.warnings().forEach(text -> terminal.problem(file + ": warning: " + text));
    return Recording.of(file, analysis, given);
  }
}
