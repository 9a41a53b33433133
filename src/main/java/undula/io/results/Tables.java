package undula.io.results;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import undula.io.files.Decimals;
import undula.music.Analysis;
import undula.music.Curve;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.music.Sight;
import undula.music.Trace;

/** The CSV tables. */
public final class Tables {
  private static final CSVFormat FORMAT =
      CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

  private Tables() {}

  public static void regions(Analysis analysis, OutputStream out) throws IOException {
    write(analysis, Column.regions(NoteFilter.of(analysis.settings())), Part::regions, out);
  }

  public static void notes(Analysis analysis, OutputStream out) throws IOException {
    write(analysis, Column.notes(analysis), Part::notes, out);
  }

  public static void slides(Analysis analysis, OutputStream out) throws IOException {
    write(analysis, Column.slides(NoteFilter.of(analysis.settings())), Part::slides, out);
  }

  public static void cycles(Analysis analysis, OutputStream out) throws IOException {
    NoteFilter filter = NoteFilter.of(analysis.settings());
    write(analysis, Column.CYCLES, part -> CycleRow.of(part, filter), out);
  }

  public static void activity(Analysis analysis, OutputStream out) throws IOException {
    write(
        analysis,
        Column.ACTIVITY,
        part -> part.sight().map(Sight::activity).orElse(List.of()),
        out);
  }

  private static <T> void write(
      Analysis analysis, List<Column<T>> columns, Function<Part, List<T>> rows, OutputStream out)
      throws IOException {
    CSVPrinter csv = printer(out);
    csv.printRecord(columns.stream().map(Column::name));
    for (Part part : analysis.parts()) {
      for (T row : rows.apply(part)) {
        for (Column<T> column : columns) {
          String cell = column.cell().of(part, row);
          csv.print(column.numeric() ? cell : asText(cell));
        }
        csv.println();
      }
    }
    csv.flush();
  }

  /** Any table whose cells are ready. */
  public static void write(Collection<String> header, Stream<List<String>> rows, OutputStream out)
      throws IOException {
    CSVPrinter csv = printer(out);
    csv.printRecord(header);
    csv.printRecords(rows);
    csv.flush();
  }

  public static CSVPrinter printer(OutputStream out) throws IOException {
    return new CSVPrinter(
        new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8)), FORMAT);
  }

  /** Keeps a spreadsheet from reading a name as a formula. */
  public static String asText(String cell) {
    return !cell.isEmpty() && "=+-@\t\r".indexOf(cell.charAt(0)) >= 0 ? "'" + cell : cell;
  }

  public static void curves(Analysis analysis, OutputStream out) throws IOException {
    Trace[] traces = Trace.values();
    StringBuilder text = new StringBuilder("time_s,part");
    Arrays.stream(traces).forEach(trace -> text.append(',').append(trace.column()));
    text.append('\n');
    for (Part part : analysis.parts()) {
      List<Curve> curves = Arrays.stream(traces).map(part::curve).toList();
      for (int frame = analysis.firstFrame(); frame < analysis.frames(); frame++) {
        Decimals.append(text, Curve.timeS(frame), 2).append(',').append(part.number());
        for (int i = 0; i < traces.length; i++) {
          Decimals.append(text.append(','), curves.get(i).at(frame), traces[i].decimals());
        }
        if (text.append('\n').length() > 1 << 15) {
          out.write(text.toString().getBytes(StandardCharsets.UTF_8));
          text.setLength(0);
        }
      }
    }
    out.write(text.toString().getBytes(StandardCharsets.UTF_8));
  }
}
