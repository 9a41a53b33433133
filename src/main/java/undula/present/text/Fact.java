package undula.present.text;

import java.util.ArrayList;
import java.util.List;

/**
 * One thing that is said of a result. The terminal and the page only lay facts out.
 *
 * @param name a heading, of up to eight letters to keep the terminal's column
 * @param lines phrases without a full stop. A fact without any is not shown
 */
public record Fact(String name, List<String> lines) {
  public static final Fact NONE = Fact.of("");

  /** Empty lines are dropped. */
  public static Fact of(String name, String... lines) {
    return new Fact(name, Words.present(lines));
  }

  /** Indented for a terminal, without line ends. */
  public static List<String> inColumns(List<Fact> facts) {
    List<String> rows = new ArrayList<>();
    for (Fact fact : facts) {
      for (int i = 0; i < fact.lines.size(); i++) {
        rows.add("  %-8s %s".formatted(i == 0 ? fact.name : "", fact.lines.get(i)));
      }
    }
    return rows;
  }
}
