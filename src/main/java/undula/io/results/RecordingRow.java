package undula.io.results;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import undula.music.Analysis;
import undula.music.Interval;
import undula.music.Part;

/** One recording's figures, as a row in the table of a collection. */
public final class RecordingRow {
  // Scripts rely on each column's place, so the remarks stand in the middle, and a new one goes
  // last.
  private static final List<String> BEFORE_REMARKS =
      names(
          "duration_s mix parts notes notes_with_vibrato sounding_s vibrato_s rate_hz extent_cents");
  private static final List<String> AFTER_REMARKS =
      names(
          """
          soloist others_vibrato_s notes_judged notes_doubtful notes_not_judged judged_s
          doubtful_vibrato_s vibrato_elapsed_s note_share note_share_low note_share_high time_share
          rate_low_hz rate_high_hz extent_low_cents extent_high_cents tuning_hz start_s
          slides slides_per_minute slide_duration_s
          notes_added notes_changed notes_deleted notes_overridden solo_s tutti_s
          """);
  public static final List<String> NAMES =
      Stream.concat(BEFORE_REMARKS.stream(), AFTER_REMARKS.stream()).toList();

  private RecordingRow() {}

  private static List<String> names(String words) {
    return List.of(words.strip().split("\\s+"));
  }

  /**
   * With a soloist, the figures are the soloist's. Rate and extent are medians over the judged
   * notes with vibrato, and low and high are the ends of a 95 % interval.
   */
  public static List<String> of(Analysis analysis) {
    SummaryCells cells = new SummaryCells(analysis.summary());
    boolean soloist = analysis.hasSoloist();
    List<Part> others = analysis.parts().subList(1, analysis.parts().size());
    cells.put("duration_s", analysis.durationS(), 3);
    cells.put("start_s", analysis.startS(), 3);
    cells.put("mix", analysis.isMix() ? 1 : 0, 0);
    cells.put("soloist", soloist ? 1 : 0, 0);
    cells.put("parts", analysis.parts().size(), 0);
    cells.put("tuning_hz", analysis.tuningHz().orElse(Double.NaN), 1);
    cells.put("others_vibrato_s", soloist ? analysis.summary(others).vibratoS() : Double.NaN, 2);
    cells.put("solo_s", soloist ? lengthS(analysis.soloStretches()) : Double.NaN, 2);
    cells.put(
        "tutti_s",
        analysis.soloStretches().isEmpty() ? Double.NaN : lengthS(analysis.tuttiStretches()),
        2);
    return NAMES.stream().map(cells::get).toList();
  }

  private static double lengthS(List<Interval> times) {
    return times.stream().mapToDouble(Interval::durationS).sum();
  }

  /**
   * A table's row or header: what names the recording, its figures, and remarks such as warnings.
   */
  public static <T> List<T> arranged(List<T> naming, List<T> figures, List<T> remarks) {
    List<T> cells = new ArrayList<>(naming);
    cells.addAll(figures);
    cells.addAll(naming.size() + BEFORE_REMARKS.size(), remarks);
    return cells;
  }
}
