package undula.study.batch;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import undula.io.files.BadFile;

/** Reads back a table that Undula wrote. An earlier release's lacks the last columns. */
final class StoredCsv {
  /** Takes one row, which has a cell for each of today's columns. */
  interface Rows {
    void take(List<String> row) throws IOException;
  }

  /** A table that cannot be rewritten without losing some of it. */
  static final class Foreign extends IOException {
    private static final long serialVersionUID = 1;

    Foreign(Path file, String cause) {
      super(file.getFileName() + " " + cause);
    }
  }

  private StoredCsv() {}

  /** Reads row by row, and returns the number of columns that the file has. */
  static int read(Path file, List<String> columns, Rows rows) throws IOException {
    try (Reader text = open(file);
        CSVParser parser = CSVParser.parse(text, CSVFormat.DEFAULT)) {
      Iterator<CSVRecord> records = parser.iterator();
      List<String> header = new ArrayList<>(records.hasNext() ? records.next().toList() : columns);
      header.replaceAll(name -> name.replace("\uFEFF", ""));
      if (header.size() < 2 || !header.equals(padded(columns, header.size()))) {
        throw new Foreign(file, "has other columns than this release writes");
      }
      while (records.hasNext()) {
        CSVRecord row = records.next();
        if (row.size() != header.size()) {
          throw new Foreign(file, "has the wrong number of cells in row " + row.getRecordNumber());
        }
        rows.take(padded(row.toList(), columns.size()));
      }
      return header.size();
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof CharacterCodingException
          || e.getCause() instanceof CSVException) {
        throw new Foreign(file, "is not CSV in UTF-8");
      }
      throw new BadFile(file, "cannot be read");
    }
  }

  private static Reader open(Path file) throws BadFile {
    try {
      return Files.newBufferedReader(file);
    } catch (IOException e) {
      throw BadFile.of(file, e);
    }
  }

  /** Cut to a size, or filled up with empty cells. */
  static List<String> padded(List<String> cells, int size) {
    List<String> all = new ArrayList<>(cells.subList(0, Math.min(size, cells.size())));
    all.addAll(Collections.nCopies(size - all.size(), ""));
    return all;
  }
}
