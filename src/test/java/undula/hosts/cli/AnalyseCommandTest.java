package undula.hosts.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undula.Tone;
import undula.analysis.Analyser;

class AnalyseCommandTest {
  private static final String ABOUT_30_CENTS = "±(29.[89]|30.[012]) cents";

  @TempDir Path folder;
  private Path take;
  private Path out;

  @BeforeEach
  void record() throws IOException {
    take = Tone.write(folder.resolve("take.wav"), Tone.vibrato(440, 2, 6, 30).samples());
    out = folder.resolve("out");
  }

  private Commands analyse(Object... more) {
    return Commands.run(
        Stream.concat(Stream.of("analyse", "--out", out, "--write", "csv"), Stream.of(more))
            .toArray());
  }

  private List<String> lines(String name) throws IOException {
    return Files.readAllLines(out.resolve(name));
  }

  @Test
  void writesTheTablesTheJsonAndThePlot() throws IOException {
    Commands run = Commands.run("analyze", take, "--out", out);
    assertThat(run.status()).isZero();
    assertThat(run.err()).isEmpty();
    assertThat(run.out()).contains("6.00 Hz").containsPattern(ABOUT_30_CENTS);
    assertThat(lines("take.regions.csv").get(0))
        .startsWith("part,start_s,end_s,pitch_hz,rate_hz,extent_cents,confidence");
    assertThat(lines("take.notes.csv").get(0))
        .startsWith("part,start_s,end_s,pitch_hz,vibrato,rate_hz,extent_cents,level_db");
    assertThat(lines("take.curves.csv")).hasSize(201).noneMatch(line -> line.contains("NaN"));
    assertThat(lines("take.curves.csv").get(0))
        .startsWith("time_s,part,f0_hz,rate_hz,extent_cents,level_db");
    JsonObject json =
        JsonParser.parseString(Files.readString(out.resolve("take.json"))).getAsJsonObject();
    assertThat(json.get("format_version").getAsInt()).isEqualTo(2);
    assertThat(json.getAsJsonObject("parameters").size())
        .isEqualTo(new Analyser().settings().parameters().size());
    assertThat(javax.imageio.ImageIO.read(out.resolve("take.png").toFile()).getWidth())
        .isEqualTo(1600);
  }

  @Test
  void anotherLocaleGivesTheSameBytes() throws IOException {
    Commands usual = analyse(take);
    List<String> notes = lines("take.notes.csv");
    Locale before = Locale.getDefault();
    try {
      for (String tag : List.of("tr-TR", "ar-EG")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        assertThat(analyse(take, "--force")).isEqualTo(usual);
        assertThat(lines("take.notes.csv")).isEqualTo(notes);
      }
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void aResultIsKeptUnlessForced() throws IOException {
    analyse(take);
    List<String> first = lines("take.notes.csv");
    assertThat(analyse(take).out()).contains("6.00 Hz", "up to date");
    Commands other = analyse(take, "--a4", 415);
    assertThat(other.status()).isEqualTo(1);
    assertThat(other.err()).contains("take.regions.csv", "--force");
    assertThat(lines("take.notes.csv")).isEqualTo(first);
    assertThat(analyse(take, "--a4", 415, "--force").out()).doesNotContain("up to date");
    assertThat(lines("take.notes.csv").get(1)).contains("A#4");
    assertThat(out.toFile().list()).noneMatch(name -> name.endsWith(".draft"));
  }

  @Test
  void anEditedResultOrANewRecordingIsNotUpToDate() throws IOException {
    analyse(take);
    Files.writeString(out.resolve("take.notes.csv"), "mine");
    assertThat(analyse(take).status()).isEqualTo(1);
    assertThat(lines("take.notes.csv")).containsExactly("mine");
    analyse(take, "--force");
    Tone.write(take, Tone.vibrato(440, 2, 7, 30).samples());
    assertThat(analyse(take).status()).isEqualTo(1);
  }

  @Test
  void aResultNeverReplacesAnInput() throws IOException {
    analyse(take);
    Commands run = analyse(take, "--notes", out.resolve("take.notes.csv"), "--force");
    assertThat(run.err()).contains("would replace this input");
  }

  @Test
  void inputsOfOneNameKeepApart() throws IOException {
    Path other = Files.copy(take, folder.resolve("take.wave"));
    Path a = Tone.write(folder.resolve("a/x.wav"), Tone.straight(440, 0.3).samples());
    Path b = Tone.write(folder.resolve("b/x.wav"), Tone.straight(440, 0.3).samples());
    assertThat(analyse(take, other, a, b, take).status()).isZero();
    assertThat(List.of("take.wav", "take.wave", "a/x.wav", "b/x.wav"))
        .allMatch(stem -> Files.exists(out.resolve(stem + ".notes.csv")));
  }

  @Test
  void eachBadFileGetsOneLineAndTheOthersAreDone() throws IOException {
    Path empty = Files.createFile(folder.resolve("empty.wav"));
    Path page =
        Files.writeString(folder.resolve("page.mp3"), "<html>Not found</html>\n".repeat(40));
    Commands run = analyse(empty, page, folder.resolve("gone\n.wav"), take);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err().lines())
        .satisfiesExactly(
            line -> assertThat(line).contains("empty.wav", "is empty"),
            line -> assertThat(line).contains("page.mp3", "not a recording"),
            line -> assertThat(line).contains("gone?.wav", "no such file"));
    assertThat(lines("take.regions.csv")).hasSize(2);
  }

  @Test
  void aTruncatedRecordingGivesWhatItHasWithAWarning() throws IOException {
    Files.write(take, Arrays.copyOf(Files.readAllBytes(take), 50_000));
    Commands run = analyse(take);
    assertThat(run.status()).isZero();
    assertThat(run.err()).contains("cut short", "1.13 s of the 2.00 s");
    assertThat(lines("take.regions.csv")).hasSize(2);
  }

  @Test
  void itsOwnCurvesServeAsAPitchTrackWithoutSound() throws IOException {
    analyse(take);
    assertThat(analyse("--pitch", out.resolve("take.curves.csv")).out())
        .containsPattern(ABOUT_30_CENTS);
    assertThat(lines("take.curves.regions.csv")).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({
    "--min-rate,1,1.5 to 16 Hz",
    "--min-rate,12,below max-rate",
    "--tracker,best,correlogram",
    "--channel,1.5,steps of 1",
    "--write,docx,csv",
    "--nonsense,1,Unknown option"
  })
  void wrongUsageIsStatus2(String option, String value, String hint) {
    Commands run = analyse(take, option, value);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(hint);
    assertThat(out).doesNotExist();
  }
}
