package undula.io.tables;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import undula.io.files.BadFile;
import undula.music.Verdict;

/** Reads a table of true notes, against which an analysis is scored. */
public final class LabelFile {
  private static final String EXAMPLE = "start_s,end_s,pitch_hz,vibrato,rate_hz,extent_cents";

  private static final Pattern RATE =
      Pattern.compile("(vibrato )?rate( in)?( hz| hertz| cycles( per)? s)*");
  private static final Pattern EXTENT = Pattern.compile("(vibrato )?extent( in)?( cents?| ct| c)*");

  private LabelFile() {}

  /** The notes, in order of time. */
  public static TableReading<List<LabelledNote>> read(Path file, RecordingClock clock)
      throws BadFile {
    NumberTable table = NumberTable.read(file);
    ColumnChoice choice = new ColumnChoice(table);
    SpanLayout layout =
        SpanLayout.named(choice).orElseThrow(() -> choice.missing("start and the end", EXAMPLE));
    SpanColumns span = SpanColumns.take(choice, layout, clock);
    int verdict = table.column("vibrato");
    if (verdict < 0) {
      throw choice.missing("verdict", EXAMPLE);
    }
    choice.take(verdict, "verdict", "");
    int rate = figureColumn(choice, "rate", RATE, Unit.HZ);
    int extent = figureColumn(choice, "extent", EXTENT, Unit.CENTS);
    int pitch =
        choice.best(
            "pitch",
            name -> name.quantity().isPitch() && name.exact(),
            Comparator.comparing((ColumnName name) -> name.unit() != Unit.HZ));
    PitchScale scale = pitch < 0 ? null : PitchScale.take(choice, pitch);
    choice.checkSpelling("pitch hz", "rate hz", "extent cents");
    List<LabelledNote> notes = new ArrayList<>();
    for (Row row : table.rows()) {
      notes.add(
          new LabelledNote(
              span.time(row),
              scale == null ? Double.NaN : scale.hz(table, row, pitch),
              verdict(table, row, verdict),
              positive(table, row, rate),
              positive(table, row, extent)));
    }
    notes.sort(Comparator.comparingDouble(note -> note.time().startS()));
    return choice.reading(notes);
  }

  private static int figureColumn(ColumnChoice choice, String role, Pattern names, Unit unit)
      throws BadFile {
    int column =
        choice.best(
            role,
            name -> names.matcher(name.words()).matches(),
            Comparator.comparing((ColumnName name) -> name.unit() != unit));
    if (column >= 0) {
      choice.take(column, role, unit.text());
    } else {
      String advised = role + "_" + unit.text().toLowerCase(Locale.ROOT);
      for (ColumnName name : choice.table().header()) {
        if (List.of(name.words().split(" ")).contains(role)) {
          choice.warn(
              "'%s' is not read; name it %s, if that is its unit"
                  .formatted(NumberTable.shortened(name.text()), advised));
        }
      }
    }
    return column;
  }

  private static Verdict verdict(NumberTable table, Row row, int column) throws BadFile {
    String cell = row.cell(column);
    Optional<Boolean> vibrato = YesNo.of(cell);
    if (vibrato.isPresent()) {
      return vibrato.get() ? Verdict.YES : Verdict.NO;
    }
    if (NumberTable.isUnknown(cell)) {
      return Verdict.CANNOT_TELL;
    }
    throw table.fault(row, column, "is no verdict; write yes, no or nothing");
  }

  /** People write 0 for a straight note. */
  private static double positive(NumberTable table, Row row, int column) throws BadFile {
    double value = table.optional(row, column);
    if (value < 0) {
      throw table.fault(row, column, "is below 0");
    }
    return value > 0 ? value : Double.NaN;
  }
}
