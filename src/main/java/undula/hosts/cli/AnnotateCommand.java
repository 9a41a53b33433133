package undula.hosts.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import undula.hosts.annotator.Extraction;
import undula.hosts.annotator.FeatureWriter;
import undula.hosts.annotator.Source;
import undula.hosts.annotator.Summaries;
import undula.hosts.annotator.Transform;
import undula.hosts.annotator.TransformFile;
import undula.hosts.annotator.WriterKind;
import undula.io.files.BadFile;
import undula.io.files.InputLimits;
import undula.io.tables.SpanFile;
import undula.signal.Sound;
import undula.signal.Workers;
import undula.study.batch.Attempt;
import undula.study.batch.InOrder;
import undula.study.batch.Inputs;

/** {@code undula annotate}. */
@Command(
    name = "annotate",
    description =
        "Run Undula's plugins with the command line of Sonic Annotator. Writers take its options, such as --csv-stdout.",
    footer = {
      "%nExamples:",
      "  undula annotate -d vamp:undula:vibrato:regions -w csv --csv-stdout *.wav",
      "  undula annotate -t rate.n3 -S median --summary-only -r music -w csv --csv-one-file rates.csv"
    })
final class AnnotateCommand extends Subcommand {
  @Parameters(paramLabel = "INPUT", description = "Recordings and playlists.")
  private List<Path> inputs = new ArrayList<>();

  @Option(
      names = {"-t", "--transform"},
      paramLabel = "FILE",
      description = "Transforms in Turtle or XML.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = {"-T", "--transforms"},
      paramLabel = "LIST",
      description = "A list of such files.")
  private List<Path> lists = new ArrayList<>();

  @Option(
      names = {"-d", "--default"},
      paramLabel = "ID",
      description = "A transform at its defaults.")
  private List<String> ids = new ArrayList<>();

  @Option(
      names = {"-w", "--writer"},
      paramLabel = "NAME",
      description = "csv, default, jams, lab, midi or rdf.")
  private List<WriterKind> kinds = new ArrayList<>();

  @Option(
      names = {"-S", "--summary"},
      paramLabel = "TYPE",
      description = "min, max, mean, median, mode, sum, variance, sd or count.")
  private List<String> summaries = new ArrayList<>();

  @Option(names = "--summary-only", description = "Leave out the features.")
  private boolean summaryOnly;

  @Option(
      names = "--segments",
      paramLabel = "SECONDS",
      split = ",",
      description = "Where summaries start afresh.")
  private List<Double> segmentsS = new ArrayList<>();

  @Option(
      names = "--segments-from",
      paramLabel = "FILE",
      description = "The same, from the first column of a file.")
  private @Nullable Path segments;

  @Option(
      names = {"-m", "--multiplex"},
      description = "Take the files as the channels of one.")
  private boolean multiplex;

  @Option(
      names = {"-r", "--recursive"},
      description = "Search folders.")
  private boolean recursive;

  @Option(
      names = {"-n", "--normalise"},
      description = "Scale each recording to a peak of 1.")
  private boolean normalise;

  @Option(
      names = {"-f", "--force"},
      description = "Go on after a file fails, and end with status 0.")
  private boolean force;

  @Option(
      names = {"-q", "--quiet"},
      description = "Print only failures on standard error.")
  private boolean quiet;

  @Option(names = "-?", usageHelp = true, hidden = true)
  @SuppressWarnings("UnusedVariable")
  private boolean help;

  @Mixin private AnnotateQueries queries = new AnnotateQueries();

  private final List<FeatureWriter> writers = new ArrayList<>();

  @Override
  Stream<OptionSpec> moreOptions() {
    List<OptionSpec> options = new ArrayList<>();
    for (WriterKind kind : WriterKind.values()) {
      for (String option : kind.options()) {
        Class<?> type = WriterKind.takesValue(option) ? String.class : boolean.class;
        String name = "--" + kind.id() + "-" + option;
        options.add(OptionSpec.builder(name).type(type).paramLabel("VALUE").build());
      }
    }
    return options.stream();
  }

  @Override
  void run() throws IOException {
    AnnotateQueries.refuseOthers(this, !inputs.isEmpty());
    try {
      if (!queries.answer(this)) {
        extract();
      }
    } catch (IllegalArgumentException e) {
      fail(e);
    } finally {
      writers.forEach(FeatureWriter::close);
    }
  }

