package undula.io.results;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** A small table that is written both as CSV and in JSON. An unknown value is an empty cell. */
public final class Rows {
  private final List<String> header;
  private final Set<String> textColumns;
  private final List<List<String>> rows = new ArrayList<>();

  /** Takes the columns' names, and those of them that hold no numbers. */
  public Rows(List<String> header, Set<String> textColumns) {
    this.header = header;
    this.textColumns = textColumns;
  }

  public void add(List<String> cells) {
    rows.add(cells);
  }

  public boolean isEmpty() {
    return rows.isEmpty();
  }

  public void writeCsv(OutputStream out) throws IOException {
    Tables.write(
        header,
        rows.stream()
            .map(
                row ->
                    IntStream.range(0, row.size())
                        .mapToObj(i -> isText(i) ? Tables.asText(row.get(i)) : row.get(i))
                        .toList()),
        out);
  }

  /** An array with an object for each row, on a line of its own. */
  public void writeJson(JsonWriter json) throws IOException {
    json.beginArray();
    for (List<String> row : rows) {
      StringWriter line = new StringWriter();
      JsonWriter object = new JsonWriter(line).beginObject();
      for (int i = 0; i < row.size(); i++) {
        ResultJson.cell(object.name(header.get(i)), row.get(i), !isText(i));
      }
      object.endObject();
      json.jsonValue(line.toString());
    }
    json.endArray();
  }

  private boolean isText(int column) {
    return textColumns.contains(header.get(column));
  }
}
