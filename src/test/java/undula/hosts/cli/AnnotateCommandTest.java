package undula.hosts.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import undula.Tone;
import undula.score.ScoreFile;
import undula.score.ScoreNote;

class AnnotateCommandTest {
  private static final String REGIONS = "vamp:undula:vibrato:regions";

  @TempDir Path folder;
  private Path sound;

  @BeforeEach
  void write() throws IOException {
    sound =
        Tone.write(
            folder.resolve("a\"b.wav"),
            Tone.inTurn(
                Tone.vibrato(440, 2, 5, 20), Tone.straight(494, 1), Tone.vibrato(523, 1, 7, 30)));
  }

  private Commands annotate(String options, Object... more) {
    return Commands.run(
        Stream.of(Stream.of("annotate"), Stream.of(options.split(" ")), Stream.of(more))
            .flatMap(words -> words)
            .toArray());
  }

  @Test
  void csvNamesEachFileOnceAndEscapesIt() {
    assertThat(
            annotate("-d " + REGIONS + " -w csv --csv-stdout --csv-digits 2", sound).out().lines())
        .satisfiesExactly(
            first ->
                assertThat(first)
                    .matches("\".*a\"\"b.wav\",0\\.\\d{9},\\d\\.\\d{9},20,\"5.0 Hz ±20 c\""),
            second -> assertThat(second).matches(",\\d\\.\\d{9},\\d\\.\\d{9},30,\"7.0 Hz ±30 c\""));
  }

  @ParameterizedTest
  @ValueSource(strings = {REGIONS, "vamp:undula:ensemble:ensemble-regions"})
  void aPluginsFilterDecidesWhichLabelsAreDoubtful(String output) throws IOException {
    String skeleton =
        annotate("-s " + output)
            .out()
            .replaceFirst("(?s)(\"min-confidence\".*?vamp:value \")[^\"]*", "$10")
            .replaceFirst("(?s)(\"min-note-length\".*?vamp:value \")[^\"]*", "$11.5");
    Path transform = Files.writeString(folder.resolve("t.n3"), skeleton);
    assertThat(annotate("-w csv --csv-stdout -t", transform, sound).out())
        .contains("5.0 Hz ±20 c\"", "7.0 Hz ±30 c (doubtful)\"");
  }

  @Test
  void aSkeletonRunsAndItsEditsCountAsInXml() throws IOException {
    String skeleton =
        annotate("-s vamp:undula:vibrato:f0")
            .out()
            .replace(
                "vamp:plugin_version",
                "vamp:start \"PT2.5S\"^^xsd:duration ; vamp:duration \"PT0.3S\" ; vamp:plugin_version");
    Path turtle = Files.writeString(folder.resolve("t.n3"), skeleton);
    Path xml =
        Files.writeString(
            folder.resolve("t.xml"),
            "<transform id='vamp:undula:vibrato:f0' startTime='2.5' duration='0.3'><parameter name='mode' value='0'/></transform>");
    String table = annotate("-w lab --lab-stdout --lab-digits 3 -t", turtle, sound).out();
    assertThat(table.lines()).hasSizeBetween(25, 30).contains("2.600000000\t494");
    assertThat(annotate("-w lab --lab-stdout --lab-digits 3 -t", xml, "-t", turtle, sound).out())
        .isEqualTo(table);
  }

  @Test
  void aSummaryOfACurveLeavesOutItsGaps() {
    assertThat(
            annotate(
                    "-d vamp:undula:vibrato:rate -S mean -S max --summary-only --segments 2.5 -w csv --csv-stdout --csv-omit-filename --csv-digits 1",
                    sound)
                .out()
                .lines()
                .map(line -> line.replaceFirst(",\".*", "")))
        .containsExactly(
            "0.000000000,2.500000000,max,5",
            "2.500000000,1.500000000,max,7",
            "0.000000000,2.500000000,mean,5",
            "2.500000000,1.500000000,mean,7");
  }

  @Test
  void filesAreNamedAsSonicAnnotatorsAndAreNotReplacedUnasked() throws IOException {
    String options = "-d vamp:undula:vibrato:notes -w csv -w jams -w midi";
    assertThat(annotate(options, sound).status()).isZero();
    assertThat(ScoreFile.read(folder.resolve("a\"b.mid")).notes())
        .extracting(ScoreNote::midi)
        .containsExactly(69.0, 71.0, 72.0);
    JsonObject jams =
        JsonParser.parseString(Files.readString(folder.resolve("a\"b.json"))).getAsJsonObject();
    assertThat(jams.getAsJsonArray("annotations").get(0).getAsJsonObject().getAsJsonArray("data"))
        .hasSize(3);
    assertThat(annotate(options, sound).err()).contains("--csv-force");
    annotate("-d vamp:undula:vibrato:notes -w csv --csv-append", sound);
    assertThat(Files.readAllLines(folder.resolve("a\"b_vamp_undula_vibrato_notes.csv"))).hasSize(6);
  }

  @Test
  void statusesAreSonicAnnotators() throws IOException {
    Path bad = Files.writeString(folder.resolve("0.wav"), "text");
    assertThat(annotate("-r -d " + REGIONS + " -w default", folder))
        .extracting(Commands::status, Commands::out)
        .containsExactly(1, "");
    Commands forced = annotate("-r -f -d " + REGIONS + " -w default", folder);
    assertThat(forced.status()).isZero();
    assertThat(forced.out()).startsWith("<feature>\n\t<name>Vibrato regions</name>");
    assertThat(
            Stream.of(
                    annotate("-m -d " + REGIONS + " -w default", bad, sound),
                    annotate("-s vamp:other:x:y"),
                    annotate("-w csv", sound),
                    annotate("--minversion 1.5"),
                    annotate("--minversion 2"))
                .map(Commands::status))
        .containsExactly(1, 1, 2, 0, 1);
  }

  @Test
  void aMultiplexHasAChannelForEachFile() throws IOException {
    Path other =
        Tone.write(folder.resolve("c.wav"), Tone.vibrato(300, 2, 6, 40).shaped(t -> -70).samples());
    Path xml =
        Files.writeString(
            folder.resolve("t.xml"),
            "<transform id='" + REGIONS + "'><parameter name='channel' value='2'/></transform>");
    assertThat(annotate("-m -w lab --lab-stdout -t", xml, other, sound).out())
        .contains("5.0 Hz ±20 c")
        .doesNotContain("±40");
    assertThat(annotate("-n -w lab --lab-stdout -d " + REGIONS, other).out())
        .contains("6.0 Hz ±40 c");
  }
}
