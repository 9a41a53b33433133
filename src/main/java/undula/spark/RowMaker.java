package undula.spark;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import undula.analysis.Analyser;
import undula.io.files.BadFile;
import undula.io.files.PendingFiles;
import undula.io.results.Column;
import undula.io.results.RecordingRow;
import undula.music.Analysis;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.study.batch.Attempt;

/** The rows of one recording, made on an executor. */
final class RowMaker {
  private static final List<String> RECORDING_COLUMNS =
      RecordingRow.arranged(List.of(), RecordingRow.NAMES, List.of("warnings"));

  private RowMaker() {}

  /** The columns of each table, by its name. */
  static Map<String, StructType> schemas() {
    Map<String, StructType> schemas = new TreeMap<>();
    schemas.put("notes", schema(Column.NOTES, Column::name, Column::numeric));
    schemas.put("regions", schema(Column.REGIONS, Column::name, Column::numeric));
    schemas.put(
        "recordings", schema(RECORDING_COLUMNS, name -> name, RecordingRow.NAMES::contains));
    schemas.put("failures", schema(List.of("failure"), name -> name, name -> false));
    return schemas;
  }

  private static <C> StructType schema(
      List<C> columns, Function<C, String> name, Predicate<C> numeric) {
    StructType schema = new StructType().add("file", DataTypes.StringType);
    for (C column : columns) {
      DataType type = numeric.test(column) ? DataTypes.DoubleType : DataTypes.StringType;
      schema = schema.add(name.apply(column), type);
    }
    return schema;
  }

  /** A file system that fails fails the task, which Spark tries again. A bad file is a row. */
  static Map<String, List<Row>> of(String file, Analyser analyser, Configuration hadoop)
      throws IOException {
    org.apache.hadoop.fs.Path remote = new org.apache.hadoop.fs.Path(file);
    Path folder = Files.createTempDirectory("undula-" + ProcessHandle.current().pid() + "-");
    // FFmpeg needs to seek, and tells some formats by their ending.
    Path copy = folder.resolve("input." + remote.getName().replaceAll("(?s).*\\.|\\W", ""));
    try {
      try (InputStream in = remote.getFileSystem(hadoop).open(remote)) {
        PendingFiles.create(copy);
        try (OutputStream out = Files.newOutputStream(copy, StandardOpenOption.WRITE)) {
          in.transferTo(out);
        }
      } catch (java.io.FileNotFoundException
          | org.apache.hadoop.security.AccessControlException
          | org.apache.hadoop.fs.ChecksumException e) {
        return failure(file, String.valueOf(e.getMessage()));
      }
      try {
        return tables(file, Attempt.on(copy, () -> analyser.analyse(copy)));
      } catch (BadFile e) {
        return failure(file, String.valueOf(e.getMessage()).replace(copy + ": ", ""));
      }
    } finally {
      PendingFiles.remove(copy);
      Files.delete(folder);
    }
  }

  private static Map<String, List<Row>> failure(String file, String cause) {
    return Map.of("failures", List.of(RowFactory.create(file, cause)));
  }

  private static Map<String, List<Row>> tables(String file, Analysis analysis) {
    List<@Nullable Object> figures = new ArrayList<>(List.of(file));
    List<String> cells =
        RecordingRow.arranged(
            List.of(), RecordingRow.of(analysis), List.of(String.join("; ", analysis.warnings())));
    for (int i = 0; i < cells.size(); i++) {
      figures.add(value(cells.get(i), RecordingRow.NAMES.contains(RECORDING_COLUMNS.get(i))));
    }
    NoteFilter filter = NoteFilter.of(analysis.settings());
    return Map.of(
        "notes",
        rows(file, analysis, Column.notes(analysis), Part::notes),
        "regions",
        rows(file, analysis, Column.regions(filter), Part::regions),
        "recordings",
        List.of(RowFactory.create(figures.toArray())));
  }

  private static <T> List<Row> rows(
      String file, Analysis analysis, List<Column<T>> columns, Function<Part, List<T>> items) {
    List<Row> rows = new ArrayList<>();
    for (Part part : analysis.parts()) {
      for (T item : items.apply(part)) {
        List<@Nullable Object> cells = new ArrayList<>(List.of(file));
        columns.forEach(column -> cells.add(value(column.cell().of(part, item), column.numeric())));
        rows.add(RowFactory.create(cells.toArray()));
      }
    }
    return rows;
  }

  private static @Nullable Object value(String cell, boolean numeric) {
    return cell.isEmpty() ? null : numeric ? (Object) Double.valueOf(cell) : cell;
  }
}
