package undula.hosts.annotator;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The csv and lab layouts. */
final class TableDocument implements Document {
  private final Writer out;
  private final Map<String, String> options;
  private final boolean lab;
  private final boolean named;
  private final int digits;
  private String lastName = "";

  TableDocument(Writer out, Map<String, String> options, boolean lab, boolean shared) {
    this.out = out;
    this.options = options;
    this.lab = lab;
    named = shared && !lab && !options.containsKey("omit-filename");
    digits = Integer.parseInt(options.getOrDefault("digits", "6"));
  }

  @Override
  public void add(Extraction from, int transform) throws IOException {
    int asked = from.transforms.get(transform).sizes().rateHz();
    int rateHz = asked > 0 ? asked : from.rateHz;
    String name = from.source.name().toString();
    // Each row waits for the next, whose time may be its end.
    Row last = null;
    for (Row row : from.rows.get(transform)) {
      if (last != null) {
        write(last, name, rateHz, row.summary().isEmpty() ? row.timeS() : last.timeS());
      }
      last = row;
    }
    if (last != null) {
      write(last, name, rateHz, last.timeS());
    }
  }

  private void write(Row row, String name, int rateHz, double nextS) throws IOException {
    Function<Double, String> time =
        seconds ->
            options.containsKey("sample-timing")
                ? "" + Math.round(seconds * rateHz)
                : Numbers.seconds(seconds);
    List<String> cells =
        new ArrayList<>(named ? List.of(name.equals(lastName) ? "" : quoted(name)) : List.of());
    lastName = name;
    cells.add(time.apply(row.timeS()));
    if (row.lasts() || options.containsKey("fill-ends")) {
      double durationS = row.lasts() ? row.durationS() : nextS - row.timeS();
      cells.add(
          time.apply(durationS + (lab || options.containsKey("end-times") ? row.timeS() : 0)));
    }
    if (!row.summary().isEmpty() && !lab) {
      cells.add(row.summary());
    }
    Numbers.values(row.values(), digits)
        .map(value -> lab ? value : value.replace("e-0", "e-"))
        .forEach(cells::add);
    if (!row.label().isEmpty()) {
      cells.add(quoted(row.label()));
    }
    out.write(String.join(lab ? "\t" : options.getOrDefault("separator", ","), cells) + "\n");
  }

  private static String quoted(String text) {
    return '"' + text.replace("\"", "\"\"") + '"';
  }
}
