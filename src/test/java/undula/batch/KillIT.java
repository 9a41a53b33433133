package undula.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undula.Tone;
import undula.media.Digests;

class KillIT {
  @TempDir Path folder;

  private Process start(String out) throws IOException {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    return new ProcessBuilder(
            "" + java,
            "-XX:+UseSerialGC",
            "-jar",
            "target/undula.jar",
            "analyse",
            "" + folder.resolve("music"),
            "--out",
            "" + folder.resolve(out),
            "--mode",
            "solo",
            "--write",
            "csv,json")
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .redirectError(ProcessBuilder.Redirect.INHERIT)
        .start();
  }

  private Map<Path, String> files(String out) throws IOException {
    Map<Path, String> digests = new TreeMap<>();
    try (Stream<Path> all = Files.walk(folder.resolve(out))) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        digests.put(folder.resolve(out).relativize(file), Digests.of(file));
      }
    }
    return digests;
  }

  @Test
  void aBatchKilledTenTimesEndsAsAnUndisturbedOne() throws Exception {
    int count = 60;
    for (int take = 0; take < count; take++) {
      Tone.write(
          folder.resolve("music/" + take % 3 + "/" + take + ".wav"),
          Tone.vibrato(300 + take, 1, 6, 20).samples());
    }
    assertThat(start("calm").waitFor()).isZero();
    Random random = new Random(1);
    for (int kill = 0; kill < 10; kill++) {
      Process run = start("killed");
      // Each time a little further on, so that every kill meets work under way.
      int reached = 0;
      while (run.isAlive() && reached <= 2 * kill) {
        Thread.sleep(2);
        String[] done =
            folder.resolve("killed/0").toFile().list((dir, name) -> name.endsWith(".json"));
        reached = done == null ? 0 : done.length;
      }
      Thread.sleep(random.nextInt(20));
      run.destroyForcibly().waitFor();
    }
    assertThat(start("killed").waitFor()).isZero();
    assertThat(files("killed")).hasSize(6 * count + 3).isEqualTo(files("calm"));
  }
}
