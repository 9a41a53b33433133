package undula.media;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/**
 * A user's table of words, as a spreadsheet saves it: any common separator, and titles above the
 * header.
 */
public record TextTable(Path file, List<String> header, List<List<String>> rows) {
  public static TextTable read(Path file) throws BadFile {
    String text = Text.read(file).replaceFirst("(?i)^\"?sep=.\"?\n", "");
    List<List<String>> best = List.of();
    for (char separator : new char[] {'\t', ';', '|', ','}) {
      List<List<String>> rows = rows(text, separator);
      best = regular(rows) > regular(best) ? rows : best;
    }
    int width = width(best);
    List<List<String>> rows =
        best.stream().dropWhile(row -> filled(row) < Math.max(2, width)).toList();
    if (rows.size() < 2) {
      throw new BadFile(file, "it needs a header, and rows of two columns or more");
    }
    return new TextTable(file, rows.get(0), rows.subList(1, rows.size()));
  }

  private static List<List<String>> rows(String text, char separator) {
    try (CSVParser parser =
        CSVParser.parse(
            text,
            CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get())) {
      return parser.stream()
          .map(
              row ->
                  row.stream()
                      .map(cell -> Normalizer.normalize(cell, Normalizer.Form.NFKC).strip())
                      .toList())
          .filter(row -> filled(row) > 0)
          .toList();
    } catch (IOException | UncheckedIOException e) {
      return List.of();
    }
  }

  private static int filled(List<String> row) {
    return (int) row.stream().filter(cell -> !cell.isEmpty()).count();
  }

  /** The usual number of filled cells. */
  private static int width(List<List<String>> rows) {
    return rows.stream()
        .mapToInt(TextTable::filled)
        .sorted()
        .skip(rows.size() / 2)
        .findFirst()
        .orElse(0);
  }

  private static long regular(List<List<String>> rows) {
    return rows.stream().filter(row -> filled(row) > 1).count();
  }

  /** The column of this name, in any letter case. */
  public int column(String name) throws BadFile {
    return IntStream.range(0, header.size())
        .filter(i -> header.get(i).equalsIgnoreCase(name.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                new BadFile(
                    file, "it has no column '" + name + "', only " + String.join(", ", header)));
  }

  public static String cell(List<String> row, int column) {
    return column < row.size() ? row.get(column) : "";
  }
}
