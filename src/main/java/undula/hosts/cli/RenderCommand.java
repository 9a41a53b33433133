package undula.hosts.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import undula.analysis.Analyser;
import undula.io.files.BadFile;
import undula.io.files.Drafts;
import undula.io.files.Stems;
import undula.music.Analysis;
import undula.music.Parameter;
import undula.music.Settings;
import undula.signal.UnusableInput;
import undula.study.batch.Attempt;
import undula.study.batch.Rendering;
import undula.study.batch.SampleFolder;
import undula.synthesis.rules.Performance;
import undula.synthesis.rules.Style;
import undula.synthesis.violin.Instrument;
import undula.synthesis.violin.Violin;

/** {@code undula render}. */
@Command(
    name = "render",
    description = "Play a score on a violin, with vibrato from rules.",
    footer = {
      "%nExamples:",
      "  undula render song.mxl --out song.flac --out song.png",
      "  undula render song.mid --out bent.mid --style take.style.json",
      "  undula render song.mxl --out copy.wav --like take.flac"
    })
final class RenderCommand extends Subcommand {
  private static final Parameter VIBRATO =
      Parameter.choice(
          "vibrato",
          "Vibrato",
          List.of("rules", "constant", "none"),
          "By the rules, at the standard values throughout, or none");
  private static final Parameter SPEED =
      Parameter.number("speed", "Speed", "", 0.1, 10, 1, "Times the score's tempo");
  private static final Parameter REPEATS =
      Parameter.choice(
          "repeats", "Repeats", List.of("yes", "no"), "Whether repeats and da capos are played");
  private static final List<Parameter> OWN = List.of(VIBRATO, SPEED, REPEATS);
  private static final List<String> VIBRATO_RULES =
      List.of("level-extent", "charge-extent", "charge-rate", "final-rate", "delay");

  @Parameters(paramLabel = "SCORE", description = "In MIDI or MusicXML.")
  private Path score = Path.of("");

  @Option(
      names = "--out",
      paramLabel = "FILE",
      required = true,
      description =
          "Sound (.wav, .flac), MIDI (.mid), or the envelopes (.csv, .png). May be given again.")
  private List<Path> files = new ArrayList<>();

  @Option(names = "--force", description = "Replace files that differ.")
  private boolean force;

  @Option(
      names = "--style",
      paramLabel = "FILE",
      description = "A style, as 'undula fit' writes it. The options below change it.")
  private @Nullable Path styleFile;

  @Option(
      names = "--like",
      paramLabel = "RECORDING",
      description =
          "Play the times, levels and vibrato measured in a recording of the score. --rate and --extent scale that vibrato to their values.")
  private @Nullable Path like;

  @Option(
      names = "--samples",
      paramLabel = "DIR",
      description = "Play on a folder of steady tones.")
  private @Nullable Path samples;

  @Mixin private ScoreOptions reading = new ScoreOptions();

  @Override
  Stream<OptionSpec> moreOptions() {
    return Stream.concat(OWN.stream(), Style.PARAMETERS.stream()).map(Subcommand::option);
  }

  @Override
  void run() throws IOException {
    Settings own = applied(Settings.defaultsOf(OWN));
    checkFiles();
    refuseUnused(own.text(VIBRATO));
    Settings style = applied(styleFile == null ? Style.USUAL : Style.read(styleFile));
    refuseIf(
        style.get(Style.PHRASE_TIMING) == 0 && style.get(Style.PHRASE_LEVEL) == 0,
        "where phrase-timing and phrase-level are both 0",
        "phrases");
    Performance whole = Attempt.blaming(score, () -> performance(own, style));
    Performance chosen = whole.only(reading.parts(whole.partNames().size(), score));
    if (chosen.notes().isEmpty()) {
      throw new BadFile(score, "those parts have no notes");
    }
    Performance played =
        switch (own.text(VIBRATO)) {
          case "constant" ->
              chosen.withConstantVibrato(style.get(Style.RATE), style.get(Style.EXTENT));
          case "none" -> chosen.withConstantVibrato(style.get(Style.RATE), 0);
          default -> like == null ? chosen : scaled(chosen, style, like);
        };
    Instrument instrument =
        samples == null ? new Violin(played) : SampleFolder.sampler(samples, terminal::warn);
    Rendering.write(
            played,
            instrument,
            score,
            files.stream().distinct().toList(),
            force,
            terminal::progress)
        .forEach(terminal::warn);
    files.forEach(terminal::line);
  }

  private void checkFiles() throws IOException {
    for (Path file : files) {
      if (!Rendering.ENDINGS.contains(Stems.ending(file))) {
        String endings = String.join(", .", Rendering.ENDINGS);
        throw wrong("--out must end in one of ." + endings + ", not '" + file + "'");
      }
      Drafts.checkIsNoInput(file, Stream.of(score, like));
      Drafts.checkWritableFile(file);
    }
  }

  private void refuseUnused(String vibrato) {
    String measured = "with --like, which plays what it measures";
    refuseIf(like != null, measured, VIBRATO_RULES);
    refuseIf(
        like != null,
        measured,
        "style",
        "phrases",
        "phrase-timing",
        "phrase-level",
        "speed",
        "repeats");
    refuseIf(like != null && vibrato.equals("rules"), measured, "vibrato");
    refuseIf(!vibrato.equals("rules"), "with --vibrato " + vibrato, VIBRATO_RULES);
    refuseIf(vibrato.equals("none"), "with --vibrato none", "rate", "extent");
    refuseIf(
        files.stream().noneMatch(file -> Stems.ending(file).matches("wav|flac")),
        "unless --out names a sound file",
        "samples");
  }

  private Performance scaled(Performance measured, Settings style, Path recording) throws BadFile {
    try {
      Performance timed = has("rate") ? measured.withMedianRate(style.get(Style.RATE)) : measured;
      return has("extent") ? timed.withMedianExtent(style.get(Style.EXTENT)) : timed;
    } catch (UnusableInput e) {
      throw new BadFile(recording, e.getMessage() + "; --vibrato constant adds one");
    }
  }

  private Performance performance(Settings own, Settings style) throws IOException {
    if (like == null) {
      return Performance.byRules(
          reading.reading(score), style, own.get(SPEED), own.get(REPEATS) == 0);
    }
    Analysis analysis = new Analyser().withScore(score).analyse(like);
    analysis.warnings().forEach(text -> terminal.warn(like, text));
    return Performance.asMeasured(analysis.parts());
  }
}
