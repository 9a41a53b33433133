package undula.hosts.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undula.Puppets;
import undula.Tone;
import undula.analysis.Analyser;
import undula.io.audio.AudioReader;
import undula.io.audio.VideoReader;
import undula.io.results.ResultReader;

class ExcerptCommandTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"75.5, 75.5", "1:15.5, 75.5", "'1:15,5', 75.5", "90:00, 5400", "1:02:03.1, 3723.1"})
  void aTimeHasThreeForms(String text, double seconds) {
    assertThat(new Analyser().with("start", text).settings().get("start")).isEqualTo(seconds);
  }

  @ParameterizedTest
  @CsvSource({
    "analyse, --start=1:75, --end=0, m:ss.s",
    "analyse, --start=-1, --end=0, m:ss.s",
    "analyse, --start=0, --end=13:00:00, not '13:00:00'",
    "analyse, --start=0:09, --end=8, 'start, at 9 s, must be at least 0.01 s before end, at 8 s'",
    "analyse, --start=0, --transfer-speed=0, 0.25 to 4",
    "separate, --start=1, --force, Unknown option"
  })
  void wrongUsageIsNamed(String command, String one, String other, String cause) {
    Commands run = Commands.run(command, "take.wav", one, other);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
  }

  private JsonObject result() throws IOException {
    return JsonParser.parseString(Files.readString(folder.resolve("take.json"))).getAsJsonObject();
  }

  @Test
  void theCurvesAndTheDrawnFilmHoldOnlyTheExcerpt() throws IOException {
    Path film =
        new Puppets(6, 30, List.of(Puppets.swing(5.5, 0, 6)))
            .write(folder.resolve("take.mp4"), Tone.vibrato(440, 6, 5.5, 30).samples());
    Commands run =
        Commands.run(
            "analyse", film, "--start=2.1", "--end=0:05", "--write=json,mp4", "--out", folder);
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(result().get("format_version").getAsInt()).isEqualTo(2);
    JsonObject part = result().getAsJsonArray("parts").get(0).getAsJsonObject();
    assertThat(part.getAsJsonObject("curves").get("start_s").getAsDouble()).isEqualTo(2.1);
    assertThat(part.getAsJsonObject("curves").getAsJsonArray("f0_hz")).hasSize(290);
    assertThat(part.getAsJsonObject("sight").get("hand_start_s").getAsDouble()).isEqualTo(2);
    assertThat(part.getAsJsonObject("sight").getAsJsonArray("hand_boxes_px")).hasSize(13);
    assertThat(ResultReader.read(folder.resolve("take.json")).analysis().parts()).hasSize(1);
    try (VideoReader picture = VideoReader.open(folder.resolve("take.seen.mp4"));
        AudioReader sound = AudioReader.open(folder.resolve("take.seen.mp4"))) {
      assertThat(picture.roughDurationS()).isCloseTo(2.9, within(0.1));
      assertThat(sound.roughDurationS()).isCloseTo(2.9, within(0.1));
    }
  }

  @Test
  void curvesThatStartAtZeroKeepTheFirstFormat() throws IOException {
    Path sound = Tone.write(folder.resolve("take.wav"), Tone.straight(440, 2).samples());
    Commands.run("analyse", sound, "--end=1", "--write=json", "--out", folder);
    assertThat(result().get("format_version").getAsInt()).isEqualTo(2);
  }
}
