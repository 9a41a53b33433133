package undula.hosts.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.ShortMessage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import undula.Tone;
import undula.analysis.Analyser;
import undula.hosts.extractor.Catalogue;
import undula.hosts.extractor.Extractor;
import undula.hosts.extractor.Feature;
import undula.io.audio.AudioReader;
import undula.io.files.Drafts;
import undula.music.Curve;
import undula.music.Figure;
import undula.music.Parameter;
import undula.music.Part;
import undula.music.Settings;
import undula.music.Summary;
import undula.music.Trace;
import undula.score.ScoreFile;
import undula.score.ScoreNote;
import undula.signal.Series;
import undula.synthesis.rules.Style;

class RenderCommandTest {
  private static final Path LARGO = Path.of("test-audio/largo.musicxml");

  @TempDir Path folder;

  private Path rendered(String name, Object... options) {
    Path file = folder.resolve(name);
    Commands run =
        Commands.run(
            Stream.concat(Stream.of("render", LARGO, "--out", file), Stream.of(options)).toArray());
    assertThat(run.err()).isEmpty();
    return file;
  }

  private static Part analysed(Path sound) throws IOException {
    return new Analyser().with("mode", "solo").analyse(sound).parts().get(0);
  }

  /** Compares where the rate is steady and the extent is straight, for a cycle either side. */
  private static void assertFollows(Part heard, Path table, double hz, double cents)
      throws IOException {
    List<String[]> rows =
        Files.readAllLines(table).stream().skip(1).map(line -> line.split(",", -1)).toList();
    IntToDoubleFunction extent =
        i -> rows.get(i)[4].isEmpty() ? 0 : Double.parseDouble(rows.get(i)[4]);
    int[] sustain =
        IntStream.range(20, rows.size() - 20)
            .filter(
                i ->
                    extent.applyAsDouble(i - 20) > 0
                        && rows.get(i - 20)[3].equals(rows.get(i + 20)[3])
                        && Math.abs(
                                extent.applyAsDouble(i - 20)
                                    + extent.applyAsDouble(i + 20)
                                    - 2 * extent.applyAsDouble(i))
                            < 0.05)
            .toArray();
    assertThat(sustain).hasSizeGreaterThan(300);
    for (int frame : sustain) {
      assertThat(heard.curve(Trace.RATE_HZ).at(frame))
          .isCloseTo(Double.parseDouble(rows.get(frame)[3]), within(hz));
      assertThat(heard.curve(Trace.EXTENT_CENTS).at(frame))
          .isCloseTo(extent.applyAsDouble(frame), within(cents));
    }
  }

  @Test
  void theSoundHasTheEnvelopesAndPeaksBelowFullScale() throws IOException {
    Path sound =
        rendered(
            "a.wav",
            "--speed",
            0.5,
            "--out",
            folder.resolve("a.csv"),
            "--out",
            folder.resolve("a.png"));
    assertFollows(analysed(sound), folder.resolve("a.csv"), 0.05, 1);
    double[] peak = {0};
    try (AudioReader reader = AudioReader.open(sound)) {
      reader.read(
          (channels, count) ->
              IntStream.range(0, count)
                  .forEach(i -> peak[0] = Math.max(peak[0], Math.abs(channels[0][i]))));
    }
    assertThat(peak[0]).isCloseTo(0.891, within(0.001));
  }

  @Test
  void theSamplerLoopsAShortToneThatDrifts() throws IOException {
    Tone.write(folder.resolve("tones/e.wav"), Tone.straight(650, 1.2).bent(t -> 15 * t).samples());
    Path sound =
        rendered(
            "a.flac",
            "--speed",
            0.5,
            "--samples",
            folder.resolve("tones"),
            "--out",
            folder.resolve("a.csv"));
    assertFollows(analysed(sound), folder.resolve("a.csv"), 0.05, 1);
  }

  @Test
  void theOtherConditionsAreConstantNoneAndAsMeasured() throws IOException {
    assertThat(analysed(rendered("none.wav", "--vibrato", "none")).regions()).isEmpty();
    Path constant = rendered("constant.wav", "--vibrato", "constant", "--rate", 5, "--extent", 30);
    for (Path sound : List.of(constant, rendered("like.wav", "--like", constant))) {
      Summary summary = new Summary(List.of(analysed(sound)));
      assertThat(summary.percentile(Figure.RATE_HZ, 50).orElseThrow()).isCloseTo(5, within(0.05));
      assertThat(summary.percentile(Figure.EXTENT_CENTS, 50).orElseThrow())
          .isCloseTo(30, within(1.0));
    }
  }

