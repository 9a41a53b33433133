package undula.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undula.Tone;
import undula.analysis.Analyser;
import undula.export.Column;
import undula.music.Analysis;
import undula.music.Part;

/** The job on two executor processes on loopback. */
class SparkIT {
  @TempDir Path folder;

  private Process submit(Path music, Path scratch) throws IOException {
    Path home = Files.createDirectories(folder.resolve("spark/jars")).getParent();
    Files.writeString(home.resolve("RELEASE"), "");
    String classes = System.getProperty("java.class.path");
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                classes));
    command.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
    command.addAll(
        List.of(
            "org.apache.spark.deploy.SparkSubmit",
            "--master",
            "local-cluster[2,1,1024]",
            "--class",
            SparkBatch.class.getName()));
    Stream.of(
            "ui.enabled=false",
            "driver.host=127.0.0.1",
            "executor.extraClassPath=" + classes,
            "executor.extraJavaOptions=-Djava.io.tmpdir=" + scratch)
        .forEach(setting -> command.addAll(List.of("--conf", "spark." + setting)));
    command.addAll(
        List.of(
            new File("target/undula.jar").getAbsolutePath(),
            folder.resolve("tables").toUri().toString(),
            music.toUri().toString(),
            "--mode=solo"));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME",
                "" + home,
                "SPARK_SCALA_VERSION",
                "2.13",
                "SPARK_LOCAL_IP",
                "127.0.0.1",
                "SPARK_LOCAL_HOSTNAME",
                "127.0.0.1"));
    return builder.start();
  }

  /** An executor names its temporary folder after its process, so that shows one at work. */
  private static boolean killAnExecutor(Process driver, Path scratch) throws InterruptedException {
    Set<String> seen = new HashSet<>();
    for (int tries = 0; driver.isAlive() && tries < 60_000; tries++, Thread.sleep(3)) {
      for (String name : scratch.toFile().list((dir, each) -> each.startsWith("undula-"))) {
        if (seen.add(name) && seen.size() > 5) {
          return driver
              .descendants()
              .filter(child -> name.startsWith("undula-" + child.pid() + "-"))
              .anyMatch(ProcessHandle::destroyForcibly);
        }
      }
    }
    return false;
  }

  @Test
  void theRowsEqualTheLocalRunsThoughAnExecutorIsKilled() throws Exception {
    List<String> expected = new ArrayList<>();
    for (int take = 10; take < 34; take++) {
      Path file =
          Tone.write(
              folder.resolve("music/a " + take + ".wav"),
              Tone.vibrato(440, 3, 4 + take / 10.0, take).samples());
      Analysis local = new Analyser().with("mode", "solo").analyse(file);
      Part part = local.parts().get(0);
      part.notes()
          .forEach(
              note ->
                  expected.add(
                      file.getFileName()
                          + " "
                          + Column.NOTES.stream()
                              .map(
                                  column -> {
                                    String cell = column.cell().of(part, note);
                                    return cell.isEmpty()
                                        ? "null"
                                        : column.numeric() ? "" + Double.valueOf(cell) : cell;
                                  })
                              .collect(Collectors.joining(" "))));
    }
    Files.writeString(folder.resolve("music/bad.wav"), "text");
    Path scratch = Files.createDirectories(folder.resolve("scratch"));
    Process driver = submit(folder.resolve("music"), scratch);
    try {
      boolean killed = killAnExecutor(driver, scratch);
      assertThat(driver.waitFor(3, TimeUnit.MINUTES) && killed && driver.exitValue() == 0)
          .as(Files.readString(folder.resolve("log")))
          .isTrue();
    } finally {
      driver.descendants().forEach(ProcessHandle::destroyForcibly);
      driver.destroyForcibly();
    }
    SparkSession spark =
        SparkSession.builder()
            .master("local[1]")
            .config("spark.ui.enabled", "false")
            .config("spark.log.level", "ERROR")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.sql.warehouse.dir", "" + scratch)
            .getOrCreate();
    try {
      Function<String, List<String>> rows =
          table ->
              spark.read().parquet("" + folder.resolve("tables/" + table)).collectAsList().stream()
                  .map(row -> row.mkString(" ").replaceFirst(".*/music/", ""))
                  .toList();
      assertThat(rows.apply("notes")).containsExactlyInAnyOrderElementsOf(expected);
      assertThat(rows.apply("failures"))
          .containsExactly("bad.wav not a recording in any known format, or damaged");
    } finally {
      spark.stop();
    }
  }
}
