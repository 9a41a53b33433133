package undula.io.tables;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import undula.io.files.BadFile;
import undula.io.files.TextFile;

/** Reads the times that divide a recording into spans. */
public final class SpanFile {
  private SpanFile() {}

  /** The times that start the lines of a file. Lines before the first are titles. */
  public static List<Double> times(Path file) throws BadFile {
    List<Double> times = new ArrayList<>();
    for (String line :
        Normalizer.normalize(TextFile.read(file), Normalizer.Form.NFKC)
            .lines()
            .map(String::strip)
            .filter(each -> !each.matches("[,;\"\\s]*") && !TableHeader.isComment(each))
            .toList()) {
      if (line.matches("\\d+,\\d+")) {
        throw new BadFile(
            file,
            "'"
                + line
                + "' may be one time, or a time and a label; write the time with a decimal point");
      }
      String first = firstCell(line);
      double timeS = NumberTable.parse(first);
      if (timeS >= 0) {
        times.add(timeS);
      } else if (!times.isEmpty() || NumberTable.isUnknown(first) || first.startsWith("#")) {
        throw new BadFile(file, "'" + first + "' is no time in seconds");
      }
    }
    if (times.isEmpty()) {
      throw new BadFile(file, "no line starts with a time in seconds");
    }
    return times;
  }

  /** A bare comma separates, as it does for Sonic Annotator; in quotes or beside tabs it cannot. */
  private static String firstCell(String line) {
    if (line.startsWith("\"")) {
      return line.substring(1).replaceFirst("\".*", "");
    }
    boolean otherSeparator = line.matches("[^.]*?[;\\t].*");
    return line.replaceFirst(otherSeparator ? "[;\\s].*" : "[,;\\s].*", "");
  }
}
