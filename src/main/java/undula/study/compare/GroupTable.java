package undula.study.compare;

import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import undula.io.files.Decimals;
import undula.io.results.Tables;
import undula.music.Figure;
import undula.music.NoteFilter;
import undula.music.Reason;

/** {@code comparison.csv} and {@code comparison-steps.csv}: a row for each group, or step. */
final class GroupTable {
  private static final int DECIMALS = 3;

  // In the table's order. Programs rely on it, so a new column goes last.
  private final Map<String, Function<Group, String>> columns = new LinkedHashMap<>();

  private GroupTable(NoteFilter filter, Optional<Order> order) {
    columns.put("group", group -> Tables.asText(group.name()));
    columns.put("recordings", group -> "" + group.rateHz().recordings());
    columns.put("notes_with_vibrato", group -> "" + group.pooled().notesWithVibrato());
    estimate("rate", "_hz", Group::rateHz);
    estimate("extent", "_cents", Group::extentCents);
    columns.put("rate_interval_over", group -> group.rateHz().basis());
    columns.put("extent_interval_over", group -> group.extentCents().basis());
    quartiles("rate", "_hz", Figure.RATE_HZ);
    quartiles("extent", "_cents", Figure.EXTENT_CENTS);
    estimate("share", "", Group::share);
    columns.put("share_interval_over", group -> group.share().basis());
    columns.put("share_recordings", group -> "" + group.share().recordings());
    columns.put("share_notes", group -> "" + group.shareNotes());
    columns.put("all_recordings", group -> "" + group.members().size());

    columns.put("notes", group -> "" + group.pooled().notes());
    columns.put("notes_judged", group -> "" + group.pooled().notesJudged());
    columns.put("notes_doubtful", group -> "" + group.pooled().notesDoubtful());
    columns.put("notes_not_judged", group -> "" + group.pooled().notesNotJudged());
    String minConfidence = NoteFilter.MIN_CONFIDENCE.format(filter.minConfidence());
    columns.put(
        "min_confidence",
        group -> group.recordingsWithoutConfidence() < group.members().size() ? minConfidence : "");
    columns.put(
        "min_note_length_s", group -> NoteFilter.MIN_NOTE_LENGTH.format(filter.minLengthS()));
    slides();
    corrections();
    columns.put("order_first", group -> order.map(each -> each.first(group).text()).orElse(""));
    columns.put("order_last", group -> order.map(each -> each.last(group).text()).orElse(""));
  }

  private void slides() {
    columns.put("slide_recordings", group -> "" + group.slidesPerMinute().recordings());
    columns.put("slides", group -> ifMeasured(group, group.pooled().slides().orElse(0)));
    columns.put("slides_doubtful", group -> ifMeasured(group, group.pooled().slidesDoubtful()));
    estimate("slides", "_per_minute", Group::slidesPerMinute);
    columns.put("slides_interval_over", group -> group.slidesPerMinute().basis());
    estimate("slide_duration", "_s", Group::slideDurationS);
    columns.put("slide_duration_interval_over", group -> group.slideDurationS().basis());
  }

  private static String ifMeasured(Group group, int slides) {
    return group.pooled().slides().isPresent() ? "" + slides : "";
  }

  private void corrections() {
    columns.put("corrected_recordings", group -> "" + group.correctedRecordings());
    columns.put("notes_added", group -> "" + group.pooled().corrections().added());
    columns.put("notes_changed", group -> "" + group.pooled().corrections().changed());
    columns.put("notes_deleted", group -> "" + group.pooled().corrections().deleted());
    columns.put("notes_overridden", group -> "" + group.pooled().corrections().overridden());
    columns.put("notes_skipped", group -> "" + group.pooled().notesLeftOut(Reason.SKIPPED));
  }

  private void estimate(String name, String unit, Function<Group, GroupEstimate> estimate) {
    columns.put(name + unit, group -> cell(estimate.apply(group).value()));
    columns.put(name + "_low" + unit, group -> cell(estimate.apply(group).low()));
    columns.put(name + "_high" + unit, group -> cell(estimate.apply(group).high()));
    columns.put(name + "_coverage", group -> cell(estimate.apply(group).coverage()));
  }

  private void quartiles(String name, String unit, Figure figure) {
    for (int percent : List.of(25, 75)) {
      columns.put(name + "_p" + percent + unit, group -> cell(group.percentile(figure, percent)));
    }
  }

  private static String cell(double value) {
    return Decimals.format(value, DECIMALS);
  }

  static void write(List<Group> groups, NoteFilter filter, Optional<Order> order, OutputStream out)
      throws IOException {
    Map<String, Function<Group, String>> columns = new GroupTable(filter, order).columns;
    Function<Group, List<String>> row =
        group -> columns.values().stream().map(column -> column.apply(group)).toList();
    Tables.write(columns.keySet(), groups.stream().map(row), out);
  }
}
