package undula.io.results;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import undula.io.files.Decimals;
import undula.music.CorrectionCounts;
import undula.music.Estimate;
import undula.music.Figure;
import undula.music.Summary;

/** A summary's figures as the JSON and the tables write them. An unknown one is empty. */
final class SummaryCells {
  private final Map<String, String> cells = new HashMap<>();

  SummaryCells(Summary summary) {
    put("notes", summary.notes(), 0);
    put("notes_with_vibrato", summary.notesWithVibrato(), 0);
    put("notes_judged", summary.notesJudged(), 0);
    put("notes_doubtful", summary.notesDoubtful(), 0);
    put("notes_not_judged", summary.notesNotJudged(), 0);
    put("sounding_s", summary.soundingS(), 2);
    put("judged_s", summary.judgedS(), 2);
    put("vibrato_s", summary.vibratoS(), 2);
    put("doubtful_vibrato_s", summary.doubtfulVibratoS(), 2);
    put("vibrato_elapsed_s", summary.vibratoElapsedS(), 2);
    put("time_share", summary.timeShare().orElse(Double.NaN), 3);
    put("note_share", "", summary.share(), 3);
    put("rate", "_hz", summary.medianRateHz(), Figure.RATE_HZ.decimals());
    put("extent", "_cents", summary.medianExtentCents(), Figure.EXTENT_CENTS.decimals());
    put("extent_level_correlation", summary.extentLevelCorrelation().orElse(Double.NaN), 3);
    put("slides", summary.slides().isPresent() ? summary.slides().getAsInt() : Double.NaN, 0);
    put("slides_doubtful", summary.slidesDoubtful(), 0);
    put("slides_per_minute", summary.slidesPerMinute().orElse(Double.NaN), 2);
    put("slide_duration", "_s", summary.medianSlideDurationS(), 3);
    CorrectionCounts corrected = summary.corrections();
    put("notes_added", corrected.added(), 0);
    put("notes_changed", corrected.changed(), 0);
    put("notes_deleted", corrected.deleted(), 0);
    put("notes_overridden", corrected.overridden(), 0);
  }

  void put(String name, double value, int decimals) {
    cells.put(name, Decimals.format(value, decimals));
  }

  private void put(String name, String unit, Optional<Estimate> estimate, int decimals) {
    put(name + unit, estimate.map(Estimate::value).orElse(Double.NaN), decimals);
    put(name + "_low" + unit, estimate.map(Estimate::low).orElse(Double.NaN), decimals);
    put(name + "_high" + unit, estimate.map(Estimate::high).orElse(Double.NaN), decimals);
  }

  String get(String name) {
    return Objects.requireNonNull(cells.get(name), name);
  }
}
