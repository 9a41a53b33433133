package undula.media;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import undula.music.Interval;

/** Reads a user's notes: a start, and an end or a duration, in each row. */
public final class SpanFile {
  // Spans that people draw by hand overlap a little.
  private static final double OVERLAP_S = 0.1;

  private SpanFile() {}

  private record Layout(int start, int other, boolean duration) {}

  /** The spans in order of time. Small overlaps are resolved in favour of the later note. */
  public static List<Interval> read(Path file) throws BadFile {
    String text = Text.read(file);
    return apart(
        file,
        TextGridFile.isPraats(text)
            ? TextGridFile.notes(file, text)
            : spans(NumberTable.of(file, text)));
  }

  private static List<Interval> spans(NumberTable table) throws BadFile {
    Layout layout = layout(table);
    List<Interval> spans = new ArrayList<>();
    for (NumberTable.Row row : table.rows()) {
      double startS = table.timeS(row, layout.start);
      double endS = table.timeS(row, layout.other) + (layout.duration ? startS : 0);
      if (endS < startS) {
        throw table.fault(row, "the note ends before it starts");
      }
      // Audacity's point labels are remarks, not notes.
      if (endS > startS) {
        spans.add(new Interval(startS, endS));
      }
    }
    if (spans.isEmpty()) {
      throw new BadFile(table.file(), "it holds only points in time, and notes need a length");
    }
    return spans;
  }

  private static List<Interval> apart(Path file, List<Interval> spans) throws BadFile {
    List<Interval> apart = new ArrayList<>(spans.stream().distinct().toList());
    apart.sort(Comparator.comparingDouble(Interval::startS).thenComparing(Interval::endS));
    for (int i = 0; i + 1 < apart.size(); i++) {
      Interval note = apart.get(i);
      double nextS = apart.get(i + 1).startS();
      if (note.endS() > nextS + OVERLAP_S || nextS == note.startS()) {
        throw new BadFile(file, "the notes at " + note.startS() + " and " + nextS + " s overlap");
      }
      apart.set(i, new Interval(note.startS(), Math.min(note.endS(), nextS)));
    }
    return apart;
  }

  /** The times that start the lines of a file. Lines before the first are titles. */
  public static List<Double> times(Path file) throws BadFile {
    List<Double> times = new ArrayList<>();
    for (String line :
        Normalizer.normalize(Text.read(file), Normalizer.Form.NFKC)
            .lines()
            .map(String::strip)
            .filter(each -> !each.matches("[,;\"\\s]*") && !NumberTable.isComment(each))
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
      } else if (!times.isEmpty() || NumberTable.isBrokenNumber(first)) {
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

  private static Layout layout(NumberTable table) throws BadFile {
    int start =
        Math.max(0, table.column("start", "onset", "begin", "tmin", "from", "time", "frame"));
    int end = table.column("end", "offset", "stop", "tmax", "to");
    int duration = table.column("duration", "dur", "length");
    if (end >= 0 || duration >= 0) {
      return new Layout(start, end >= 0 ? end : duration, end < 0);
    }
    Layout audacity = new Layout(0, 1, false);
    Layout visualiser = new Layout(0, 2, true);
    Layout annotator = new Layout(0, 1, true);
    // Audacity writes tabs, and its third column is a label even when that is a number.
    List<Layout> order =
        table.tabbed()
            ? List.of(audacity, visualiser, annotator)
            : List.of(visualiser, audacity, annotator);
    for (Layout layout : order) {
      if (fits(table, layout)) {
        return layout;
      }
    }
    for (NumberTable.Row row : table.rows()) {
      table.timeS(row, 0);
      table.optional(row, 1);
    }
    throw new BadFile(
        table.file(),
        "its columns give no notes that follow each other; add a header such as start,end");
  }

  /** Whether the layout gives spans that follow one another. */
  private static boolean fits(NumberTable table, Layout layout) {
    List<NumberTable.Row> rows = new ArrayList<>(table.rows());
    rows.sort(Comparator.comparingDouble(row -> row.number(0)));
    double previousStartS = Double.NaN;
    double previousEndS = 0;
    for (NumberTable.Row row : rows) {
      double startS = row.number(0);
      double endS = row.number(layout.other) + (layout.duration ? startS : 0);
      boolean repeated = startS == previousStartS && endS == previousEndS;
      if (!(endS >= startS) || (endS > startS && !repeated && startS < previousEndS - OVERLAP_S)) {
        return false;
      }
      if (endS > startS) {
        previousStartS = startS;
        previousEndS = endS;
      }
    }
    return previousEndS > 0 || !layout.duration;
  }
}
