package undula.io.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import undula.io.files.Decimals;
import undula.music.Analysis;
import undula.music.CorrectionCounts;
import undula.music.Estimate;
import undula.music.Figure;
import undula.music.Summary;
import undula.present.text.Accompaniment;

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
          "extent_cents",
          "soloist",
          "others_vibrato_s",
          "notes_judged",
          "notes_doubtful",
          "notes_not_judged",
          "judged_s",
          "doubtful_vibrato_s",
          "vibrato_elapsed_s",
          "note_share",
          "note_share_low",
          "note_share_high",
          "time_share",
          "rate_low_hz",
          "rate_high_hz",
          "extent_low_cents",
          "extent_high_cents",
          "tuning_hz",
          "start_s",
          "slides",
          "slides_per_minute",
          "slide_duration_s",
          "notes_added",
          "notes_changed",
          "notes_deleted",
          "notes_overridden",
          "solo_s",
          "tutti_s");

  // Columns keep their places, so those added since the first release follow the remarks.
  private static final int FIRST_AFTER_REMARKS = NAMES.indexOf("soloist");

  private RecordingRow() {}

  /**
   * With a soloist, the figures are the soloist's. Rate and extent are medians over the judged
   * notes with vibrato, and low and high are the ends of a 95 % interval.
   */
  public static List<String> of(Analysis analysis) {
    Summary summary = analysis.summary();
    Optional<Estimate> share = summary.share();
    Optional<Estimate> rateHz = summary.medianRateHz();
    Optional<Estimate> extentCents = summary.medianExtentCents();
    CorrectionCounts corrected = summary.corrections();
    int rateDecimals = Figure.RATE_HZ.decimals();
    int extentDecimals = Figure.EXTENT_CENTS.decimals();
    return List.of(
        Decimals.format(analysis.durationS(), 3),
        analysis.isMix() ? "1" : "0",
        "" + analysis.parts().size(),
        "" + summary.notes(),
        "" + summary.notesWithVibrato(),
        Decimals.format(summary.soundingS(), 2),
        Decimals.format(summary.vibratoS(), 2),
        cell(rateHz.map(Estimate::value), rateDecimals),
        cell(extentCents.map(Estimate::value), extentDecimals),
        analysis.hasSoloist() ? "1" : "0",
        analysis.hasSoloist()
            ? Decimals.format(analysis.summary(Accompaniment.parts(analysis)).vibratoS(), 2)
            : "",
        "" + summary.notesJudged(),
        "" + summary.notesDoubtful(),
        "" + summary.notesNotJudged(),
        Decimals.format(summary.judgedS(), 2),
        Decimals.format(summary.doubtfulVibratoS(), 2),
        Decimals.format(summary.vibratoElapsedS(), 2),
        cell(share.map(Estimate::value), 3),
        cell(share.map(Estimate::low), 3),
        cell(share.map(Estimate::high), 3),
        Decimals.format(summary.timeShare().orElse(Double.NaN), 3),
        cell(rateHz.map(Estimate::low), rateDecimals),
        cell(rateHz.map(Estimate::high), rateDecimals),
        cell(extentCents.map(Estimate::low), extentDecimals),
        cell(extentCents.map(Estimate::high), extentDecimals),
        Decimals.format(analysis.tuningHz().orElse(Double.NaN), 1),
        Decimals.format(analysis.startS(), 3),
        summary.slides().isPresent() ? "" + summary.slides().getAsInt() : "",
        Decimals.format(summary.slidesPerMinute().orElse(Double.NaN), 2),
        cell(summary.medianSlideDurationS().map(Estimate::value), 3),
        "" + corrected.added(),
        "" + corrected.changed(),
        "" + corrected.deleted(),
        "" + corrected.overridden(),
        analysis.hasSoloist() ? Accompaniment.seconds(analysis.soloStretches(), 2) : "",
        analysis.soloStretches().isEmpty()
            ? ""
            : Accompaniment.seconds(analysis.tuttiStretches(), 2));
  }

  private static String cell(Optional<Double> value, int decimals) {
    return Decimals.format(value.orElse(Double.NaN), decimals);
  }

  /**
   * A table's row or header: what names the recording, its figures, and remarks such as warnings.
   */
  public static <T> List<T> arranged(List<T> naming, List<T> figures, List<T> remarks) {
    List<T> cells = new ArrayList<>(naming);
    cells.addAll(figures);
    cells.addAll(naming.size() + FIRST_AFTER_REMARKS, remarks);
    return cells;
  }
}
