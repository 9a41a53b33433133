package undula.hosts.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undula.Tone;
import undula.io.audio.AudioReader;
import undula.io.files.TextFile;

/** What users have edited, and what other recordings gave, outlives every run. */
class NothingLostTest {
  private static final String REMARK = "my remark\n";

  @TempDir Path folder;
  private Path out;
  private Path take;

  @BeforeEach
  void write() throws IOException {
    out = folder.resolve("out");
    take = take("1950/take.wav", 5);
  }

  private Path take(String name, double rateHz) throws IOException {
    return Tone.write(folder.resolve(name), Tone.vibrato(440, 2, rateHz, 20).samples());
  }

  private Commands analyse(Object... words) {
    return Commands.run(
        Stream.concat(Stream.of("analyse", "--mode=solo", "--out", out), Stream.of(words))
            .toArray());
  }

  private static String edit(Path file) throws IOException {
    return Files.readString(Files.writeString(file, REMARK, StandardOpenOption.APPEND));
  }

  @Test
  void aRefusalNamesEveryFileAndForceKeepsTheEditedOne() throws IOException {
    analyse(take, "--write=csv,json");
    String edited = edit(out.resolve("take.notes.csv"));

    Commands refused = analyse(take, "--write=csv,json", "--a4=415");
    assertThat(refused.status()).isEqualTo(1);
    assertThat(refused.err()).contains("take.json", "take.notes.csv has been edited");
    assertThat(out.resolve("take.notes.csv")).hasContent(edited);

    assertThat(analyse(take, "--write=csv,json", "--a4=415", "--force").err())
        .containsOnlyOnce("is kept as")
        .contains("take.notes.kept-1.csv");
    String again = edit(out.resolve("take.notes.csv"));
    analyse(take, "--write=csv,json", "--force");
    assertThat(out.resolve("take.notes.kept-1.csv")).hasContent(edited);
    assertThat(out.resolve("take.notes.kept-2.csv")).hasContent(again);
  }

  @Test
  void anEditedTableOfACollectionIsKept() throws IOException {
    analyse(take.getParent(), "--write=csv");
    Path table = out.resolve("undula-notes.csv");
    String edited = Files.readString(table).replace(",A4,", ",mine,");
    Files.writeString(table, edited);

    assertThat(analyse(take.getParent(), "--write=csv").err()).contains("undula-notes.kept-1.csv");
    assertThat(out.resolve("undula-notes.kept-1.csv")).hasContent(edited);
    assertThat(table).content().contains(",A4,");
  }

  @Test
  void resultsThatOnlyAStampVouchesForAreReplacedWithoutACopy() throws IOException {
    analyse(take, "--write=csv");
    try (DirectoryStream<Path> records =
        Files.newDirectoryStream(out.resolve(".undula"), "*.written")) {
      for (Path record : records) {
        Files.delete(record);
      }
    }
    edit(out.resolve("take.slides.csv"));

    assertThat(analyse(take, "--write=csv", "--a4=415", "--force").err())
        .containsOnlyOnce("is kept as")
        .contains("take.slides.kept-1.csv");
  }

  @Test
  void aNamesakeGetsResultsOfItsOwnAndAMovedRecordingKeepsItsName() throws IOException {
    analyse(take, "--write=csv");
    Path namesake = take("1960/take.wav", 7);

    assertThat(analyse(namesake, "--write=csv", "--force").err()).contains("../1950/take.wav");
    assertThat(analyse(namesake, "--write=csv").out()).contains("(up to date)");
    assertThat(Csv.rows(out.resolve("take.notes.csv")).get(0).get("rate_hz"))
        .matches("5\\.0.*|4\\.9.*");
    assertThat(Csv.rows(out.resolve("1960/take.notes.csv")).get(0).get("rate_hz"))
        .matches("7\\.0.*|6\\.9.*");

    Path moved = Files.move(take.getParent(), folder.resolve("moved")).resolve("take.wav");
    assertThat(analyse(moved, "--write=csv", "--a4=415", "--force").err()).isEmpty();
    assertThat(out.resolve("moved")).doesNotExist();
  }

