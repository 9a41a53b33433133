package undula.hosts.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undula.Scenes;
import undula.io.results.ResultJson;

class CompareSoloistTest {
  @TempDir Path folder;

  @BeforeEach
  void storeAResult() throws IOException {
    try (OutputStream out = Files.newOutputStream(folder.resolve("duo.json"))) {
      ResultJson.write(Scenes.accompanied("any"), Map.of("recording", "duo.wav"), "", out);
    }
  }

  private String compared(String by) {
    return Commands.run("compare", folder.resolve("duo.json"), "--by", by, "--out", folder).out();
  }

  @Test
  void aRecordingStandsForItsSoloist() {
    assertThat(compared("recording")).contains("duo: 5.50 Hz, ±25.0 cents");
  }

  @Test
  void aRecordWithoutASoloistGetsNoFiguresFromTheOthers() throws IOException {
    Path result = folder.resolve("strings.json");
    try (OutputStream out = Files.newOutputStream(result)) {
      ResultJson.write(Scenes.withoutSoloist(), Map.of("recording", "strings.wav"), "", out);
    }
    var run = Commands.run("compare", result, "--by", "recording", "--out", folder);
    assertThat(run.out()).contains("strings: no soloist").doesNotContain("Hz");
    assertThat(run.err()).contains("no soloist", "--mode mix");
  }

  @Test
  void byPartTheOthersAreAGroupOfTheirOwn() {
    assertThat(compared("part")).contains("Part 1: 5.50 Hz", "Part 2: 8.00 Hz, ±80.0 cents");
  }

  @Test
  void aResultThatNamesNoSoloistPoolsItsParts() throws IOException {
    Path result = folder.resolve("duo.json");
    Files.writeString(result, Files.readString(result).replace("\"soloist\": true,", ""));
    assertThat(compared("recording")).contains("duo: 6.00 Hz, ±30.0 cents");
  }

  @Test
  void extentsWithoutAMarginAreWarnedOf() throws IOException {
    Path result = folder.resolve("duo.json");
    Files.writeString(
        result,
        Files.readString(result).replace("\"rate_margin_hz\": null", "\"rate_margin_hz\": 0.1"));
    assertThat(Commands.run("compare", result, "--out", folder).err())
        .contains("no margin in " + result);
  }
}
