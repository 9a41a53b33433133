package undula.media;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads phrases: the first and the last bar of one in each row. They may lie within each other. */
public final class PhraseFile {
  /** Bars are numbered as printed. */
  public record Bars(int first, int last) {}

  private PhraseFile() {}

  public static List<Bars> read(Path file) throws BadFile {
    NumberTable table = NumberTable.read(file);
    int start = table.column("first", "start", "from");
    int end = table.column("last", "end", "to");
    boolean named = start >= 0 && end >= 0;
    List<Bars> phrases = new ArrayList<>();
    for (NumberTable.Row row : table.rows()) {
      double first = row.number(named ? start : 0);
      double last = row.number(named ? end : 1);
      if (!(first >= 0 && last >= first && first == (int) first && last == (int) last)) {
        throw table.fault(
            row, "a phrase needs its first and its last bar, as whole numbers in that order");
      }
      phrases.add(new Bars((int) first, (int) last));
    }
    return phrases;
  }
}
