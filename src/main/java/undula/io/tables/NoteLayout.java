package undula.io.tables;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import undula.io.files.BadFile;
import undula.music.Pitch;

/** Finds the times in a table of notes. Without a header, the values must leave one reading. */
final class NoteLayout {
  private static final int LEVEL_COLUMN = 3;

  // A name may be of another tuning.
  private static final double NAMED_WITHIN_CENTS = 300;

  // Sonic Visualiser and Sonic Annotator write times with nine decimals, and values with fewer.
  private static final Pattern HOSTS_TIME = Pattern.compile("\\d+[.,]\\d{9}");

  // Fewer notes may start on whole seconds by chance.
  private static final int FEWEST_NUMBERED = 3;

  private final ColumnChoice choice;
  private final NumberTable table;
  private final SpanLayout audacity;
  private final SpanLayout annotator;
  private final SpanLayout visualiser;

  private NoteLayout(ColumnChoice choice, int start) {
    this.choice = choice;
    table = choice.table();
    audacity = new SpanLayout(start, start + 1, false);
    annotator = new SpanLayout(start, start + 1, true);
    visualiser = new SpanLayout(start, start + 2, true);
  }

  static SpanLayout of(ColumnChoice choice) throws BadFile {
    Optional<SpanLayout> named = SpanLayout.named(choice);
    if (named.isPresent()) {
      return named.get();
    }
    NumberTable table = choice.table();
    int start =
        choice.orUnnamed(
            choice.named("start", Quantity.START, Quantity.TIME), "start", "start,end");
    NoteLayout plain = new NoteLayout(choice, start);
    if (start == 0
        && table.hasRowNumbers()
        && table.name(0).quantity() == Quantity.UNKNOWN
        && !hasNoteLayersColumns(table)) {
      NoteLayout numbered = new NoteLayout(choice, 1);
      List<SpanLayout> rivals = numbered.fitting();
      if (!rivals.isEmpty() && plain.fitting().isEmpty()) {
        return numbered.chosen();
      }
      if (!rivals.isEmpty() && table.rows().size() >= FEWEST_NUMBERED) {
        throw plain.ambiguous(plain.fitting().get(0), rivals.get(0));
      }
    }
    return plain.chosen();
  }

  private List<SpanLayout> fitting() {
    return Stream.of(audacity, visualiser, annotator)
        .filter(
            layout ->
                table.name(layout.other()).quantity() == Quantity.UNKNOWN && layout.fits(table))
        .toList();
  }

  private SpanLayout chosen() throws BadFile {
    List<SpanLayout> fitting = fitting();
    if (fitting.isEmpty()) {
      return ofOverlappingNotes();
    }
    List<SpanLayout> ofHosts =
        fitting.stream().filter(layout -> hasHostsTimes(table, layout)).toList();
    if (!ofHosts.isEmpty()) {
      return ofHosts.contains(annotator) ? annotator : ofHosts.get(0);
    }
    // Audacity writes tabs, and its third column is a label even when that is a number.
    if (table.tabbed() && fitting.contains(audacity) && table.width() <= audacity.other() + 2) {
      return audacity;
    }
    if (fitting.contains(visualiser)
        && (hasNoteLayersColumns(table) || isLabel(visualiser.other() + 1))) {
      return visualiser;
    }
    if (fitting.equals(List.of(audacity, annotator))) {
      choice.warn(
          choice.title(audacity.other())
              + " is taken as the end; if it is a duration, add the header start,duration");
    } else if (fitting.size() > 1) {
      throw ambiguous(fitting.get(0), fitting.get(1));
    }
    return fitting.get(0);
  }

  private static boolean hasHostsTimes(NumberTable table, SpanLayout layout) {
    return Stream.concat(table.cells(layout.start()), table.cells(layout.other()))
        .allMatch(HOSTS_TIME.asMatchPredicate());
  }

  /** The value of each note as Tony, Sonic Visualiser and Sonic Annotator export it; else -1. */
  static int hostsValueColumn(NumberTable table, SpanLayout layout) {
    if (!layout.duration()) {
      return -1;
    }
    if (!table.header().isEmpty()) {
      return table.column("value");
    }
    if (!hasHostsTimes(table, layout)) {
      return -1;
    }
    return layout.other() == layout.start() + 1 ? layout.start() + 2 : layout.start() + 1;
  }

  /** A layer of Sonic Visualiser ends with its labels, even where they are empty. */
  private boolean isLabel(int column) {
    return table.rows().stream()
        .anyMatch(row -> row.cells().size() > column && Double.isNaN(row.number(column)));
  }

  private BadFile ambiguous(SpanLayout one, SpanLayout other) {
    return choice.refusal(
        "its notes may have %s, or %s; add a header with start, and end or duration"
            .formatted(one.text(choice), other.text(choice)));
  }

  /** Notes that sound at once show their layout only by what else their rows hold. */
  private SpanLayout ofOverlappingNotes() throws BadFile {
    if (hasNoteLayersColumns(table)) {
      return visualiser;
    }
    for (SpanLayout layout : List.of(annotator, visualiser)) {
      if (table.isFilled(layout.other()) && hasHostsTimes(table, layout)) {
        return layout;
      }
    }
    int start = audacity.start();
    for (Row row : table.rows()) {
      if (NoteLabel.of(row.cell(start + 2)).isOfNote()) {
        return audacity;
      }
      NoteLabel label = NoteLabel.of(row.cell(start + 3));
      if (label.isOfNote() && label.semitones().isPresent()) {
        double offCents =
            Pitch.cents(row.number(start + 2)) - 100 * label.semitones().getAsDouble();
        return Math.abs(offCents) < NAMED_WITHIN_CENTS ? annotator : visualiser;
      }
    }
    if (table.name(start + 1).quantity() != Quantity.UNKNOWN) {
      throw choice.missing("end or the duration", "start,end");
    }
    for (Row row : table.rows()) {
      table.required(row, start);
      table.optional(row, start + 1);
    }
    throw choice.refusal(
        "its columns give no notes that follow each other; add a header such as start,end");
  }

  /** Time, value, duration, level and label, as of Sonic Visualiser's notes but not its regions. */
  static boolean hasNoteLayersColumns(NumberTable table) {
    if (!table.header().isEmpty()) {
      return Stream.of("value", "duration", "level", "label")
          .allMatch(name -> table.column(name) >= 0);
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
  static double value(NumberTable table, Row row) {
    return row.number(table.header().isEmpty() ? 1 : table.column("value"));
  }

  /** A note layer's level. */
  static double level(NumberTable table, Row row) {
    return row.number(table.header().isEmpty() ? LEVEL_COLUMN : table.column("level"));
  }
}
