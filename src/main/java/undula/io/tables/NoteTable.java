package undula.io.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.DoubleStream;
import undula.io.files.BadFile;
import undula.io.files.Listing;
import undula.music.GivenNote;
import undula.music.Pitch;
import undula.signal.Series;

/** Reads notes from a table: Undula's own, a label track, an exported layer or anyone's. */
final class NoteTable {
  // Half a semitone, and the table's rounding.
  private static final double NAMED_WITHIN_CENTS = 52;
  private static final double LOWEST_NOTE_HZ = 21;
  private static final int FEWEST_FOR_TUNING = 3;

  private final NumberTable table;
  private final NoteList list;
  private final ColumnChoice choice;
  private final SpanLayout layout;
  private final SpanColumns span;

  private NoteTable(NumberTable table, RecordingClock clock, NoteList list) throws BadFile {
    this.table = table;
    this.list = list;
    choice = new ColumnChoice(table);
    layout = NoteLayout.of(choice);
    span = SpanColumns.take(choice, layout, clock);
  }

  static TableReading<NoteFile> read(NumberTable table, RecordingClock clock, NoteList list)
      throws BadFile {
    NoteTable notes = new NoteTable(table, clock, list);
    notes.addNotes();
    return notes.choice.reading(list.finish());
  }

  private void addNotes() throws BadFile {
    boolean reported = has("pitch hz");
    boolean layer = !reported && isNoteLayerInHz();
    boolean parts = hasParts();
    double a4Cents = reported ? a4Cents() : 0;
    OptionalInt layersPart = layer ? onlyPart() : OptionalInt.empty();
    int stated = reported || layer ? -1 : pitchColumn();
    PitchScale scale = stated < 0 ? null : PitchScale.take(choice, stated);
    if (reported || layer) {
      choice.take(
          reported ? table.column("pitch hz") : Math.max(1, table.column("value")),
          "pitch",
          Unit.HZ.text());
    }
    if (parts) {
      choice.take(table.column("part"), "part", "");
    }
    RulingColumns rulings = new RulingColumns(choice);
    choice.checkSpelling("override", "vibrato", "pitch hz", "part");
    // Praat lists the rests of a TextGrid too, as intervals without a text.
    boolean praats = has("tmin") && has("text");
    for (Row row : table.rows()) {
      if (praats && cell(row, "text").isEmpty()) {
        continue;
      }
      OptionalDouble hz = OptionalDouble.empty();
      if (reported) {
        hz = reportedHz(row, a4Cents);
      } else if (layer) {
        hz = SessionLayers.pitchHz(NoteLayout.value(table, row), NoteLayout.level(table, row));
      } else if (scale != null) {
        // MIDI numbers name notes, which the tuning makes pitches.
        double tuning = scale.unit() == Unit.MIDI ? list.a4Hz() / Pitch.A4.defaultValue() : 1;
        hz =
            DoubleStream.of(tuning * scale.hz(table, row, stated))
                .filter(Double::isFinite)
                .findFirst();
      }
      OptionalInt part = parts ? NoteLabel.part(cell(row, "part")) : layersPart;
      GivenNote note = new GivenNote(span.time(row), part, hz, rulings.of(row));
      boolean scored = !cell(row, "score note").isEmpty();
      if (reported && hz.isEmpty() && scored) {
        list.addUnheard(note);
      } else {
        list.add(note, label(row));
      }
      if (scored) {
        list.markScoreNotes();
      }
    }
    if (reported || (scale != null && scale.unit() == Unit.MIDI)) {
      list.markPitchesReported();
    }
    if (reported) {
      checkNames(a4Cents);
    }
  }

  /** The column whose name says that it is the pitch, or else whose values do; -1 if none. */
  private int pitchColumn() throws BadFile {
    int stated =
        choice.best(
            "pitch",
            name ->
                name.quantity().isPitch()
                    && name.exact()
                    && (name.unit() == Unit.MIDI
                        || (name.unit() == Unit.HZ && name.words().matches(".*(f0|pitch).*"))),
            Comparator.comparing(ColumnName::unit));
    if (stated >= 0) {
      return stated;
    }
    // A bare "frequency" may be a vibrato's rate, and a small "pitch" a MIDI number.
    int value = NoteLayout.hostsValueColumn(table, layout);
    for (int column = 0; column < table.width(); column++) {
      ColumnName name = table.name(column);
      boolean named =
          name.quantity().isPitch()
              && name.exact()
              && Set.of(Unit.UNSTATED, Unit.HZ).contains(name.unit());
      if ((column == value || named) && mayHoldPitches(column)) {
        if (Arrays.stream(table.numbers(column))
            .anyMatch(each -> each > PitchScale.HIGHEST_MIDI_NOTE)) {
          return column;
        }
        choice.warn(
            choice.title(column)
                + " is not read, as it may hold MIDI numbers or Hz; name it pitch_midi or pitch_hz in a header");
      }
    }
    return -1;
  }

