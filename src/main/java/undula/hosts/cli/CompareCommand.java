package undula.hosts.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import undula.analysis.Analyser;
import undula.io.files.BadFile;
import undula.io.files.Drafts;
import undula.io.tables.GroupFile;
import undula.music.NoteFilter;
import undula.study.batch.Attempt;
import undula.study.batch.Format;
import undula.study.batch.InOrder;
import undula.study.compare.ComparedInputs;
import undula.study.compare.Comparison;
import undula.study.compare.Grouping;
import undula.study.compare.Recording;
import undula.study.compare.TableRows;

/** {@code undula compare}. */
@Command(
    name = "compare",
    description =
        "Compare the vibrato and slides of groups of recordings. Writes comparison.csv and comparison.png, and for performances of a score comparison-notes.csv.",
    footer = {
      "%nExamples:",
      "  undula compare undula-results --table players.csv --by performer",
      "  undula compare undula-results --table lessons.csv --by pupil --order date",
      "  undula compare undula-results --table records.csv --by year --write pdf --figure-width 85mm",
      "  undula compare undula-results --min-confidence 0.9 --min-note-length 0.5",
      "  undula compare a.flac b.flac --score song.mxl --by recording"
    })
final class CompareCommand extends Subcommand {
  private static final List<String> FOR_ANALYSIS =
      List.of("score", "transpose", "voices", "activity", "pitch-model", "mode", "instrument");

  @Parameters(
      paramLabel = "INPUT",
      arity = "1..*",
      description = "Results in JSON, recordings, or folders of either.")
  private List<Path> inputs = new ArrayList<>();

  @Option(
      names = "--by",
      paramLabel = "NAME",
      description = "folder (default), part, recording, or a column of --table.")
  private @Nullable String by;

  @Option(
      names = "--order",
      paramLabel = "COLUMN",
      description =
          "A column of --table with dates or numbers, to order the groups by and to plot them along. Without --by, each of its values is a group.")
  private @Nullable String order;

  @Option(
      names = "--table",
      paramLabel = "FILE",
      description = "Your table, with a row for each recording and its file's name in any column.")
  private @Nullable Path table;

  @Mixin private Destination destination = new Destination();

  @Option(
      names = "--write",
      paramLabel = "KINDS",
      split = ",",
      description = "What to write, of csv, png, svg and pdf (default csv,png).")
  private List<String> kinds = new ArrayList<>();

  @Mixin private FigureOptions figures = new FigureOptions();

  @Mixin private EnsembleOptions ensemble = new EnsembleOptions();

  @Override
  Stream<OptionSpec> moreOptions() {
    return analysisOptions(
        Set.of("min-confidence", "min-note-length", "mode", "instrument")::contains);
  }

  @Override
  void run() throws IOException {
    Set<Format> formats =
        kinds.isEmpty()
            ? EnumSet.of(Format.CSV, Format.PNG)
            : FigureOptions.formats(this, kinds, ComparisonFiles.FORMATS);
    ComparisonFiles files =
        new ComparisonFiles(destination, formats, figures.style(this, formats), terminal);
    GroupFile labels = labels();
    Map<String, Path> companions = new HashMap<>();
    Analyser analyser = ensemble.applied(this, analyser(), companions);
    Map<String, String> given = new HashMap<>(ensemble.remarks());
    companions.forEach((role, file) -> given.put(role, String.valueOf(file.getFileName())));
    checkOptions(analyser);
    files.checkReplacesNo(table);
    Drafts.checkWritable(destination.folder);
    // Only groups by part keep an accompanist's vibrato apart from the soloist's.
    boolean byPart = "part".equals(by) && !isByColumn(labels);
    List<Recording> recordings =
        recordings(analyser, given).stream()
            .map(each -> byPart ? each : each.withoutAccompaniment())
            .toList();
    if (recordings.isEmpty()) {
      throw new BadFile(inputs.get(0), "there are no notes to compare");
    }
    Comparison comparison =
        new Comparison(
            recordings, grouping(recordings, labels), NoteFilter.of(analyser.settings()));
    comparison.warnings().forEach(terminal::warn);
    if (comparison.isEmpty()) {
      throw new BadFile(inputs.get(0), "there are no notes to compare");
    }
    files.write(comparison, inputs.get(0));
    comparison.lines().forEach(terminal::line);
    terminal.line("Results  " + destination.folder.resolve("comparison") + "*");
  }

