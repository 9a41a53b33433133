package undula.io.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undula.music.Interval;

/** Workbooks as various programs write them. */
class SpreadsheetTest {
  private static final String TRANSITIONAL =
      "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

  @TempDir Path folder;

  private Path book(Workbook book) throws IOException {
    Sheet sheet = book.createSheet();
    CellStyle clock = book.createCellStyle();
    clock.setDataFormat(book.createDataFormat().getFormat("h:mm"));
    CellStyle day = book.createCellStyle();
    day.setDataFormat(book.createDataFormat().getFormat("d-mmm-yy"));
    var header = sheet.createRow(0);
    var note = sheet.createRow(1);
    List<String> names = List.of("start", "end", "date");
    for (int i = 0; i < names.size(); i++) {
      header.createCell(i).setCellValue(names.get(i));
    }
    note.createCell(0).setCellValue(1.0 / 1440);
    note.getCell(0).setCellStyle(clock);
    note.createCell(1).setCellValue(2.125);
    note.createCell(2).setCellValue(11_367);
    note.getCell(2).setCellStyle(day);
    Path file = folder.resolve("book");
    try (book;
        OutputStream out = Files.newOutputStream(file)) {
      book.write(out);
    }
    return file;
  }

  private Path rewritten(UnaryOperator<String> change) throws IOException {
    Path file = folder.resolve("rewritten.xlsx");
    try (ZipInputStream in = new ZipInputStream(Files.newInputStream(book(new XSSFWorkbook())));
        ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        out.putNextEntry(new ZipEntry(change.apply(entry.getName())));
        out.write(
            change
                .apply(new String(in.readAllBytes(), StandardCharsets.UTF_8))
                .getBytes(StandardCharsets.UTF_8));
      }
    }
    return file;
  }

  private static void assertIsRead(Path file) throws IOException {
    assertThat(TablesTest.times(file)).containsExactly(new Interval(1, 2.125));
    assertThat(GroupFile.read(file, List.of("date")).rows().get(0).get(2)).isEqualTo("1931-02-13");
  }

  @Test
  void oldAndNew() throws IOException {
    assertIsRead(book(new HSSFWorkbook()));
    assertIsRead(book(new XSSFWorkbook()));
  }

  @Test
  void withANumberBesideTheTable() throws IOException {
    Path file =
        rewritten(
            xml ->
                xml.replace(
                    "</sheetData>",
                    "<row r='3'><c r='A3'><v>3</v></c><c r='B3'><v>4</v></c><c r='D3'><v>7</v></c></row></sheetData>"));

    assertThat(TablesTest.times(file)).containsExactly(new Interval(1, 2.125), new Interval(3, 4));
  }

  @Test
  void withIsoDates() throws IOException {
    assertIsRead(
        rewritten(
            xml ->
                xml.replaceFirst(
                    "(?:t=\"n\" )?(s=\"2\")[^>]*><v>11367.0", "$1 t=\"d\"><v>1931-02-13")));
  }

  @Test
  void inTheStrictFormat() throws IOException {
    assertIsRead(
        rewritten(
            xml ->
                xml.replace(TRANSITIONAL, "http://purl.oclc.org/ooxml/spreadsheetml/main")
                    .replace(
                        "http://schemas.openxmlformats.org/officeDocument/2006/relationships",
                        "http://purl.oclc.org/ooxml/officeDocument/relationships")));
  }

  @Test
  void withoutCellNamesOrUnderAnotherPartName() throws IOException {
    assertIsRead(rewritten(xml -> xml.replaceAll(" r=\"[A-Z]*\\d+\"", "")));
    assertIsRead(rewritten(xml -> xml.replace("workbook.xml", "book.xml")));
  }
}
