package undula.study.batch;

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
import undula.Programs;
import undula.Tone;
import undula.io.files.FileBytes;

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
        digests.put(folder.resolve(out).relativize(file), FileBytes.sha256(file));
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
    // Six results with their records and a stamp; two tables with theirs and a lock.
    assertThat(files("killed")).hasSize(13 * count + 5).isEqualTo(files("calm"));
  }

  private Programs undula(String script) throws Exception {
    return Programs.run(
        Map.of("TMPDIR", "" + folder.resolve("temporary")),
        "sh",
        "-c",
        "cd \"$1\" && " + script,
        Path.of("target/bin/undula").toAbsolutePath(),
        folder);
  }

  @Test
  void aRunThatIsStoppedLeavesNothing() throws Exception {
    Path sound = Tone.write(folder.resolve("long.wav"), Tone.vibrato(440, 100, 6, 30).samples());
    Path out = folder.resolve("new/layers");
    Path temporary = Files.createDirectory(folder.resolve("temporary"));
    ProcessBuilder builder =
        new ProcessBuilder("sh", "target/bin/undula", "separate", "" + sound, "--out", "" + out)
            .inheritIO();
    builder.environment().put("TMPDIR", "" + temporary);
    Process run = builder.start();
    while (run.isAlive() && !(Files.isDirectory(out) && out.toFile().list().length == 2)) {
      Thread.sleep(1);
    }
    run.destroy();
    assertThat(run.waitFor()).isEqualTo(143);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("long.wav", "temporary");
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  void aTemporaryFolderThatFailsIsNamed() throws Exception {
    Tone.write(folder.resolve("a.wav"), Tone.vibrato(440, 2, 6, 30).samples());
    assertThat(undula("sh \"$0\" analyse a.wav").err()).isEmpty();
    assertThat(undula("sh \"$0\" analyse a.wav --write pdf").err())
        .contains("the temporary folder", "it does not exist");
  }

  @Test
  void aNameThatIsNotUtf8IsRead() throws Exception {
    Tone.write(folder.resolve("in/a.wav"), Tone.vibrato(440, 2, 6, 30).samples());
    String script =
        "name=in/$(printf 'caf\\351').wav; mv in/a.wav \"$name\"; sh \"$0\" analyse in --write csv && sh \"$0\" analyse \"$name\" --write sv; rm -r in";
    Programs run = undula(script);
    assertThat(run.err()).isEmpty();
    assertThat(run.out()).containsPattern("(?s)6.00 Hz.*6.00 Hz");
    assertThat(Files.readAllLines(folder.resolve("undula-results/undula-recordings.csv")))
        .hasSize(2);
  }
}
