package undula.compare;

import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.commons.csv.CSVPrinter;
import undula.export.Tables;
import undula.media.Decimals;
import undula.music.Figure;
import undula.music.NoteFilter;

/** {@code comparison.csv}: a row for each group. */
final class GroupTable {
  private static final int DECIMALS = 3;

  // In the table's order. Programs rely on it, so a new column goes last.
  private final Map<String, Function<Group, String>> columns = new LinkedHashMap<>();

  private GroupTable(NoteFilter filter) {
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
    columns.put("first_release_recordings", group -> "" + group.firstReleaseRecordings());
    columns.put("notes", group -> "" + group.pooled().notes());
    columns.put("notes_judged", group -> "" + group.pooled().notesJudged());
    columns.put("notes_doubtful", group -> "" + group.pooled().notesDoubtful());
    columns.put("notes_not_judged", group -> "" + group.pooled().notesNotJudged());
    String minConfidence = NoteFilter.MIN_CONFIDENCE.format(filter.minConfidence());
    columns.put(
        "min_confidence",
        group -> group.firstReleaseRecordings() < group.members().size() ? minConfidence : "");
    columns.put(
        "min_note_length_s", group -> NoteFilter.MIN_NOTE_LENGTH.format(filter.minLengthS()));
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

  static void write(List<Group> groups, NoteFilter filter, OutputStream out) throws IOException {
    Map<String, Function<Group, String>> columns = new GroupTable(filter).columns;
    CSVPrinter csv = Tables.printer(out);
    csv.printRecord(columns.keySet());
    for (Group group : groups) {
      csv.printRecord(columns.values().stream().map(column -> column.apply(group)).toList());
    }
    csv.flush();
  }
}
