package undula.music;

import java.util.Locale;

/** A person's ruling on a note, which stands in place of the verdict that was found. */
public enum VerdictOverride {
  YES(Verdict.YES),
  NO(Verdict.NO),
  /** The note keeps its row, and counts in no summary. */
  SKIP(Verdict.CANNOT_TELL);

  private final Verdict verdict;

  VerdictOverride(Verdict verdict) {
    this.verdict = verdict;
  }

  Verdict verdict() {
    return verdict;
  }

  /** Its name in tables, labels and JSON. */
  public String text() {
    return name().toLowerCase(Locale.ROOT);
  }
}