  /** The user's table. Its columns are checked before any recording is analysed. */
  private @Nullable GroupFile labels() throws BadFile {
    if (table == null) {
      if (order != null) {
        throw wrong("--order names a column of --table, and there is no table");
      }
      if (by != null && !Grouping.BUILT_IN.contains(by)) {
        throw wrong("--by takes folder, part or recording, or with --table one of its columns");
      }
      return null;
    }
    GroupFile labels =
        GroupFile.read(table, Stream.of(byOrDefault(), order).filter(Objects::nonNull).toList());
    if (isByColumn(labels)) {
      labels = labels.withSerialsAsDates(byOrDefault(), terminal::warn);
    }
    if (order != null) {
      labels = labels.withSerialsAsDates(order, terminal::warn);
    }
    return labels;
  }

  private String byOrDefault() {
    return Objects.requireNonNullElse(by, Objects.requireNonNullElse(order, "folder"));
  }

  /** A table that only gives the order need not have a column for the groups. */
  private boolean isByColumn(@Nullable GroupFile labels) {
    return labels != null
        && (order == null
            || !Grouping.BUILT_IN.contains(byOrDefault())
            || labels.header().stream().anyMatch(byOrDefault()::equalsIgnoreCase));
  }

  private Grouping grouping(List<Recording> recordings, @Nullable GroupFile labels) throws BadFile {
    if (labels == null) {
      return Grouping.builtIn(byOrDefault(), recordings);
    }
    TableRows rows = new TableRows(labels, recordings, terminal::warn);
    terminal.line("Read  " + rows.reading());
    if (order != null && order.equalsIgnoreCase(byOrDefault())) {
      return Grouping.byOrder(order, rows, recordings, terminal::problem);
    }
    Grouping groups =
        isByColumn(labels)
            ? Grouping.byColumn(byOrDefault(), rows, order != null, recordings, terminal::problem)
            : Grouping.builtIn(byOrDefault(), recordings);
    return order == null ? groups : groups.orderedBy(order, rows, recordings, terminal::problem);
  }

  private List<Recording> recordings(Analyser analyser, Map<String, String> given)
      throws IOException {
    ComparedInputs found = new ComparedInputs(inputs, terminal::warn);
    List<Path> files = found.files();
    long stored = files.stream().filter(ComparedInputs::isStored).count();
    refuseIf(
        stored > 0 && stored == files.size(),
        "to stored results, which are not analysed again",
        FOR_ANALYSIS);
    if (stored > 0 && FOR_ANALYSIS.stream().anyMatch(this::has)) {
      terminal.warn(
          "stored results are not analysed again, so only recordings get --"
              + String.join(" and --", FOR_ANALYSIS.stream().filter(this::has).toList()));
    }
    List<Recording> recordings = new ArrayList<>();
    IOFunction<Path, Recording> work =
        file -> Attempt.on(file, () -> found.read(file, analyser, given));
    try (var results = new InOrder<>(files, files.size(), work)) {
      for (int i = 0; i < files.size(); i++) {
        try {
          recordings.add(results.next());
        } catch (BadFile e) {
          fail(e);
        }
        terminal.progress((double) recordings.size() / files.size());
      }
    }
    for (Path file : found.withoutResult(recordings)) {
      terminal.warn(file, "its folder holds results but none of it, so it was left out");
    }
    return recordings;
  }
}