  @Test
  void theResultsOfAnEarlierTakeAtTheSamePathAreSetAside() throws IOException {
    analyse(take, "--write=json");
    String first = Files.readString(out.resolve("take.json"));

    analyse(take("1950/take.wav", 7), "--write=json", "--force");
    assertThat(out.resolve("take.kept-1.json")).hasContent(first);
  }

  @Test
  void aNamesakesLayersAreSetAside() throws IOException {
    Commands.run("separate", take, "--out", out);
    byte[] first = Files.readAllBytes(out.resolve("take.vibrato.wav"));

    assertThat(Commands.run("separate", take("1960/take.wav", 7), "--out", out, "--force").err())
        .contains("is a result of ../1950/take.wav");
    assertThat(out.resolve("take.vibrato.kept-1.wav")).hasBinaryContent(first);
  }

  @Test
  void renderAndAnnotateKeepAFileThatIsNotTheirs() throws IOException {
    Path mine = Files.writeString(folder.resolve("mine.csv"), REMARK);
    Commands.run("render", "test-audio/largo.musicxml", "--out", mine, "--force");
    assertThat(folder.resolve("mine.kept-1.csv")).hasContent(REMARK);

    String edited = edit(mine);
    Commands.run(
        "annotate",
        "-d",
        "vamp:undula:vibrato:regions",
        "-w",
        "csv",
        "--csv-one-file",
        mine,
        "--csv-force",
        take);
    assertThat(folder.resolve("mine.kept-2.csv")).hasContent(edited);
  }

  @Test
  void ownOutputAmongRecordingsIsNoRecording() throws IOException {
    Commands.run("separate", take, "--out", take.resolveSibling("layers"));
    for (String name : List.of("take.vibrato.wav", "take.rest.wav")) {
      Files.copy(take.resolveSibling("layers").resolve(name), take.resolveSibling(name));
    }
    take("1950/flute.vibrato.wav", 6);

    assertThat(analyse(take.getParent(), "--write=csv").err())
        .contains("own output", "take.rest.wav");
    assertThat(Csv.rows(out.resolve("undula-recordings.csv")))
        .extracting(row -> row.get("file"))
        .containsExactly("../1950/flute.vibrato.wav", "../1950/take.wav");
  }

  @Test
  void noResultHoldsAWholePath() throws IOException {
    Path notes = Files.writeString(folder.resolve("notes.csv"), "start,end\n100,1900\n");
    Files.writeString(take.resolveSibling("damaged.wav"), REMARK);
    analyse(take.getParent(), "--write=csv");
    analyse(take, "--notes", notes, "--write=csv,json,html,sv,labels,textgrid", "--force");

    assertThat(out.resolve("take.json")).content().contains("taken as milliseconds");
    assertThat(TextFile.read(out.resolve("take.sv")))
        .contains("file=\"take.sv.wav\"")
        .doesNotContain(folder.toString());
    try (Stream<Path> files = Files.walk(out)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        assertThat(file).content(StandardCharsets.ISO_8859_1).doesNotContain(folder.toString());
      }
    }
  }

  @Test
  void theSessionOfAnExcerptHasOnlyItsSound() throws IOException {
    analyse(take, "--start=0.5", "--end=1.5", "--write=sv");

    float[] whole = AudioReader.mono(take, 9).samples();
    float[] sound = AudioReader.mono(out.resolve("take.sv.wav"), 9).samples();
    int start = Tone.RATE_HZ / 2;
    assertThat(sound).hasSize(3 * start);
    assertThat(Arrays.copyOf(sound, start)).containsOnly(0);
    assertThat(Arrays.copyOfRange(sound, start, 3 * start))
        .isEqualTo(Arrays.copyOfRange(whole, start, 3 * start));
  }
}
