package undula.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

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
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undula.Programs;
import undula.Tone;
import undula.analysis.Analyser;
import undula.io.results.Column;
import undula.music.Analysis;
import undula.music.Part;

/** The job on two executor processes on loopback. */
class SparkIT {
  @TempDir Path folder;

  /** Runs the manual's own line, on a real Spark with its own older libraries. */
  private Process submit(Path music, Path scratch) throws IOException {
    String home = System.getenv().getOrDefault("SPARK_HOME", "");
    Programs.need(Files.exists(Path.of(home, "bin", "spark-submit")), "Spark (SPARK_HOME)");
    assertThat(Path.of(home, "jars")).isDirectoryContaining("glob:**/JTransforms-3.1.jar");
    Matcher line =
        Pattern.compile("(?s)spark-submit --class.*?(?=\n```)")
            .matcher(Files.readString(Path.of("docs/collections.md")));
    assertThat(line.find()).isTrue();
    Path settings = Files.createDirectories(folder.resolve("conf"));
    Files.writeString(
        settings.resolve("spark-defaults.conf"),
        """
        spark.master local-cluster[2,1,1024]
        spark.ui.enabled false
        spark.driver.host 127.0.0.1
        spark.sql.warehouse.dir %1$s
        spark.executor.extraJavaOptions -Djava.io.tmpdir=%1$s
        """
            .formatted(scratch));
    String script =
        line.group().replace("hdfs:///results", "\"$0\"").replace("hdfs:///music", "\"$1\"");
    ProcessBuilder builder =
        new ProcessBuilder(
                "sh",
                "-c",
                "exec " + script,
                "" + folder.resolve("tables").toUri(),
                "" + music.toUri())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "PATH", home + "/bin:" + System.getenv("PATH"),
                "SPARK_CONF_DIR", "" + settings,
                "SPARK_SCALA_VERSION", "2.13",
                "SPARK_LOCAL_IP", "127.0.0.1",
                "SPARK_LOCAL_HOSTNAME", "127.0.0.1"));
    return builder.start();
  }

  /** An executor names its temporary folder after its process, so that shows one at work. */
  private static boolean killAnExecutor(Process driver, Path scratch) throws InterruptedException {
    Set<String> seen = new HashSet<>();
    for (int tries = 0; driver.isAlive() && tries < 60_000; tries++, Thread.sleep(3)) {
      for (String name : scratch.toFile().list((dir, each) -> each.startsWith("undula-"))) {
        if (seen.add(name) && seen.size() > 3) {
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
  void aFolderOfTheUsersIsNotTakenForATable() throws Exception {
    Path mine = Tone.write(folder.resolve("tables/recordings/a.wav"), new float[100]);

    assertThatThrownBy(
            () ->
                SparkBatch.checkReplaceable(
                    org.apache.hadoop.fs.FileSystem.getLocal(
                        new org.apache.hadoop.conf.Configuration()),
                    new org.apache.hadoop.fs.Path(mine.getParent().toUri()),
                    true))
        .hasMessageContaining("no table's (a.wav)");
  }

  @Test
  void theRowsEqualTheLocalRunsThoughAnExecutorIsKilled() throws Exception {
    List<String> expected = new ArrayList<>();
    for (int take = 10; take < 22; take++) {
      Path file =
          Tone.write(
              folder.resolve("music/a " + take + ".wav"),
              // An accompanist takes the analysis through the Fourier transforms.
              Tone.together(
                  Tone.vibrato(440, 3, 4 + take / 10.0, take).samples(),
                  Tone.straight(262, 3).shaped(t -> -8).samples()));
      Analysis local = new Analyser().with("a4", 442).analyse(file);
      for (Part part : local.parts()) {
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
