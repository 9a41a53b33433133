package undula.hosts.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import undula.analysis.Analyser;
import undula.io.audio.AudioTrack;
import undula.io.files.BadFile;
import undula.io.files.Drafts;
import undula.io.files.Outputs;
import undula.io.files.Stems;
import undula.io.results.FitReport;
import undula.music.Analysis;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.present.text.SummaryText;
import undula.signal.UnusableInput;
import undula.synthesis.rules.Fit;
import undula.synthesis.rules.Observed;
import undula.synthesis.rules.Reading;
import undula.synthesis.rules.Style;

/** {@code undula fit}. */
@Command(
    name = "fit",
    description =
        "Fit the vibrato rules to a recording. Writes STEM.style.json, and each note's stages as STEM.stages.csv.",
    footer = {"%nExample:", "  undula fit take.flac --score song.mxl"})
final class FitCommand extends Subcommand {
  @Parameters(paramLabel = "RECORDING", description = "Without a score, a solo.")
  private Path recording = Path.of("");

  @Option(
      names = "--score",
      paramLabel = "FILE",
      description = "Its score, for phrases, harmony and timing.")
  private @Nullable Path score;

  @Mixin private ScoreOptions options = new ScoreOptions();

  @Mixin private Destination destination = new Destination();

  @Override
  Stream<OptionSpec> moreOptions() {
    return Stream.of(AudioTrack.PARAMETER, NoteFilter.MIN_CONFIDENCE, NoteFilter.MIN_NOTE_LENGTH)
        .map(Subcommand::option);
  }

  @Override
  void run() throws IOException {
    refuseIf(score == null, "without --score", "phrases", "parts");
    Analyser plain = analyser();
    Reading written = score == null ? null : options.reading(score);
    if (written != null && score != null) {
      options.parts(written.score().partNames().size(), score);
    }
    Analyser analyser = score == null ? plain.with("mode", "solo") : plain.withScore(score);
    Drafts.checkWritable(destination.folder);
    Analysis analysis = analyser.analyse(recording, terminal::progress);
    analysis.warnings().forEach(text -> terminal.warn(recording, text));
    Set<Integer> chosen = options.parts(analysis.parts().size(), score == null ? recording : score);
    List<Part> parts =
        analysis.parts().stream().filter(part -> chosen.contains(part.number() - 1)).toList();
    Reading reading = written != null ? written : Reading.ofHeard(parts);
    List<Observed> notes =
        Observed.in(parts, reading, written != null, NoteFilter.of(analysis.settings()));
    String stem = Stems.withoutExtension(String.valueOf(recording.getFileName()));
    try (Drafts drafts = new Drafts()) {
      Fit fit = Fit.of(notes, reading, written != null);
      drafts.add(
          destination.folder.resolve(stem + ".style.json"), out -> Style.write(fit.style(), out));
      drafts.add(
          destination.folder.resolve(stem + ".stages.csv"), out -> FitReport.stages(notes, out));
      Outputs.ofRecording(recording, destination.force).publish(drafts).forEach(terminal::warn);
      terminal.line(recording);
      terminal.result(FitReport.text(fit) + SummaryText.leftOut(analysis, parts));
      terminal.line("  Results  " + destination.folder.resolve(stem) + ".*");
    } catch (UnusableInput e) {
      throw new BadFile(recording, String.valueOf(e.getMessage()));
    }
  }
}
