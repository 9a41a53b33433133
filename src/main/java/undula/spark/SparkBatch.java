package undula.spark;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.util.SerializableConfiguration;
import undula.analysis.Analyser;
import undula.io.files.Listing;
import undula.study.batch.Inputs;
import undula.study.batch.OwnSounds;

/** For {@code spark-submit}: {@code OUT INPUT... [--force] [--PARAMETER=VALUE...]}. */
public final class SparkBatch {
  private static final int MOST_TASKS = 20_000;

  private SparkBatch() {}

  public static void main(String[] arguments) {
    List<String> paths = Arrays.stream(arguments).filter(word -> !word.startsWith("--")).toList();
    List<String> options =
        Arrays.stream(arguments)
            .filter(word -> word.startsWith("--") && !word.equals("--force"))
            .toList();
    try {
      if (paths.size() < 2) {
        throw new IllegalArgumentException("give OUT INPUT... [--force] [--PARAMETER=VALUE...]");
      }
      analyser(options).check();
      try (JavaSparkContext context =
          JavaSparkContext.fromSparkContext(
              SparkSession.builder().appName("Undula").getOrCreate().sparkContext())) {
        run(
            context,
            new Path(paths.get(0)),
            paths.subList(1, paths.size()),
            options,
            List.of(arguments).contains("--force"));
      }
    } catch (IllegalArgumentException | IOException e) {
      System.err.println("undula: " + e.getMessage());
      System.exit(e instanceof IOException ? 1 : 2);
    }
  }

  private static Analyser analyser(List<String> options) {
    Analyser analyser = new Analyser();
    for (String option : options) {
      int equals = option.indexOf('=');
      if (equals < 0) {
        throw new IllegalArgumentException("write " + option + "=VALUE");
      }
      analyser = analyser.with(option.substring(2, equals), option.substring(equals + 1));
    }
    return analyser;
  }

  private static void run(
      JavaSparkContext context, Path out, List<String> inputs, List<String> options, boolean force)
      throws IOException {
    for (String table : RowMaker.schemas().keySet()) {
      checkReplaceable(
          out.getFileSystem(context.hadoopConfiguration()), new Path(out, table), force);
    }
    Set<String> files = new TreeSet<>();
    for (String input : inputs) {
      FileSystem system = new Path(input).getFileSystem(context.hadoopConfiguration());
      FileStatus[] matches = system.globStatus(new Path(input));
      if (matches == null || matches.length == 0) {
        files.add(system.makeQualified(new Path(input)).toString());
      }
      for (FileStatus match : matches == null ? new FileStatus[0] : matches) {
        gather(system, match, files);
      }
    }
    SerializableConfiguration hadoop = new SerializableConfiguration(context.hadoopConfiguration());
    JavaRDD<Map<String, List<Row>>> results =
        context
            .parallelize(List.copyOf(files), Math.max(1, Math.min(MOST_TASKS, files.size())))
            .map(file -> RowMaker.of(file, analyser(options), hadoop.value()))
            .persist(StorageLevel.DISK_ONLY());
    // All is analysed before any table is replaced.
    long failures = results.filter(tables -> tables.containsKey("failures")).count();
    if (failures == files.size()) {
      throw new IOException(
          files.isEmpty()
              ? "the inputs hold no recordings"
              : "no file could be analysed: "
                  + results.first().getOrDefault("failures", List.of()).get(0).mkString(": "));
    }
    RowMaker.schemas()
        .forEach(
            (name, schema) ->
                SparkSession.active()
                    .createDataFrame(
                        results.flatMap(tables -> tables.getOrDefault(name, List.of()).iterator()),
                        schema)
                    .coalesce(context.defaultParallelism())
                    .write()
                    .mode(SaveMode.Overwrite)
                    .parquet(new Path(out, name).toString()));
    System.out.println(files.size() + " files, of which " + failures + " failed");
  }

  /** Spark replaces a table by deleting its folder, which may be the user's own "recordings". */
  static void checkReplaceable(FileSystem system, Path table, boolean force) throws IOException {
    if (!system.exists(table)) {
      return;
    }
    List<String> others =
        Arrays.stream(system.listStatus(table))
            .map(each -> each.getPath().getName())
            .filter(
                name ->
                    !name.matches(
                        "_SUCCESS|_temporary|\\.?part-.*\\.parquet(\\.crc)?|\\._SUCCESS\\.crc"))
            .toList();
    if (!others.isEmpty()) {
      throw new IOException(
          "%s: it holds files that are no table's (%s); choose another OUT"
              .formatted(table, Listing.of(others)));
    }
    if (!force) {
      throw new IOException(table + ": it exists and was left alone; --force replaces it");
    }
  }

  private static void gather(FileSystem system, FileStatus entry, Set<String> files)
      throws IOException {
    if (!entry.isDirectory()) {
      files.add(entry.getPath().toString());
      return;
    }
    FileStatus[] entries = system.listStatus(entry.getPath());
    Set<String> layers =
        OwnSounds.layersAmong(
            Arrays.stream(entries).map(each -> each.getPath().getName()).toList());
    for (FileStatus each : entries) {
      String name = each.getPath().getName();
      if (!name.startsWith(".")
          && (each.isDirectory() || (Inputs.isRecording(name) && !layers.contains(name)))) {
        gather(system, each, files);
      }
    }
  }
}
