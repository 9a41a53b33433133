package undula.media;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * A user's table of words, as a spreadsheet saves it: any common separator, and titles above the
 * header.
 */
public record TextTable(Path file, List<String> header, List<List<String>> rows) {
  public static TextTable read(Path file) throws BadFile {
    List<List<String>> best =
        Workbook.isOne(file) ? tidied(Workbook.rows(file).stream()) : split(Text.read(file));
    int width = width(best);
    List<List<String>> rows = best.stream().dropWhile(row -> isTitle(row, width)).toList();
    if (rows.size() < 2) {
      throw new BadFile(file, "it needs a header, and rows of two columns or more");
    }
    return new TextTable(file, rows.get(0), rows.subList(1, rows.size()));
  }

  private static List<List<String>> split(String whole) {
    String text = whole.replaceFirst("(?i)^\"?sep=.\"?\n", "");
    List<List<String>> best = List.of();
    for (char separator : new char[] {'\t', ';', '|', ','}) {
      List<List<String>> rows = rows(text, separator);
      best = regular(rows) > regular(best) ? rows : best;
    }
    return best;
  }

  /** R and pandas leave the name of their first column empty. */
  private static boolean isTitle(List<String> row, int width) {
    return filled(row) < Math.max(2, row.get(0).isEmpty() ? width - 1 : width);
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
      return tidied(parser.stream().map(CSVRecord::toList));
    } catch (IOException | UncheckedIOException e) {
      return List.of();
    }
  }

  private static List<List<String>> tidied(Stream<List<String>> rows) {
    return rows.map(row -> row.stream().map(TextTable::tidied).toList())
        .filter(row -> filled(row) > 0 && !Text.isCodeFence(row.get(0)))
        .toList();
  }

  private static String tidied(String cell) {
    return Normalizer.normalize(cell, Normalizer.Form.NFC).replaceAll("\\h", " ").strip();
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

  /**
   * How well a separator fits: rows that it splits count once, and twice if it splits them alike.
   */
  private static long regular(List<List<String>> rows) {
    Map<Integer, Long> rowsOfSize =
        rows.stream()
            .filter(row -> filled(row) > 1)
            .collect(Collectors.groupingBy(List::size, Collectors.counting()));
    LongSummaryStatistics counts =
        rowsOfSize.values().stream().mapToLong(count -> count).summaryStatistics();
    return counts.getSum() + Math.max(0, counts.getMax());
  }

  /** The column of this name, in any letter case. */
  public int column(String name) throws BadFile {
    return IntStream.range(0, header.size())
        .filter(
            i ->
                Normalizer.normalize(header.get(i), Normalizer.Form.NFKC)
                    .equalsIgnoreCase(Normalizer.normalize(name.strip(), Normalizer.Form.NFKC)))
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