  private void extract() throws IOException {
    if (inputs.isEmpty()
        || kinds.isEmpty()
        || (files.isEmpty() && lists.isEmpty() && ids.isEmpty())) {
      throw wrong("give a transform (-d, -t or -T), a writer (-w) and a recording");
    }
    refuseIf(multiplex, "with --multiplex, which makes one recording of all", "force");
    Stream.of(WriterKind.values()).forEach(this::refuseUnused);
    List<Path> recordings = new ArrayList<>();
    for (Path input : inputs) {
      recordings.addAll(
          Files.isDirectory(input) && !recursive
              ? List.of(input)
              : Inputs.expanded(input, terminal::warn));
    }
    List<Source> sources =
        multiplex && !recordings.isEmpty()
            ? List.of(new Source(recordings, true))
            : recordings.stream().distinct().map(file -> new Source(List.of(file), false)).toList();
    List<Double> bordersS = new ArrayList<>(segmentsS);
    bordersS.addAll(segments == null ? List.of() : SpanFile.times(segments));
    try {
      summaries.forEach(Summaries::checked);
      for (WriterKind kind : new TreeSet<>(kinds)) {
        writers.add(
            new FeatureWriter(
                kind, options(kind), terminal.out(), sources.size() > 1, terminal::warn));
      }
    } catch (IllegalArgumentException e) {
      throw wrong(String.valueOf(e.getMessage()));
    }
    for (FeatureWriter writer : writers) {
      writer.checkWritable();
    }
    List<Transform> transforms = transforms();
    refuseIf(
        summaries.isEmpty() && transforms.stream().allMatch(each -> each.summary().isEmpty()),
        "without a summary; give one with -S",
        "summary-only",
        "segments",
        "segments-from");
    Extraction.Request request =
        new Extraction.Request(transforms, Set.copyOf(summaries), summaryOnly, bordersS, normalise);
    IOFunction<Source, Extraction> work =
        source -> Attempt.on(source.name(), () -> Extraction.of(source, request));
    try (var extractions = new InOrder<>(sources, 4 * Workers.COUNT, work)) {
      for (int i = 0; i < sources.size() && (force || !failed); i++) {
        try (Extraction extraction = extractions.next()) {
          write(sources.get(i), extraction);
        } catch (IOException e) {
          fail(e);
        }
      }
    }
    for (FeatureWriter writer : writers) {
      writer.finish();
    }
    failed &= !force;
  }

  private void refuseUnused(WriterKind kind) {
    String prefix = kind.id() + "-";
    Set<String> given = options(kind).keySet();
    boolean printed = given.contains("stdout");
    boolean oneFile = given.contains("one-file");
    refuse("without -w " + kind.id(), option -> !kinds.contains(kind) && option.startsWith(prefix));
    refuseIf(true, "since Undula never uses the network", prefix + "network");
    refuseIf(
        kind == WriterKind.JAMS || kind == WriterKind.MIDI,
        "since appending would make the file unreadable",
        prefix + "append");
    refuseIf(
        printed,
        "with --" + prefix + "stdout",
        prefix + "basedir",
        prefix + "force",
        prefix + "append");
    refuseIf(oneFile, "with --" + prefix + "one-file", prefix + "basedir");
    refuseIf(given.contains("append"), "with --" + prefix + "append", prefix + "force");
    refuseIf(
        !printed && !oneFile,
        "where each recording has files of its own",
        prefix + "omit-filename");
  }

  private void write(Source source, Extraction extraction) throws IOException {
    if (!quiet) {
      extraction.warnings().forEach(text -> terminal.warn(source.name(), text));
    }
    for (FeatureWriter writer : writers) {
      writer.write(extraction);
    }
  }

  private Map<String, String> options(WriterKind kind) {
    Map<String, String> options = new HashMap<>();
    for (String option : kind.options()) {
      value(kind.id() + "-" + option)
          .filter(text -> WriterKind.takesValue(option) || text.equals("true"))
          .ifPresent(text -> options.put(option, text));
    }
    return options;
  }

  /** Those of files come first. Each kind is sorted, and none comes twice. */
  private List<Transform> transforms() throws BadFile {
    Set<Path> all = new TreeSet<>(files);
    for (Path list : lists) {
      all.addAll(Inputs.listed(list));
    }
    Map<String, Transform> transforms = new LinkedHashMap<>();
    for (Path file : all) {
      TransformFile.read(file, quiet ? text -> {} : terminal::problem)
          .forEach(transform -> transforms.putIfAbsent(transform.key(), transform));
    }
    ids.stream()
        .sorted()
        .map(Transform::of)
        .forEach(transform -> transforms.putIfAbsent(transform.key(), transform));
    // Settings that contradict each other are a bad transform, which --force does not excuse.
    for (Transform each : transforms.values()) {
      each.plugin()
          .start(each.settings(), Sound.RATE_HZ, InputLimits.MOST_CHANNELS, feature -> {})
          .close();
    }
    return List.copyOf(transforms.values());
  }
}
