package undula.media;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Reads the first visible sheet of an .xlsx workbook that has a table, as text. */
final class Workbook {
  private static final byte[] ZIP = {'P', 'K', 3, 4};
  private static final long LARGEST_BYTES = (long) InputLimits.LARGEST_TABLE_MIB << 20;
  private static final int MOST_CELLS = 20_000_000;

  // As many as a spreadsheet shows. The rest is the noise of binary fractions.
  private static final MathContext DIGITS = new MathContext(15);
  private static final double S_PER_DAY = 86_400;

  private Workbook() {}

  static boolean isOne(Path file) throws BadFile {
    BadFile.checkReadable(file);
    return Arrays.equals(FileBytes.read(file, 0, ZIP.length).array(), ZIP);
  }

  /** A list for each row of the sheet, also for the empty ones. */
  static List<List<String>> rows(Path file) throws BadFile {
    try {
      checkArchive(file);
      try (InputStream in = Files.newInputStream(file);
          ReadableWorkbook book = new ReadableWorkbook(in, new ReadingOptions(true, true))) {
        for (Sheet sheet :
            book.getSheets()
                .filter(each -> each.getVisibility() == SheetVisibility.VISIBLE)
                .toList()) {
          List<List<String>> rows = rows(file, sheet);
          if (rows.stream()
              .anyMatch(row -> row.stream().filter(cell -> !cell.isEmpty()).count() > 1)) {
            return rows;
          }
        }
      }
    } catch (BadFile e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The library throws whatever its parsers do.
      throw new BadFile(file, "a damaged workbook");
    }
    throw new BadFile(file, "no visible sheet of the workbook holds a table");
  }

  /** The size that an archive declares may be false, so its entries are counted as they unpack. */
  private static void checkArchive(Path file) throws IOException {
    try (ZipFile zip = ZipFile.builder().setPath(file).get()) {
      if (zip.getEntry("xl/workbook.xml") == null) {
        throw new BadFile(
            file, "an archive, but no .xlsx workbook; save the table as .xlsx or CSV");
      }
      long bytes = Files.size(file);
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        try (InputStream in = zip.getInputStream(entry)) {
          bytes += IOUtils.skip(in, LARGEST_BYTES + 1 - Math.min(bytes, LARGEST_BYTES));
        }
        if (bytes > LARGEST_BYTES) {
          throw new BadFile(
              file,
              "unpacked, it is larger than the limit of " + InputLimits.LARGEST_TABLE_MIB + " MiB");
        }
      }
    }
  }

  private static List<List<String>> rows(Path file, Sheet sheet) throws IOException {
    List<List<String>> rows = new ArrayList<>();
    long cells = 0;
    try (Stream<Row> stream = sheet.openStream()) {
      for (Iterator<Row> each = stream.iterator(); each.hasNext(); ) {
        Row row = each.next();
        int skipped = Math.max(0, row.getRowNum() - 1 - rows.size());
        cells += skipped + (long) row.getCellCount();
        if (cells > MOST_CELLS) {
          throw new BadFile(file, "its sheet has more than the limit of " + MOST_CELLS + " cells");
        }
        rows.addAll(Collections.nCopies(skipped, List.of()));
        rows.add(
            IntStream.range(0, row.getCellCount())
                .mapToObj(i -> row.getOptionalCell(i).map(Workbook::text).orElse(""))
                .toList());
      }
    }
    return rows;
  }

  private static String text(Cell cell) {
    Object value = cell.getValue();
    if (value == null) {
      return cell.getType() == CellType.ERROR ? "#N/A" : "";
    }
    if (!(value instanceof BigDecimal number)) {
      return value.toString().strip();
    }
    String format = format(cell);
    if (format.contains("y") || format.contains("d")) {
      return cell.asDate().toLocalDate().toString();
    }
    if (format.contains("s") || format.contains("h")) {
      long ms = Math.round(1000 * S_PER_DAY * number.doubleValue());
      return String.format(Locale.ROOT, "%d:%02d.%03d", ms / 60_000, ms / 1000 % 60, ms % 1000);
    }
    BigDecimal shown = number.round(DIGITS).stripTrailingZeros();
    return Math.abs(shown.scale()) > 30 ? shown.toString() : shown.toPlainString();
  }

  /** The letters of a number format that stand for parts of a date or a time. */
  private static String format(Cell cell) {
    int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    if ((id >= 14 && id <= 17) || id == 22 || (id >= 27 && id <= 31) || (id >= 50 && id <= 58)) {
      return "y";
    }
    return Objects.requireNonNullElse(cell.getDataFormatString(), "")
        .toLowerCase(Locale.ROOT)
        .replaceAll("\"[^\"]*\"|\\[(?![hms]+])[^]]*]|[\\\\_*].|general|standard", "");
  }
}
