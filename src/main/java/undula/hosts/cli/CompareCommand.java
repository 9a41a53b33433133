package undula.hosts.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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
import undula.io.files.FileNames;
import undula.io.tables.GroupFile;
import undula.music.NoteFilter;
import undula.present.plot.FigureStyle;
import undula.study.batch.Attempt;
import undula.study.batch.Format;
import undula.study.batch.InOrder;
import undula.study.compare.ComparedInputs;
import undula.study.compare.Comparison;
import undula.study.compare.Grouping;
import undula.study.compare.PairedRecordings;
import undula.study.compare.Recording;
import undula.study.compare.TableRows;

/** {@code undula compare}. */
@Command(
    name = "compare",
    description =
        "Compare the vibrato and slides of groups of recordings, or of performances note by note.",
    footer = {
      "%nExamples:",
      "  undula compare a.flac b.flac --reference a.flac",
      "  undula compare undula-results --by recording --write statistics,pdf",
      "  undula compare undula-results --table players.csv --by performer",
      "  undula compare undula-results --table lessons.csv --by pupil --order date",
      "  undula compare undula-results --table records.csv --by year --write pdf --figure-width 85mm",
      "  undula compare undula-results --min-confidence 0.9 --min-note-length 0.5",
      "  undula compare a.flac b.flac --score song.mxl --by recording"
    })
final class CompareCommand extends Subcommand {
  private static final List<String> FOR_ANALYSIS =
      List.of("score", "transpose", "voices", "activity", "pitch-model", "mode", "instrument");

  // The page of pairs holds the sound of each, which takes longer than all the rest.
  private static final int MOST_FOR_PAGE = 4;

  @Parameters(
      paramLabel = "INPUT",
      arity = "1..*",
      description = "Results in JSON, recordings, or folders of either.")
  private List<Path> inputs = new ArrayList<>();

  @Option(
      names = "--by",
      paramLabel = "NAME",
      description =
          "folder (default), part, recording (default with --reference), or a column of --table.")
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

  @Option(
      names = "--reference",
      paramLabel = "FILE",
      description =
          "The recording or result whose notes those of each other performance are paired with. Needs no score.")
  private @Nullable Path reference;

  @Mixin private Destination destination = new Destination();

  @Option(
      names = "--write",
      paramLabel = "KINDS",
      split = ",",
      description =
          "What to write, of csv, json, png, svg, pdf, html and statistics (default csv,png, and html, the page of pairs, for up to 4 performances).")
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
    if (formats.contains(Format.HTML) && reference == null) {
      throw wrong(
          "--write html is the page of paired notes, and needs --reference; --write statistics gives the groups' page");
    }
    FigureStyle style = figures.style(this, formats);
    GroupFile labels = labels();
    Map<String, Path> companions = new HashMap<>();
    Analyser analyser = ensemble.applied(this, analyser(), companions);
    Map<String, String> given = new HashMap<>(ensemble.remarks());
    companions.forEach((role, file) -> given.put(role, String.valueOf(file.getFileName())));
    checkOptions(analyser);
    ComparisonFiles.checkReplacesNo(table, destination);
    Drafts.checkWritable(destination.folder);
    if (reference != null) {
      BadFile.checkReadable(reference);
    }
    ComparedInputs found = new ComparedInputs(inputs, terminal::warn);
    if (kinds.isEmpty() && reference != null && found.files().size() <= MOST_FOR_PAGE) {
      formats.add(Format.HTML);
    }
    IOFunction<Path, Recording> read =
        file ->
            Attempt.on(
                file, () -> found.read(file, analyser, given, formats.contains(Format.HTML)));
    List<Recording> all = recordings(found, read);
    Recording first = reference == null ? null : reference(reference, found, all, read);
    NoteFilter filter = NoteFilter.of(analyser.settings());
    // Only groups by part keep an accompanist's vibrato apart from the soloist's.
    boolean byPart = "part".equals(by) && !isByColumn(labels);
    List<Recording> recordings =
        all.stream().map(each -> byPart ? each : each.withoutAccompaniment()).toList();
    if (recordings.isEmpty()) {
      throw new BadFile(inputs.get(0), "there are no notes to compare");
    }
    Comparison comparison = new Comparison(recordings, grouping(recordings, labels), filter);
    comparison.warnings().forEach(terminal::warn);
    if (comparison.isEmpty()) {
      throw new BadFile(inputs.get(0), "there are no notes to compare");
    }
    PairedRecordings paired =
        first == null
            ? null
            : new PairedRecordings(
                comparison, first, companions.get("score"), analyser, this::fail);
    new ComparisonFiles(destination, formats, style)
        .write(comparison, paired, inputs.get(0), terminal);
    comparison.lines().forEach(terminal::line);
    if (paired != null) {
      paired.lines().forEach(terminal::line);
    }
    terminal.line("Results  " + destination.folder.resolve("comparison") + "*");
  }

  /** A reference that is none of the recordings is added to them. */
  private static Recording reference(
      Path named, ComparedInputs found, List<Recording> all, IOFunction<Path, Recording> read)
      throws IOException {
    Optional<Recording> among = ComparedInputs.named(named, all);
    if (among.isPresent()) {
      return among.get();
    }
    if (found.files().stream().map(FileNames::place).anyMatch(FileNames.place(named)::equals)) {
      throw new BadFile(named, "it is the reference and failed, so nothing was compared");
    }
    all.add(0, read.apply(named));
    return all.get(0);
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
    return Objects.requireNonNullElse(
        by, Objects.requireNonNullElse(order, reference == null ? "folder" : "recording"));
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

  private List<Recording> recordings(ComparedInputs found, IOFunction<Path, Recording> read)
      throws IOException {
    List<Path> files = found.files();
    long stored = files.stream().filter(ComparedInputs::isStored).count();
    // A score gives a stored reference its bars.
    List<String> unused =
        FOR_ANALYSIS.stream()
            .filter(name -> has(name) && !(name.equals("score") && reference != null))
            .toList();
    refuseIf(
        stored > 0 && stored == files.size(),
        "to stored results, which are not analysed again",
        unused);
    if (stored > 0 && !unused.isEmpty()) {
      terminal.warn(
          "stored results are not analysed again, so only recordings get --"
              + String.join(" and --", unused));
    }
    List<Recording> recordings = new ArrayList<>();
    try (var results = new InOrder<>(files, files.size(), read)) {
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
