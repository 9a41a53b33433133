package undula.hosts.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Parameters;
import undula.analysis.Analyser;
import undula.io.audio.AudioTrack;
import undula.io.files.Drafts;
import undula.io.files.Outputs;
import undula.io.tables.TableReading;
import undula.music.Analysis;
import undula.published.driedger.Bank;
import undula.signal.Workers;
import undula.study.batch.Attempt;
import undula.study.batch.InOrder;
import undula.study.evaluation.EvaluationTables;
import undula.study.evaluation.LabelledRecording;
import undula.study.evaluation.RecordingScore;
import undula.study.evaluation.SceneFiles;

/** {@code undula evaluate}. */
@Command(
    name = "evaluate",
    description =
        "Measure how accurate Undula is, on scenes that it generates or on your own labelled recordings.",
    footer = {"%nExamples:", "  undula evaluate", "  undula evaluate labelled --instrument violin"})
final class EvaluateCommand extends Subcommand {
  // Labels describe a whole file as it plays.
  private static final List<String> NOT_OFFERED = List.of("start", "end", "transfer-speed");
  // These shape names, summaries, curves and ensembles, none of which is scored.
  private static final List<String> NOT_SCORED =
      List.of("a4", "min-confidence", "min-note-length", "filters", "detector");

  @Parameters(
      paramLabel = "FOLDER",
      arity = "0..1",
      description = "Recordings, each with STEM.truth.csv beside it (default: generated scenes).")
  private @Nullable Path labelled;

  @Mixin private Destination destination = new Destination();

  @Override
  Stream<OptionSpec> moreOptions() {
    return Stream.concat(
        analysisOptions(id -> !NOT_OFFERED.contains(id) && !NOT_SCORED.contains(id)),
        // These are known only to say why they are refused.
        analysisOptions(NOT_SCORED::contains)
            .map(option -> option.toBuilder().hidden(true).build()));
  }

  @Override
  void run() throws IOException {
    refuseIf(
        true,
        "to an evaluation, which scores the measurements of all a soloist's notes",
        NOT_SCORED);
    Analyser analyser = analyser();
    checkOptions(analyser);
    refuse(analyser.unusedOptions(true, labelled != null));
    refuseIf(labelled == null, "to the generated scenes, which are mono", "channel", "track");
    refuseIf(Bank.isPublished(analyser.settings()), "with the published templates", "instrument");
    Drafts.checkWritable(destination.folder);
    Path folder = labelled == null ? destination.folder.resolve("scenes") : labelled;
    if (labelled == null) {
      SceneFiles.write(folder, destination.force).forEach(terminal::warn);
    }
    int track = AudioTrack.of(analyser.settings());
    List<LabelledRecording> recordings =
        LabelledRecording.in(folder, destination.folder, track, this::report, terminal::warn);
    List<RecordingScore> scores = score(recordings, analyser);
    // Figures without the recordings that failed would flatter.
    if (failed) {
      terminal.problem("no figures are given, since not every recording could be analysed");
      return;
    }
    EvaluationTables tables = new EvaluationTables(scores);
    tables.lines().forEach(terminal::line);
    write(tables, folder);
  }

  private void report(TableReading<?> table) {
    if (labelled != null) {
      terminal.line("Read  " + table.columns());
    }
    table.warnings().forEach(terminal::warn);
  }

  private List<RecordingScore> score(List<LabelledRecording> recordings, Analyser analyser) {
    List<RecordingScore> scores = new ArrayList<>();
    IOFunction<Path, Analysis> work = file -> Attempt.on(file, () -> analyser.analyse(file));
    List<Path> files = recordings.stream().map(LabelledRecording::file).toList();
    try (var analyses = new InOrder<>(files, Workers.COUNT, work)) {
      for (LabelledRecording recording : recordings) {
        try {
          Analysis analysis = analyses.next();
          analysis.warnings().forEach(text -> terminal.warn(recording.file(), text));
          scores.add(RecordingScore.of(recording, analysis.parts().get(0)));
        } catch (IOException e) {
          fail(e);
        }
        terminal.progress((double) scores.size() / recordings.size());
      }
    }
    return scores;
  }

  private void write(EvaluationTables tables, Path folder) throws IOException {
    String stem =
        Objects.toString(folder.toAbsolutePath().normalize().getFileName(), "all") + ".evaluation";
    try (Drafts drafts = new Drafts()) {
      drafts.add(destination.folder.resolve(stem + ".csv"), tables::writeFigures);
      drafts.add(destination.folder.resolve(stem + "-notes.csv"), tables::writeNotes);
      Outputs.of(folder, destination.force).publish(drafts).forEach(terminal::warn);
    }
    terminal.line("Results  " + destination.folder.resolve(stem) + "*.csv");
  }
}
