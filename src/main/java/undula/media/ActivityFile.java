package undula.media;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import undula.music.Interval;

/** Reads when each player plays: a part, a start and an end in each row. */
public final class ActivityFile {
  private ActivityFile() {}

  /** For each part up to the highest that is named, its stretches. */
  public static List<List<Interval>> read(Path file, int mostParts) throws BadFile {
    NumberTable table = NumberTable.read(file);
    int[] named = {
      table.column("part", "player", "voice"),
      table.column("start", "onset", "begin", "from"),
      table.column("end", "offset", "stop", "to")
    };
    int[] columns =
        Arrays.stream(named).allMatch(column -> column >= 0) ? named : new int[] {0, 1, 2};
    List<List<Interval>> parts = new ArrayList<>();
    for (NumberTable.Row row : table.rows()) {
      double part = row.number(columns[0]);
      if (!(part >= 1 && part <= mostParts && part == Math.rint(part))) {
        throw table.fault(row, "the part must be a whole number from 1 to " + mostParts);
      }
      double startS = table.timeS(row, columns[1]);
      double endS = table.timeS(row, columns[2]);
      if (endS < startS) {
        throw table.fault(row, "the stretch ends before it starts");
      }
      while (parts.size() < part) {
        parts.add(new ArrayList<>());
      }
      parts.get((int) part - 1).add(new Interval(startS, endS));
    }
    return parts;
  }
}