  /** The values of Undula's own passages are extents. */
  private boolean mayHoldPitches(int column) {
    double[] values = Arrays.stream(table.numbers(column)).filter(each -> each > 0).toArray();
    return values.length > 0
        && Arrays.stream(values)
            .allMatch(each -> each >= LOWEST_NOTE_HZ && each <= PitchScale.HIGHEST_HZ)
        && table.rows().stream().noneMatch(row -> NoteLabel.of(label(row)).isOfPassage());
  }

  private boolean has(String name) {
    return table.column(name) >= 0;
  }

  /** Of the column with just this name; empty if it says that it is unknown. */
  private String cell(Row row, String name) {
    String cell = row.cell(table.column(name));
    return NumberTable.isUnknown(cell) ? "" : cell;
  }

  /** Without a header, it is the text that follows the numbers. */
  private String label(Row row) {
    if (!table.header().isEmpty()) {
      return cell(row, has("label") ? "label" : "text");
    }
    int first = layout.other() + 1;
    while (first < row.cells().size() && !Double.isNaN(row.number(first))) {
      first++;
    }
    return String.join(" ", row.cells().stream().skip(first).toList());
  }

  /** Small values may as well be MIDI's numbers, unless Undula has labelled them. */
  private boolean isNoteLayerInHz() {
    return (layout.equals(new SpanLayout(0, 2, true)) || !table.header().isEmpty())
        && NoteLayout.hasNoteLayersColumns(table)
        && table.rows().stream()
            .anyMatch(
                row ->
                    NoteLayout.value(table, row) > PitchScale.HIGHEST_MIDI_NOTE
                        || NoteLabel.of(label(row)).undulas());
  }

  /** A layer is one part's, also where a note that was added to it does not say so. */
  private OptionalInt onlyPart() {
    int[] parts =
        table.rows().stream()
            .flatMapToInt(row -> NoteLabel.of(label(row)).part().stream())
            .distinct()
            .toArray();
    return parts.length == 1 ? OptionalInt.of(parts[0]) : OptionalInt.empty();
  }

  /** In other people's tables, a part may be "verse" or "alto". */
  private boolean hasParts() throws BadFile {
    for (Row row : table.rows()) {
      String part = cell(row, "part");
      if (!part.isEmpty() && NoteLabel.part(part).isEmpty()) {
        String cause = "is no part's number, from 1 to " + GivenNote.MOST_PARTS;
        if (has("start s") && (has("pitch hz") || has("override"))) {
          throw table.fault(row, table.column("part"), cause);
        }
        list.warn("the column part is not used, since line " + row.line() + " " + cause);
        return false;
      }
    }
    return has("part");
  }

  private OptionalDouble reportedHz(Row row, double a4Cents) throws BadFile {
    int column = table.column("pitch hz");
    double hz = table.optional(row, column);
    // Trackers write 0 or less where they have no pitch.
    if (hz > 0) {
      if (hz < PitchScale.LOWEST_HZ || hz > PitchScale.HIGHEST_HZ) {
        throw table.fault(row, column, "is no pitch in Hz");
      }
      return OptionalDouble.of(hz);
    }
    return NoteLabel.semitones(cell(row, "note")).stream()
        .map(semitones -> Pitch.hz(a4Cents + 100 * semitones))
        .findFirst();
  }

  /** How far a row's pitch lies above its note's name at 440 Hz; NaN if it lacks either. */
  private double aboveNameCents(Row row) {
    return Pitch.cents(NumberTable.parse(cell(row, "pitch hz")))
        - 100 * NoteLabel.semitones(cell(row, "note")).orElse(Double.NaN);
  }

  /** The tuning that named the table's notes. */
  private double a4Cents() {
    double[] cents =
        table.rows().stream()
            .mapToDouble(
                row -> aboveNameCents(row) - NumberTable.parse(cell(row, "deviation cents")))
            .filter(Double::isFinite)
            .toArray();
    return cents.length < FEWEST_FOR_TUNING ? Pitch.cents(list.a4Hz()) : Series.median(cents);
  }

  private void checkNames(double a4Cents) {
    List<String> lines = new ArrayList<>();
    for (Row row : table.rows()) {
      double offCents = Math.abs(aboveNameCents(row) - a4Cents);
      boolean unread =
          has("deviation cents")
              && !cell(row, "note").isEmpty()
              && NoteLabel.semitones(cell(row, "note")).isEmpty();
      if (unread || (Double.isFinite(offCents) && offCents > NAMED_WITHIN_CENTS)) {
        lines.add("" + row.line());
      }
    }
    if (!lines.isEmpty()) {
      list.warn(
          (lines.size() == 1 ? "line " : "lines ")
              + Listing.of(lines)
              + ": note does not name pitch_hz, which is what counts; to give a name such as Bb3, empty pitch_hz");
    }
  }
}
