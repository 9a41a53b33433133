package undula.io.tables;

import java.util.List;

/**
 * What was read from a user's table, and how.
 *
 * @param columns one line that names the file, and the columns that were taken with their units;
 *     empty if the file is no table
 * @param warnings what was assumed or is not followed; each names the file
 */
public record TableReading<T>(T content, String columns, List<String> warnings) {
  public TableReading {
    warnings = List.copyOf(warnings);
  }
}
