package undula.hosts.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undula.Tone;
import undula.Trio;
import undula.study.batch.Inputs;

class CollectionsTest {
  @TempDir Path folder;
  private Path music;
  private Path out;

  @BeforeEach
  void write() throws IOException {
    music = folder.resolve("music");
    out = music.resolve("results");
    for (int take = 0; take < 7; take++) {
      Tone.write(
          music.resolve("slow/" + take + ".wav"),
          Tone.vibrato(440, 1.5, 4.5 + 0.1 * take, 20).samples());
    }
    Tone.write(music.resolve("=fast/0.wav"), Tone.vibrato(440, 1.5, 7, 30).samples());
  }

  @Test
  void aFolderIsMirroredAndGatheredWithItsFailures() throws IOException {
    Files.writeString(music.resolve("bad.mp3"), "text");
    Files.writeString(music.resolve("readme.txt"), "text");
    Commands first = Commands.run("analyse", music, "--out", out, "--write", "csv");
    assertThat(first.status()).isEqualTo(1);
    assertThat(first.err()).contains("1 of 9 failed");
    assertThat(out.resolve("slow/0.notes.csv")).exists();
    List<String> recordings = Files.readAllLines(out.resolve("undula-recordings.csv"));
    assertThat(recordings.get(0))
        .contains(",extent_cents,warnings,failure,soloist,others_vibrato_s,notes_judged,");
    assertThat(recordings.get(2)).startsWith("'=fast/0,").contains(",1.500,0,1,1,1,");
    assertThat(Files.readAllLines(out.resolve("undula-notes.csv"))).hasSize(9);
    assertThat(Commands.run("analyse", music, "--out", out, "--write", "csv").out())
        .contains("up to date");
    assertThat(Files.readAllLines(out.resolve("undula-recordings.csv"))).isEqualTo(recordings);
  }

  @Test
  void aRefusedRunLeavesTheTablesOfTheEarlierOne() throws IOException {
    Commands.run("analyse", music, "--out", out, "--write", "csv");
    String notes = Files.readString(out.resolve("undula-notes.csv"));
    assertThat(Commands.run("analyse", music, "--out", out, "--write", "csv", "--a4", 415).err())
        .contains("left alone");
    assertThat(out.resolve("undula-notes.csv")).hasContent(notes);
  }

  @Test
  void otherVoicesAreAnotherAnalysisAndFilesLeftFromTheFirstAreNamed() throws IOException {
    Path take = music.resolve("slow/1.wav");
    Commands.run("analyse", take, "--out", out, "--write", "json", "--voices", 1);
    assertThat(out.resolve("1.json")).content().contains("\"voices\": \"1\"");
    assertThat(Commands.run("analyse", take, "--out", out, "--write", "json", "--voices", 2).err())
        .contains("left alone");
    assertThat(Commands.run("analyse", take, "--out", out, "--write", "sv", "--voices", 1).err())
        .isEmpty();
    assertThat(Commands.run("analyse", take, "--out", out, "--write", "csv").err())
        .contains("1.json is left from another analysis");
  }

  @Test
  void aPlaylistsFileAddressesMayBeHalfEscaped() throws IOException {
    Files.copy(music.resolve("slow/1.wav"), music.resolve("no #1 [live] 5% a+b.wav"));
    Path list =
        Files.writeString(
            music.resolve("list.m3u"),
            "file://"
                + music
                + "/no%20#1 [live] 5% a+b.wav\n\\\\host.invalid\\a.wav\nfile://host.invalid/b.wav");
    assertThat(Inputs.listed(list))
        .containsExactly(
            music.resolve("no #1 [live] 5% a+b.wav"),
            Path.of("host.invalid\\a.wav"),
            Path.of("host.invalid/b.wav"));
  }

