package undula.hosts.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.EnumUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import undula.analysis.Analyser;
import undula.analysis.Choice;
import undula.analysis.Retoucher;
import undula.analysis.Retouching;
import undula.io.files.BadFile;
import undula.io.files.Drafts;
import undula.io.files.InputGuard;
import undula.music.Analysis;
import undula.music.Parameter;
import undula.music.Settings;
import undula.present.text.RetouchText;
import undula.present.text.Words;
import undula.study.batch.Attempt;
import undula.synthesis.retouch.Target;

/** {@code undula retouch}. */
@Command(
    name = "retouch",
    description = "Write a take again with another vibrato, and leave the accompaniment as it was.",
    footer = {
      "%nExamples:",
      "  undula retouch take.flac --out narrow.flac --extent-scale 0.5",
      "  undula retouch take.flac --out slow.wav --rate 5 --extent 20 --start 0:10 --end 0:25",
      "  undula retouch pupil.wav --out lesson.wav --style teacher.style.json",
      "  undula retouch duo.flac --out straight.flac --score duo.mxl --parts 2 --extent-scale 0"
    })
final class RetouchCommand extends Subcommand {
  private static final Set<String> OF_ANALYSIS =
      Set.of(
          "start",
          "end",
          "track",
          "channel",
          "instrument",
          "min-confidence",
          "min-note-length",
          "min-rate",
          "max-rate",
          "min-extent",
          "max-extent",
          "min-pitch",
          "max-pitch");
  private static final List<Parameter> TARGETS =
      List.of(Target.EXTENT_SCALE, Target.EXTENT, Target.RATE);

  @Parameters(paramLabel = "FILE", description = "A recording, in any common format.")
  private Path input = Path.of("");

  @Option(
      names = "--out",
      paramLabel = "FILE",
      required = true,
      description = "The new sound, as .wav or .flac.")
  private Path out = Path.of("");

  @Option(names = "--force", description = "Replace the output if it differs.")
  private boolean force;

  @Option(
      names = "--vibrato",
      paramLabel = "NAME",
      description =
          "own (default), add, which gives straight notes one from the rules, or rules, which gives all notes one.")
  private @Nullable String vibrato;

  @Option(
      names = "--style",
      paramLabel = "FILE",
      description =
          "A style from 'undula fit', for the rules. Implies --vibrato rules, unless that is add.")
  private @Nullable Path style;

  @Option(
      names = {"--parts", "--part"},
      paramLabel = "N",
      split = ",",
      description = "The parts to change, counted from 1 (default the soloist, or else all).")
  private List<Integer> parts = new ArrayList<>();

  @Option(
      names = "--notes",
      paramLabel = "FILE",
      description =
          "Only these notes: a table such as STEM.notes.csv, a session, labels, or a TextGrid.")
  private @Nullable Path notes;

  @Mixin private EnsembleOptions ensemble = new EnsembleOptions();

  @Override
  Stream<OptionSpec> moreOptions() {
    Stream<OptionSpec> targets =
        TARGETS.stream()
            .map(
                each ->
                    option(each).toBuilder()
                        .paramLabel(
                            each.unit().isEmpty() ? "RATIO" : each.unit().toUpperCase(Locale.ROOT))
                        .description(each.description() + " (" + each.range() + ").")
                        .build());
    return Stream.concat(targets, analysisOptions(OF_ANALYSIS::contains));
  }

  @Override
  void run() throws IOException {
    Retoucher retoucher = retoucher();
    Map<String, Path> companions = new HashMap<>();
    Analyser plain = ensemble.applied(this, analyser(), companions);
    checkOptions(plain);
    BadFile.checkReadable(input);
    Retoucher.checkFiles(input, out);
    Drafts.checkIsNoInput(
        out, Stream.concat(Stream.of(notes, style), companions.values().stream()));
    // A hand in a film gives no exact pitch.
    Analyser analyser =
        (notes == null ? plain : plain.withNotes(notes, input)).with(Choice.Evidence.SOUND);
    analyser.tableColumns().forEach(line -> terminal.line("Read  " + line));
    InputGuard guard = new InputGuard(Stream.of(input));
    Retouching done =
        Attempt.on(
            input,
            () -> {
              Analysis analysis = analyser.analyse(input, terminal::progress).withSpectrogram(null);
              analysis.warnings().forEach(text -> terminal.warn(input, text));
              guard.checkUnchanged();
              return Attempt.blaming(input, () -> retoucher.retouch(input, analysis, out));
            });
    done.warnings().forEach(text -> terminal.warn(input, text));
    if (done.changed().isEmpty()) {
      terminal.warn(
          input,
          "no note was changed, so the sound is as it was"
              + Words.when(
                  vibrato == null && style == null,
                  "; --vibrato add gives straight notes a vibrato"));
    }
    terminal.line(Terminal.printable(input));
    RetouchText.lines(done).forEach(terminal::line);
    terminal.line("  Result   " + Terminal.printable(out));
  }

  private Retoucher retoucher() throws IOException {
    Retoucher.Vibrato whose =
        vibrato == null
            ? Retoucher.Vibrato.OWN
            : EnumUtils.getEnumIgnoreCase(Retoucher.Vibrato.class, vibrato.strip());
    if (whose == null) {
      throw wrong("--vibrato takes own, add or rules, not '" + vibrato + "'");
    }
    refuseIf(vibrato != null && whose == Retoucher.Vibrato.OWN, "with --vibrato own", "style");
    if (whose == Retoucher.Vibrato.OWN
        && style == null
        && TARGETS.stream().noneMatch(each -> has(each.id()))) {
      throw wrong(
          "say what to change, with --extent-scale, --extent, --rate, --vibrato or --style");
    }
    Settings asked = applied(Settings.defaultsOf(TARGETS));
    boolean straight =
        asked.get(Target.EXTENT_SCALE) == 0 || (has("extent") && asked.get(Target.EXTENT) == 0);
    refuseIf(straight, "to notes that are made straight", "rate", "vibrato", "style");
    Retoucher retoucher =
        new Retoucher()
            .with(whose)
            .withParts(Set.copyOf(parts))
            .withExtentScale(asked.get(Target.EXTENT_SCALE));
    retoucher = has("extent") ? retoucher.withExtentCents(asked.get(Target.EXTENT)) : retoucher;
    retoucher = has("rate") ? retoucher.withRateHz(asked.get(Target.RATE)) : retoucher;
    retoucher = force ? retoucher.withForce() : retoucher;
    return style == null ? retoucher : retoucher.withStyle(style);
  }
}
