package undula.media;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import undula.music.Interval;
import undula.music.Pitch;

/**
 * Where a table has its notes' times.
 *
 * @param other the column of the end, or of the duration
 */
record NoteLayout(int start, int other, boolean duration) {
  static final NoteLayout VISUALISER = new NoteLayout(0, 2, true);
  private static final NoteLayout AUDACITY = new NoteLayout(0, 1, false);
  private static final NoteLayout ANNOTATOR = new NoteLayout(0, 1, true);
  private static final int LEVEL_COLUMN = 3;
  // A name may be of another tuning.
  private static final double NAMED_WITHIN_CENTS = 300;

  static NoteLayout of(NumberTable table) throws BadFile {
    int start =
        Math.max(
            0, table.column("start s", "start", "onset", "begin", "tmin", "from", "time", "frame"));
    int end = table.column("end s", "end", "offset", "stop", "tmax", "to");
    int duration = table.column("duration", "dur", "length");
    if (end >= 0 || duration >= 0) {
      return new NoteLayout(start, end >= 0 ? end : duration, end < 0);
    }
    boolean noteLayer = hasNoteLayersColumns(table);
    // Audacity writes tabs, and its third column is a label even when that is a number.
    List<NoteLayout> order =
        table.tabbed() && !noteLayer
            ? List.of(AUDACITY, VISUALISER, ANNOTATOR)
            : List.of(VISUALISER, AUDACITY, ANNOTATOR);
    for (NoteLayout layout : order) {
      if (layout.fits(table)) {
        return layout;
      }
    }
    // Notes that sound at once show their layout only by what else their rows hold.
    if (noteLayer) {
      return VISUALISER;
    }
    for (NumberTable.Row row : table.rows()) {
      if (NoteLabel.of(row.cell(2)).isOfNote()) {
        return AUDACITY;
      }
      NoteLabel label = NoteLabel.of(row.cell(3));
      if (label.isOfNote() && label.semitones().isPresent()) {
        double offCents = Pitch.cents(row.number(2)) - 100 * label.semitones().getAsDouble();
        return Math.abs(offCents) < NAMED_WITHIN_CENTS ? ANNOTATOR : VISUALISER;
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

  /** Time, value, duration, level and label, as of Sonic Visualiser's notes but not its regions. */
  static boolean hasNoteLayersColumns(NumberTable table) {
    if (!table.header().isEmpty()) {
      return table.header().containsAll(List.of("time", "value", "duration", "level", "label"));
    }
    return table.rows().stream()
        .allMatch(
            row ->
                row.cells().size() > LEVEL_COLUMN + 1
                    && IntStream.rangeClosed(0, LEVEL_COLUMN).allMatch(i -> row.number(i) >= 0)
                    && row.number(LEVEL_COLUMN) <= 1
                    && Double.isNaN(row.number(LEVEL_COLUMN + 1)));
  }

  /** A note layer's value. */
  static double value(NumberTable table, NumberTable.Row row) {
    return row.number(table.header().isEmpty() ? 1 : table.header().indexOf("value"));
  }

  /** A note layer's level. */
  static double level(NumberTable table, NumberTable.Row row) {
    return row.number(table.header().isEmpty() ? LEVEL_COLUMN : table.header().indexOf("level"));
  }

  Interval time(NumberTable table, NumberTable.Row row) throws BadFile {
    double startS = table.timeS(row, start);
    double endS = table.timeS(row, other) + (duration ? startS : 0);
    if (endS < startS) {
      throw table.fault(row, "the note ends before it starts");
    }
    return new Interval(startS, endS);
  }

  /** Whether it gives spans that follow one another. */
  private boolean fits(NumberTable table) {
    List<NumberTable.Row> rows = new ArrayList<>(table.rows());
    rows.sort(Comparator.comparingDouble(row -> row.number(0)));
    double previousStartS = Double.NaN;
    double previousEndS = 0;
    for (NumberTable.Row row : rows) {
      double startS = row.number(0);
      double endS = row.number(other) + (duration ? startS : 0);
      boolean repeated = startS == previousStartS && endS == previousEndS;
      if (!(endS >= startS)
          || (endS > startS && !repeated && startS < previousEndS - NoteOverlaps.DRAWN_S)) {
        return false;
      }
      if (endS > startS) {
        previousStartS = startS;
        previousEndS = endS;
      }
    }
    return previousEndS > 0 || !duration;
  }
}
