package undula.io.tables;

import com.github.pjfanning.xlsx.StreamingReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.lang3.time.DurationFormatUtils;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.NumberToTextConverter;
import org.jspecify.annotations.Nullable;
import undula.io.files.BadFile;
import undula.io.files.FileBytes;
import undula.io.files.InputLimits;

/** Reads the first visible sheet of an Excel workbook that holds a table. */
final class Spreadsheet {
  // The first bytes of .xlsx, which is a zip archive, and of .xls.
  private static final int ZIP = 0x504B0304;
  private static final int OLE2 = 0xD0CF11E0;
  private static final int MOST_CELLS = 20_000_000;
  private static final double MS_PER_DAY = 86_400_000;
  // A larger number in a format of dates is a day, and a smaller one a time.
  private static final double FIRST_DAY = 2;

  private Spreadsheet() {}

  static boolean isOne(Path file) throws BadFile {
    BadFile.checkReadable(file);
    return FileBytes.size(file) > Integer.BYTES && Set.of(ZIP, OLE2).contains(signature(file));
  }

  private static int signature(Path file) throws BadFile {
    return FileBytes.read(file, 0, Integer.BYTES).getInt();
  }

  /** Without the empty ones. */
  static List<Row> rows(Path file) throws BadFile {
    InputLimits.checkTableSize(
        file, signature(file) == ZIP ? unpackedBytes(file) : FileBytes.size(file));
    return Sheets.firstTable(file);
  }

  /** As the archive declares them. POI refuses one that unpacks to a hundred times its size. */
  private static long unpackedBytes(Path file) throws BadFile {
    try (ZipFile zip = ZipFile.builder().setPath(file).get()) {
      return Collections.list(zip.getEntries()).stream().mapToLong(ZipArchiveEntry::getSize).sum();
    } catch (IOException e) {
      throw new BadFile(file, "a damaged workbook");
    }
  }

  /** Apart, so that Apache POI is loaded only for a workbook. */
  private static final class Sheets {
    static List<Row> firstTable(Path file) throws BadFile {
      try (InputStream in = Files.newInputStream(file);
          Workbook book =
              signature(file) == ZIP ? StreamingReader.builder().open(in) : new HSSFWorkbook(in)) {
        for (int i = 0; i < book.getNumberOfSheets(); i++) {
          boolean hidden = book.isSheetHidden(i) || book.isSheetVeryHidden(i);
          List<Row> rows = hidden ? List.of() : rows(file, book.getSheetAt(i));
          if (rows.stream().anyMatch(row -> row.filledCells() > 1)) {
            return rows;
          }
        }
      } catch (BadFile e) {
        throw e;
      } catch (IOException | RuntimeException e) {
        // The library throws whatever its parsers do.
        throw new BadFile(
            file,
            "a damaged workbook, a locked one, or none of Excel's; save it as .xlsx without a password, or as CSV");
      }
      throw new BadFile(file, "no visible sheet of the workbook holds a table");
    }

    private static List<Row> rows(Path file, Sheet sheet) throws BadFile {
      List<Row> rows = new ArrayList<>();
      long count = 0;
      for (org.apache.poi.ss.usermodel.Row cells : sheet) {
        count += cells.getLastCellNum();
        if (count > MOST_CELLS) {
          throw new BadFile(file, "its sheet has more than the limit of " + MOST_CELLS + " cells");
        }
        Stream<Cell> all = IntStream.range(0, cells.getLastCellNum()).mapToObj(cells::getCell);
        rows.add(Row.of(cells.getRowNum() + 1, all.map(Sheets::text).toList()));
      }
      rows.removeIf(row -> row.filledCells() == 0);
      return rows;
    }

    private static String text(@Nullable Cell cell) {
      if (cell == null) {
        return "";
      }
      boolean formula = cell.getCellType() == CellType.FORMULA;
      return switch (formula ? cell.getCachedFormulaResultType() : cell.getCellType()) {
        case NUMERIC -> number(cell);
        case BOOLEAN -> Boolean.toString(cell.getBooleanCellValue());
        case ERROR -> "#N/A";
        default -> cell.getStringCellValue();
      };
    }

    /** With all its digits, whatever the sheet shows of them. */
    private static String number(Cell cell) {
      double value;
      try {
        value = cell.getNumericCellValue();
      } catch (NumberFormatException e) {
        return "#UNCALCULATED!";
      }
      if (!DateUtil.isCellDateFormatted(cell)) {
        String digits = NumberToTextConverter.toText(value);
        // The zero keeps 1.250 from being read as thousands.
        return Numbers.isAmbiguous(digits) ? digits + "0" : digits;
      }
      if (value >= FIRST_DAY) {
        return cell.getLocalDateTimeCellValue().toLocalDate().toString();
      }
      long ms = Math.round(value * MS_PER_DAY);
      // A spreadsheet takes a typed 0:01 for hours and minutes, where a musician means a second.
      boolean asTyped =
          ms % 60_000 == 0 && !cell.getCellStyle().getDataFormatString().matches("(?i).*s.*");
      return DurationFormatUtils.formatDuration(ms, asTyped ? "H:mm" : "H:mm:ss.SSS");
    }
  }
}
