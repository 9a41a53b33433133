package undula.io.tables;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.lang3.StringUtils;
import undula.io.files.BadFile;

/** The rows of a table in text. */
record DelimitedText(List<Row> rows, char separator) {
  private static final int SAMPLE_ROWS = 200;

  // In order of preference. Audacity and Praat write tabs, and a quote there is part of a label.
  private static final List<CSVFormat> FORMATS =
      List.of(
          format('\t').get(),
          format('\t').setQuote(null).get(),
          format(';').get(),
          format('|').get(),
          format(',').get(),
          format(' ').setIgnoreSurroundingSpaces(false).get());

  private static final Comparator<Sample> FOR_NUMBERS =
      Comparator.comparingLong(Sample::rowsOfNumbers)
          .thenComparingLong(sample -> sample.count(row -> row.numberCells() == row.filledCells()))
          .thenComparingDouble(Sample::splitShare);
  private static final Comparator<Sample> FOR_WORDS =
      Comparator.comparingDouble(Sample::splitShare).thenComparingLong(sample -> -sample.widths());

  /** The first rows, as one format splits them. */
  private record Sample(CSVFormat format, List<Row> rows) {
    static Sample of(Path file, String text, CSVFormat format) {
      // An open quote speaks against a format only where the next one takes it for a letter.
      boolean lenient = !format.equals(FORMATS.get(0));
      CSVFormat tried = format.builder().setLenientEof(lenient).get();
      try {
        return new Sample(format, DelimitedText.rows(file, text, tried, SAMPLE_ROWS));
      } catch (BadFile e) {
        return new Sample(format, List.of());
      }
    }

    long count(Predicate<Row> wanted) {
      return rows.stream().filter(wanted).count();
    }

    /** Where rows start with a number, a title such as "Op 47 No 2" is none of them. */
    long rowsOfNumbers() {
      long led = count(row -> row.numberCells() > 1 && Double.isFinite(row.number(0)));
      return isSpaced(format) && led > 0 ? led : count(row -> row.numberCells() > 1);
    }

    /** Spaces split any title, so they get no credit for that. */
    double splitShare() {
      return isSpaced(format)
          ? 0
          : count(row -> row.filledCells() > 1) / Math.max(1.0, rows.size());
    }

    long widths() {
      return rows.stream().map(row -> row.cells().size()).distinct().count();
    }
  }

  private static boolean isSpaced(CSVFormat format) {
    return format.getDelimiterString().equals(" ");
  }

  private static CSVFormat.Builder format(char separator) {
    return CSVFormat.DEFAULT
        .builder()
        .setDelimiter(separator)
        .setIgnoreEmptyLines(false)
        .setIgnoreSurroundingSpaces(true)
        .setTrailingData(true);
  }

  /**
   * Splits a text by the separator that suits its first rows best.
   *
   * @param ofNumbers whether it is a table of numbers; only those may be separated by spaces
   */
  static DelimitedText of(Path file, String text, boolean ofNumbers) throws BadFile {
    List<Sample> samples = new ArrayList<>();
    for (CSVFormat format : FORMATS.subList(0, FORMATS.size() - (ofNumbers ? 0 : 1))) {
      samples.add(Sample.of(file, text, format));
    }
    CSVFormat best = Collections.max(samples, ofNumbers ? FOR_NUMBERS : FOR_WORDS).format();
    List<Row> rows = rows(file, text, best, Integer.MAX_VALUE);
    if (ofNumbers && best.getQuoteCharacter() != null && !isSpaced(best)) {
      checkHidesNoRows(file, text, best, rows);
    }
    return new DelimitedText(rows, best.getDelimiterString().charAt(0));
  }

  /**
   * Ditto marks, or the quotes around some lyrics, would make one cell of the rows between them.
   */
  private static void checkHidesNoRows(Path file, String text, CSVFormat format, List<Row> rows)
      throws BadFile {
    if (text.lines().allMatch(line -> StringUtils.countMatches(line, '"') % 2 == 0)) {
      return;
    }
    Set<Integer> starts = rows.stream().map(Row::line).collect(Collectors.toSet());
    for (Row row : rows(file, text, format.builder().setQuote(null).get(), Integer.MAX_VALUE)) {
      if (!starts.contains(row.line()) && Double.isFinite(row.number(0) + row.number(1))) {
        throw new BadFile(
            file,
            "line "
                + row.line()
                + " may be a row, or part of a cell in quotation marks; take the marks out");
      }
    }
  }

  /** Without the empty ones. */
  private static List<Row> rows(Path file, String text, CSVFormat format, int most) throws BadFile {
    boolean spaced = isSpaced(format);
    List<Row> rows = new ArrayList<>();
    int line = 1;
    try (CSVParser parser = CSVParser.parse(spaced ? text.replace('\t', ' ') : text, format)) {
      for (Iterator<CSVRecord> each = parser.iterator(); rows.size() < most && each.hasNext(); ) {
        Row row =
            Row.of(line, each.next().stream().filter(cell -> !spaced || !cell.isEmpty()).toList());
        if (row.filledCells() > 0) {
          rows.add(row);
        }
        line = (int) parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException | UncheckedIOException e) {
      throw new BadFile(file, "line " + line + ": a quotation mark is never closed");
    }
    return rows;
  }
}