  @Test
  void aMeasuredVibratoIsScaledToTheRateAndExtentGiven() throws IOException {
    Path take = rendered("take.wav");
    Part scaled = analysed(rendered("b.wav", "--like", take, "--rate", 4.5, "--extent", 35));
    for (Map.Entry<Trace, Double> asked :
        Map.of(Trace.RATE_HZ, 4.5, Trace.EXTENT_CENTS, 35.0).entrySet()) {
      Curve curve = scaled.curve(asked.getKey());
      double[] values =
          Arrays.stream(curve.slice(0, curve.frames())).filter(each -> each > 0).toArray();
      assertThat(Series.median(values)).isCloseTo(asked.getValue(), withinPercentage(4));
      assertThat(Series.spread(values)).isGreaterThan(0.02 * asked.getValue());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void aRandomStyleIsFittedBack(int seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    Settings style =
        Style.USUAL
            .with("rate", random.nextDouble(4.5, 7.5))
            .with("extent", random.nextDouble(10, 40));
    for (Parameter rule : Style.PARAMETERS.subList(2, Style.PARAMETERS.size())) {
      style = style.with(rule.id(), random.nextDouble(rule.least(), rule.most()));
    }
    Settings given = style;
    Drafts.write(folder.resolve("given.json"), out -> Style.write(given, out));
    Path sound = rendered("a.wav", "--speed", 0.6, "--style", folder.resolve("given.json"));
    assertThat(Commands.run("fit", sound, "--score", LARGO, "--out", folder).out())
        .contains("fitted rules");
    Settings fitted = Style.read(folder.resolve("a.style.json"));
    for (Parameter each : Style.PARAMETERS) {
      double room =
          each.unit().isEmpty() ? 0.15 * (each.most() - each.least()) : 0.05 * given.get(each);
      assertThat(fitted.get(each)).as(each.id()).isCloseTo(given.get(each), within(room));
    }
  }

  @Test
  void theStagesOfALongNoteAreMeasured() throws IOException {
    assertThat(Commands.run("fit", rendered("a.wav", "--speed", 0.6), "--out", folder).out())
        .contains("phrase-timing    not fitted");
    List<String> rows = Files.readAllLines(folder.resolve("a.stages.csv"));
    double[] last =
        Arrays.stream(rows.get(rows.size() - 1).split(","))
            .skip(5)
            .limit(4)
            .mapToDouble(Double::parseDouble)
            .toArray();
    assertThat(new double[] {last[0], last[1], last[3]})
        .containsExactly(new double[] {0.6, 0.35, 0.3}, within(0.12));
  }

  @Test
  void fitLeavesOutWhatTheFilterDoes() throws IOException {
    Path sound =
        Tone.write(
            folder.resolve("a.wav"),
            Tone.inTurn(Tone.vibrato(440, 2, 5, 20), Tone.vibrato(523, 1, 8, 20)));
    assertThat(Commands.run("fit", sound, "--out", folder, "--min-note-length", 1.5).out())
        .containsPattern("rate +(4\\.9|5\\.0)")
        .contains("Left out 1 doubtful note with vibrato", "--min-note-length 1.5");
    assertThat(folder.resolve("a.stages.csv"))
        .content()
        .contains(",vibrato,counted\n", ",yes,yes\n")
        .endsWith(",yes,no\n");
  }

  @Test
  void midiKeepsTheNotesAndBendsThem() throws Exception {
    Path file = rendered("a.mid", "--vibrato", "constant");
    assertThat(ScoreFile.read(file).notes())
        .extracting(ScoreNote::midi)
        .isEqualTo(ScoreFile.read(LARGO).notes().stream().map(ScoreNote::midi).toList());
    javax.sound.midi.Track track = MidiSystem.getSequence(file.toFile()).getTracks()[1];
    int highest =
        IntStream.range(0, track.size())
            .mapToObj(i -> track.get(i).getMessage().getMessage())
            .filter(bytes -> (bytes[0] & 0xF0) == ShortMessage.PITCH_BEND)
            .mapToInt(bytes -> bytes[2] << 7 | bytes[1])
            .max()
            .orElseThrow();
    assertThat(200.0 * (highest - 8192) / 8192).isCloseTo(20, within(0.1));
  }

  @Test
  void theExampleIsWhatTheScoreGives() throws IOException {
    Path example = Path.of("test-audio/largo.flac");
    if (System.getProperty("undula.regenerate") != null) {
      Commands.run("render", LARGO, "--out", example, "--force");
    }
    assertThat(analysed(example).curve(Trace.F0_HZ).slice(50, 1800))
        .usingComparatorWithPrecision(0.5)
        .containsExactly(analysed(rendered("a.flac")).curve(Trace.F0_HZ).slice(50, 1800));
  }

  @Test
  void theModelPluginGivesTheRulesOfTheNotesHeard() {
    Extractor plugin = Catalogue.PLUGINS.get(5);
    List<Feature> features = new ArrayList<>();
    float[] sound = Tone.straight(440, 3).samples();
    try (Extractor.Run run =
        plugin.start(
            Settings.defaultsOf(plugin.parameters()).with("extent", 30),
            Tone.RATE_HZ,
            1,
            features::add)) {
      run.push(new float[][] {sound}, 0, sound.length);
      run.finish();
    }
    assertThat(features.get(0).timeS()).isCloseTo(0.6, within(0.03));
    assertThat(features)
        .filteredOn(feature -> feature.timeS() == 2)
        .extracting(feature -> feature.values()[0])
        .containsExactly(6f, 30f);
  }
}
