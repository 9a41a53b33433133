package undula.export;

import java.util.Locale;
import java.util.function.IntFunction;
import undula.music.Analysis;
import undula.music.Decimals;
import undula.music.Figure;
import undula.music.Summary;

/** The few lines that the command prints for a recording. */
public final class SummaryText {
  private SummaryText() {}

  /** Indented lines, each with its line end. */
  public static String of(Analysis analysis) {
    StringBuilder text = new StringBuilder();
    line(text, "Length", Decimals.format(analysis.durationS(), 1) + " s");
    describe(text, analysis.summary());
    return text.toString();
  }

  private static void describe(StringBuilder text, Summary summary) {
    if (summary.notesWithVibrato() == 0) {
      String notes = summary.notes() == 1 ? "1 note" : summary.notes() + " notes";
      line(text, "Vibrato", summary.notes() == 0 ? "none found" : "none in " + notes);
      return;
    }
    line(
        text,
        "Vibrato",
        "%s of %s notes, %s %% of the sounding time"
            .formatted(
                summary.notesWithVibrato(),
                summary.notes(),
                Math.round(100 * summary.vibratoS() / summary.soundingS())));
    typical(text, "Rate", summary, Figure.RATE_HZ, "", 2, " Hz");
    typical(text, "Extent", summary, Figure.EXTENT_CENTS, "±", 1, " cents");
    summary
        .extentLevelCorrelation()
        .ifPresent(r -> line(text, "Level", "r = " + Decimals.format(r, 2) + " with extent"));
  }

  private static void typical(
      StringBuilder text,
      String name,
      Summary summary,
      Figure figure,
      String sign,
      int decimals,
      String unit) {
    IntFunction<String> at =
        percent ->
            Decimals.format(summary.percentile(figure, percent).orElse(Double.NaN), decimals);
    String spread =
        summary.notesWithVibrato() < 4
            ? ""
            : " (the middle half of the notes: " + at.apply(25) + " to " + at.apply(75) + ")";
    if (!at.apply(50).isEmpty()) {
      line(text, name, sign + at.apply(50) + unit + spread);
    }
  }

  private static void line(StringBuilder text, String name, String value) {
    text.append(String.format(Locale.ROOT, "  %-8s %s\n", name, value));
  }
}
