package undula.io.tables;

import java.util.Comparator;
import java.util.Optional;
import java.util.regex.Pattern;
import undula.io.files.BadFile;
import undula.music.VerdictOverride;

/**
 * A user's rulings in a table of notes: the column {@code override}, and else {@code vibrato}. In
 * Undula's own table, {@code vibrato} is a ruling only where it has been changed.
 */
final class RulingColumns {
  private static final Pattern VIBRATO =
      Pattern.compile("(has |is |with )?(vibrato|vib)( yes no| y n| present)?");

  private final NumberTable table;
  private final int override;
  private final int vibrato;
  private final boolean undulas;

  RulingColumns(ColumnChoice choice) throws BadFile {
    table = choice.table();
    undulas = table.column("rate hz") >= 0 && table.column("vibrato share") >= 0;
    override = table.column("override");
    int named =
        choice.best(
            "ruling",
            name -> VIBRATO.matcher(name.words()).matches(),
            Comparator.comparing(ColumnName::words));
    boolean rules = table.cells(named).anyMatch(cell -> ruling(cell).isPresent());
    if (!rules && table.isFilled(named)) {
      choice.warn(choice.title(named) + " is not read, since it holds no yes, no or skip");
    }
    vibrato = rules ? named : -1;
    if (override >= 0) {
      choice.take(override, "override", "");
    }
    if (rules && table.rows().stream().anyMatch(this::isRuledByVibrato)) {
      choice.take(vibrato, "your rulings", "");
    }
  }

  Optional<VerdictOverride> of(Row row) throws BadFile {
    int column = isRuledByVibrato(row) ? vibrato : override;
    Optional<VerdictOverride> ruling = ruling(row.cell(column));
    if (ruling.isEmpty() && !NumberTable.isUnknown(row.cell(column))) {
      throw table.fault(row, column, "is no override; write yes, no, skip or nothing");
    }
    return ruling;
  }

  private boolean isRuledByVibrato(Row row) {
    return NumberTable.isUnknown(row.cell(override))
        && !(undulas && row.cell(vibrato).equalsIgnoreCase(measured(row)));
  }

  /** Undula's yes has a rate, and its no has a share of vibrato but no rate. */
  private String measured(Row row) {
    if (Double.isFinite(row.number(table.column("rate hz")))) {
      return "yes";
    }
    return Double.isFinite(row.number(table.column("vibrato share"))) ? "no" : "";
  }

  private static Optional<VerdictOverride> ruling(String cell) {
    return NoteLabel.override(cell)
        .or(() -> YesNo.of(cell).map(yes -> yes ? VerdictOverride.YES : VerdictOverride.NO));
  }
}
