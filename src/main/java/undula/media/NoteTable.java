package undula.media;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import undula.dsp.Series;
import undula.media.NumberTable.Row;
import undula.music.GivenNote;
import undula.music.Pitch;
import undula.music.VerdictOverride;

/** Reads notes from a table: Undula's own, a label track, an exported layer or anyone's. */
final class NoteTable {
  private static final double HIGHEST_MIDI_NOTE = 127;
  // Half a semitone, and the table's rounding.
  private static final double NAMED_WITHIN_CENTS = 52;
  private static final int FEWEST_FOR_TUNING = 3;

  private final NumberTable table;
  private final NoteList list;
  private final NoteLayout layout;

  private NoteTable(NumberTable table, NoteList list) throws BadFile {
    this.table = table;
    this.list = list;
    layout = NoteLayout.of(table);
  }

  static void addNotes(NumberTable table, NoteList list) throws BadFile {
    new NoteTable(table, list).addNotes();
  }

  private void addNotes() throws BadFile {
    boolean reported = has("pitch hz");
    boolean layer = !reported && isNoteLayerInHz();
    boolean parts = hasParts();
    double a4Cents = reported ? a4Cents() : 0;
    OptionalInt layersPart = layer ? onlyPart() : OptionalInt.empty();
    for (Row row : table.rows()) {
      OptionalDouble hz = OptionalDouble.empty();
      if (reported) {
        hz = reportedHz(row, a4Cents);
      } else if (layer) {
        hz = SessionLayers.pitchHz(NoteLayout.value(table, row), NoteLayout.level(table, row));
      }
      OptionalInt part = parts ? NoteLabel.part(cell(row, "part")) : layersPart;
      GivenNote note = new GivenNote(layout.time(table, row), part, hz, override(row));
      if (reported && hz.isEmpty() && !cell(row, "score note").isEmpty()) {
        list.addUnheard(note);
      } else {
        list.add(note, label(row));
      }
      if (!cell(row, "score note").isEmpty()) {
        list.markScoreNotes();
      }
    }
    if (reported) {
      list.markPitchesReported();
      checkNames(a4Cents);
    }
    checkVerdicts();
  }

  private boolean has(String name) {
    return table.header().contains(name);
  }

  /** Of the column with just this name; empty if it says that it is unknown. */
  private String cell(Row row, String name) {
    String cell = row.cell(table.header().indexOf(name));
    return NumberTable.isUnknown(cell) ? "" : cell;
  }

  /** Without a header, it is the text that follows the numbers. */
  private String label(Row row) {
    if (!table.header().isEmpty()) {
      return cell(row, "label");
    }
    int first = layout.other() + 1;
    while (first < row.cells().size() && !Double.isNaN(row.number(first))) {
      first++;
    }
    return String.join(" ", row.cells().stream().skip(first).toList());
  }

  /** Small values may as well be MIDI's numbers, unless Undula has labelled them. */
  private boolean isNoteLayerInHz() {
    return (layout.equals(NoteLayout.VISUALISER) || !table.header().isEmpty())
        && NoteLayout.hasNoteLayersColumns(table)
        && table.rows().stream()
            .anyMatch(
                row ->
                    NoteLayout.value(table, row) > HIGHEST_MIDI_NOTE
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
          throw table.fault(row, table.header().indexOf("part"), cause);
        }
        list.warn("the column part is not used, since line " + row.line() + " " + cause);
        return false;
      }
    }
    return has("part");
  }

  private Optional<VerdictOverride> override(Row row) throws BadFile {
    String word = cell(row, "override");
    Optional<VerdictOverride> override = NoteLabel.override(word);
    if (override.isEmpty() && !word.isEmpty()) {
      throw table.fault(
          row,
          table.header().indexOf("override"),
          "is no override; write yes, no, skip or nothing");
    }
    return override;
  }

  private OptionalDouble reportedHz(Row row, double a4Cents) throws BadFile {
    int column = table.header().indexOf("pitch hz");
    double hz = table.optional(row, column);
    // Trackers write 0 or less where they have no pitch.
    if (hz > 0) {
      if (hz < PitchFile.LOWEST_HZ || hz > PitchFile.HIGHEST_HZ) {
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
    warn(
        lines,
        "note does not name pitch_hz, which is what counts; to give a name such as Bb3, empty pitch_hz");
  }

  /** Undula's yes has a rate, and its no has a share of vibrato but no rate. */
  private void checkVerdicts() {
    if (!has("vibrato") || !has("rate hz") || !has("vibrato share")) {
      return;
    }
    List<String> lines = new ArrayList<>();
    for (Row row : table.rows()) {
      String measured =
          !cell(row, "rate hz").isEmpty()
              ? "yes"
              : cell(row, "vibrato share").isEmpty() ? "" : "no";
      if (cell(row, "override").isEmpty() && !cell(row, "vibrato").equalsIgnoreCase(measured)) {
        lines.add("" + row.line());
      }
    }
    warn(
        lines,
        "vibrato has been changed, but is not read; write yes, no or skip in the column override");
  }

  private void warn(List<String> lines, String text) {
    if (!lines.isEmpty()) {
      list.warn((lines.size() == 1 ? "line " : "lines ") + Listing.of(lines) + ": " + text);
    }
  }
}
