package undula.hosts.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import undula.ExampleTest;
import undula.Tone;
import undula.Trio;
import undula.analysis.Analyser;
import undula.io.tables.ActivityFile;
import undula.io.tables.RecordingClock;
import undula.music.Interval;
import undula.signal.Resampler;

class EnsembleCommandsIT {
  @TempDir Path folder;
  private Path sound;
  private Path score;

  @BeforeEach
  void write() throws IOException {
    sound = Tone.write(folder.resolve("trio.wav"), Trio.sound());
    score =
        Files.writeString(
            folder.resolve("trio.xml"), Trio.musicXml().replace("Viola", "=../alto, 2"));
    System.setProperty("undula.data", folder.toString());
  }

  @AfterEach
  void forget() {
    System.clearProperty("undula.data");
  }

  @Test
  void notesCarryTheirPartBarAndBeatAsText() throws IOException {
    assertThat(
            Commands.run("analyse", sound, "--score", score, "--out", folder, "--min-confidence", 0)
                .out())
        .contains("Violin: 12 of 12 judged notes");
    List<String> rows = Files.readAllLines(folder.resolve("trio.notes.csv"));
    assertThat(rows.get(0))
        .endsWith(
            ",part_name,bar,beat,score_note,rate_margin_hz,extent_margin_cents,ornament,counted,override,edit,reason,intonation_cents");
    assertThat(rows.get(16)).contains(",\"'=../alto, 2\",2,3.000,E4,");
    assertThat(folder.resolve("trio.png")).isNotEmptyFile();
  }

  @Test
  void thePartsFilesSumToTheInputAndEachHoldsItsPlayer() throws IOException {
    assertThat(Commands.run("separate", sound, "--score", score, "--out", folder).status())
        .isZero();
    List<String> names = List.of("1-Violin", "2-alto-2", "3-Cello");
    float[][] parts = new float[3][];
    for (int part = 0; part < 3; part++) {
      parts[part] =
          SeparateCommandTest.read(folder.resolve("trio.part-" + names.get(part) + ".wav"), 0);
      assertThat(
              SeparateCommandTest.sdrDb(
                  Trio.part(part, 0, Trio.bars(1, 2, 3, 4, 5, 6)), parts[part]))
          .isGreaterThan(8);
    }
    assertThat(Tone.together(parts))
        .containsExactly(SeparateCommandTest.read(sound, 0), within(1e-6f));
  }

  private static String firstName(float[] samples, int rateHz) {
    return new Analyser().withLinks().analyse(samples, rateHz).parts().get(0).name();
  }

  @Test
  void aLinkIsFoundInAQuietCopyAtAnotherRateUntilItIsRemoved() {
    float[] copy = new Resampler(Tone.RATE_HZ, 32_000).resample(Trio.sound(), 0, -1100, 350_000);
    for (int i = 0; i < copy.length; i++) {
      copy[i] /= 8;
    }
    assertThat(Commands.run("link", sound, "--score", score).status()).isZero();
    assertThat(Commands.run("link", sound, "--score", score).status()).isZero();
    assertThat(Commands.run("link", "--list").out())
        .isEqualTo(sound + "\n  score  " + score + "\n");
    assertThat(firstName(copy, 32_000)).isEqualTo("Violin");
    assertThat(firstName(Trio.sound(0, Trio.bars(1, 2, 3, 1, 2, 3)), Tone.RATE_HZ)).isEmpty();
    assertThat(Commands.run("link", "--remove", sound).status()).isZero();
    assertThat(firstName(copy, 32_000)).isEmpty();
    assertThat(Commands.run("link", "--remove", sound).err()).contains("trio.wav: it has no link");
  }

  @Test
  void aLostScoreOrADamagedLinkIsNamed() throws IOException {
    Commands.run("link", sound, "--score", score);
    Files.delete(score);
    Files.writeString(
        folder.resolve("undula/links/other.json"),
        "{\"format\":\"undula-link\",\"format_version\":1}");
    Commands listed = Commands.run("link", "--list");
    assertThat(listed.out()).contains("(missing)");
    assertThat(listed.err()).contains("other.json: damaged");
    assertThat(new Analyser().withLinks().analyse(sound).warnings())
        .anyMatch(text -> text.contains("trio.xml: no such file"));
  }

  @Test
  void aScoreThatDoesNotFitIsNeitherUsedNorLinked() {
    for (Commands run :
        List.of(
            Commands.run("link", ExampleTest.EXAMPLE, "--score", score),
            Commands.run("analyse", ExampleTest.EXAMPLE, "--score", score, "--out", folder))) {
      assertThat(run.status()).isEqualTo(1);
      assertThat(run.err()).contains("phrase.wav: the score does not fit");
    }
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("trio.wav", "trio.xml");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--voices 9",
        "--voices two",
        "--voices 2 --score s",
        "--detector fourier",
        "--multipitch duan",
        "--voices 2 --multipitch network --pitch-model m",
        "--voices 2 --templates driedger-30"
      })
  void contradictionsAreWrongUsage(String options) {
    assertThat(
            Commands.run(
                    Stream.concat(Stream.of("analyse", sound), Stream.of(options.split(" ")))
                        .toArray())
                .status())
        .isEqualTo(2);
  }

  @Test
  void trainingRepeatsAndItsModelIsUsed() throws IOException {
    Path solo =
        Tone.write(folder.resolve("solo.wav"), Trio.part(1, 0, Trio.bars(1, 2, 3, 4, 5, 6)));
    for (String name : List.of("a.json", "b.json")) {
      assertThat(Commands.run("train", solo, "--rounds", 3, "--out", folder.resolve(name)).out())
          .contains("12 notes");
    }
    Path model = folder.resolve("a.json");
    assertThat(model).hasSameBinaryContentAs(folder.resolve("b.json"));
    assertThat(
            Commands.run(
                    "analyse",
                    solo,
                    "--voices",
                    1,
                    "--pitch-model",
                    model,
                    "--out",
                    folder,
                    "--min-confidence",
                    0)
                .out())
        .contains("12 judged notes");
    Files.writeString(
        model, Files.readString(model).replace("\"format_version\":1", "\"format_version\":2"));
    assertThat(Commands.run("analyse", solo, "--voices", 1, "--pitch-model", model).err())
        .contains("a.json: it was written by a later Undula");
  }

  @Test
  void anActivityTableReadsAsSpreadsheetsSaveIt() throws IOException {
    Path table =
        Files.writeString(
            folder.resolve("who.csv"), "\uFEFFStart;End;Player\r\n0,5;2;2\r\n1:01;1:02,5;2\r\n");
    assertThat(ActivityFile.read(table, 8, RecordingClock.UNKNOWN).content())
        .containsExactly(List.of(), List.of(new Interval(0.5, 2), new Interval(61, 62.5)));
    assertThatThrownBy(() -> ActivityFile.read(table, 1, RecordingClock.UNKNOWN).content())
        .hasMessageContaining("whole number from 1 to 1");
  }
}
