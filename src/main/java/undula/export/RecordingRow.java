package undula.export;

import java.util.List;
import java.util.function.Function;
import undula.media.Decimals;
import undula.music.Analysis;
import undula.music.Figure;
import undula.music.Summary;

/** One recording's figures, as a row in the table of a collection. */
public final class RecordingRow {
  public static final List<String> NAMES =
      List.of(
          "duration_s",
          "mix",
          "parts",
          "notes",
          "notes_with_vibrato",
          "sounding_s",
          "vibrato_s",
          "rate_hz",
          "extent_cents");

  private RecordingRow() {}

  /** Rate and extent are medians over the notes with vibrato. */
  public static List<String> of(Analysis analysis) {
    Summary summary = analysis.summary();
    Function<Figure, String> median =
        figure ->
            Decimals.format(summary.percentile(figure, 50).orElse(Double.NaN), figure.decimals());
    return List.of(
        Decimals.format(analysis.durationS(), 3),
        analysis.isMix() ? "1" : "0",
        "" + analysis.parts().size(),
        "" + summary.notes(),
        "" + summary.notesWithVibrato(),
        Decimals.format(summary.soundingS(), 2),
        Decimals.format(summary.vibratoS(), 2),
        median.apply(Figure.RATE_HZ),
        median.apply(Figure.EXTENT_CENTS));
  }
}