  @Test
  void aRowForOneFolderLabelsNoNamesakeInAnotherAndTheTableIsNeverReplaced() throws IOException {
    Path table =
        Files.writeString(folder.resolve("comparison.csv"), "file,who\nC:\\old\\slow\\0.wav,A\n");
    assertThat(Commands.run("compare", music, "--table", table, "--by", "who", "--out", out).out())
        .contains("A: 4.50 Hz", "1 recording");
    assertThat(
            Commands.run(
                    "compare", music, "--table", table, "--by", "who", "--out", folder, "--force")
                .err())
        .contains("would replace this input");
  }

  @Test
  void aPlaylistFromWindowsIsFollowedAndAnAddressIsNot() throws IOException {
    Path list =
        Files.writeString(
            music.resolve("list.m3u"),
            "\uFEFF#EXTM3U\r\nslow\\1.wav\r\nhttp://example.invalid/a.wav\r\n");
    assertThat(Commands.run("analyse", list, "--out", out, "--write", "csv").err())
        .contains("a.wav: no such file");
    assertThat(out.resolve("slow/1.notes.csv")).exists();
  }

  @Test
  void resultsAndRecordingsCompareAlikeWithTheRecordingAsTheUnit() throws IOException {
    String heard = Commands.run("compare", music, "--out", folder).out();
    assertThat(heard)
        .contains(
            "slow: 4.80 Hz, ±20.0 cents; 7 recordings",
            "4.80 Hz (98 % interval 4.50 to 5.10, over 7 recordings)",
            "=fast: 7.00 Hz, ±29.8 cents; 1 recording");
    assertThat(Files.readString(folder.resolve("comparison.csv"))).contains("\n'=fast,1,1,");
    Commands.run("analyse", music, "--out", out, "--write", "json");
    assertThat(Commands.run("compare", out, "--out", folder).out()).isEqualTo(heard);
  }

  @Test
  void aRecordingWithoutAResultAmongResultsIsNamed() {
    Commands.run("analyse", music.resolve("slow/1.wav"), "--out", out, "--write", "json");
    assertThat(Commands.run("compare", music, "--out", folder).err())
        .contains("2.wav: warning")
        .doesNotContain("1.wav");
  }

  @Test
  void aTableFromExcelGivesTheGroups() throws IOException {
    Path table =
        Files.writeString(
            folder.resolve("who.csv"),
            "\uFEFFMy takes;;\r\n\r\nYear;Performer;File\r\n1950,5;Ysaÿe;=fast\\0.wav\r\n1960;\"A; B\";slow/0\r\n;ysaÿe;1.WAV\r\n",
            StandardCharsets.UTF_16LE);
    Commands run =
        Commands.run("compare", music, "--table", table, "--by", "performer", "--out", folder);
    assertThat(run.out())
        .contains(
            "A; B: 4.50 Hz",
            "Ysaÿe: 5.80 Hz",
            "5.80 Hz (50 % interval 4.60 to 7.00, over 2 recordings)");
    assertThat(run.err()).contains("2.wav: warning: the table gives it no performer");
    assertThat(Commands.run("compare", music, "--table", table, "--by", "name").err())
        .contains("only Year, Performer, File");
  }

  @Test
  void performancesOfAScoreAreSetSideBySide() throws IOException {
    Path score = Files.writeString(folder.resolve("trio.xml"), Trio.musicXml());
    Commands.run(
        "compare",
        Tone.write(folder.resolve("a.wav"), Trio.sound()),
        Tone.write(folder.resolve("b.wav"), Trio.sound(0, Trio.bars(2, 3, 4, 5, 6))),
        "--score",
        score,
        "--by",
        "part",
        "--out",
        folder);
    List<String> rows = Files.readAllLines(folder.resolve("comparison-notes.csv"));
    assertThat(rows.get(1)).matches("1,1,1.000,E5,1,6\\.\\d+,2\\d\\.\\d+,,,yes,[^,]*,[^,]*,,,");
    assertThat(rows.get(3))
        .matches("1,2,1.000,D5,1(,6\\.\\d+,2\\d\\.\\d+){2}(,yes,[^,]*,[^,]*){2}");
  }
}
