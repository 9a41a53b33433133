package undula.study.evaluation;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import undula.io.files.Decimals;
import undula.io.tables.LabelledNote;
import undula.music.Figure;
import undula.music.NoteFilter;
import undula.music.Region;
import undula.music.Verdict;
import undula.signal.Series;
import undula.study.evaluation.RecordingScore.NoteMatch;
import undula.study.evaluation.RecordingScore.RegionMatch;

/** The figures of an evaluation, pooled over recordings. docs/accuracy.md defines each. */
enum Metric {
  RECORDINGS(0),
  NOTES_JUDGED(0),
  RAW_PITCH_ACCURACY(3),
  NOTES_FOUND(3),
  NOTE_F(3),
  GHOST_SHARE(3),
  RATE_ERROR_MEDIAN_HZ(3),
  RATE_ERROR_P90_HZ(3),
  EXTENT_ERROR_MEDIAN_PERCENT(1),
  EXTENT_ERROR_P90_PERCENT(1),
  SURE_AND_WRONG(3),
  RATE_WITHIN_MARGIN(3),
  EXTENT_WITHIN_MARGIN(3);

  private static final double SURE = NoteFilter.DEFAULT.minConfidence();
  private static final double WRONG_RATE_HZ = 1;
  private static final double WRONG_EXTENT_SHARE = 0.5;

  private final int decimals;

  Metric(int decimals) {
    this.decimals = decimals;
  }

  String column() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Empty if the labels do not give it. */
  String text(List<RecordingScore> scores) {
    return Decimals.format(of(scores), decimals);
  }

  double of(List<RecordingScore> scores) {
    List<NoteMatch> notes =
        scores.stream()
            .flatMap(score -> score.notes().stream())
            .filter(note -> note.label().verdict() != Verdict.CANNOT_TELL)
            .toList();
    List<RegionMatch> regions = scores.stream().flatMap(score -> score.regions().stream()).toList();
    return switch (this) {
      case RECORDINGS -> scores.size();
      case NOTES_JUDGED -> notes.size();
      case RAW_PITCH_ACCURACY ->
          ratio(scores, RecordingScore::rightFrames, RecordingScore::pitchedFrames);
      case NOTES_FOUND -> share(notes, NoteMatch::found);
      case NOTE_F ->
          ratio(
              notes,
              note -> hasVibrato(note) && note.passage().isPresent() ? 2 : 0,
              note -> (hasVibrato(note) ? 1 : 0) + note.passage().stream().count());
      case GHOST_SHARE ->
          ratio(regions, RegionMatch::ghostS, match -> match.region().time().durationS());
      case RATE_ERROR_MEDIAN_HZ -> percentile(50, measured(notes, Metric::rateErrorHz));
      case RATE_ERROR_P90_HZ -> percentile(90, measured(notes, Metric::rateErrorHz));
      case EXTENT_ERROR_MEDIAN_PERCENT ->
          100 * percentile(50, measured(notes, Metric::extentErrorShare));
      case EXTENT_ERROR_P90_PERCENT ->
          100 * percentile(90, measured(notes, Metric::extentErrorShare));
      case SURE_AND_WRONG ->
          share(regions.stream().filter(Metric::isSureAndScored).toList(), Metric::isWrong);
      case RATE_WITHIN_MARGIN ->
          shareUpToOne(
              measured(
                  notes,
                  (label, read) ->
                      rateErrorHz(label, read) / read.figures().orNaN(Figure.RATE_MARGIN_HZ)));
      case EXTENT_WITHIN_MARGIN ->
          shareUpToOne(
              measured(
                  notes,
                  (label, read) ->
                      Math.abs(read.extentCents() - label.extentCents())
                          / read.figures().orNaN(Figure.EXTENT_MARGIN_CENTS)));
    };
  }

  private static boolean hasVibrato(NoteMatch note) {
    return note.label().verdict() == Verdict.YES;
  }

  private static double rateErrorHz(LabelledNote label, Region read) {
    return Math.abs(read.rateHz() - label.rateHz());
  }

  private static double extentErrorShare(LabelledNote label, Region read) {
    return Math.abs(read.extentCents() / label.extentCents() - 1);
  }

  private static boolean isSureAndScored(RegionMatch match) {
    return match.region().figures().orNaN(Figure.CONFIDENCE) >= SURE
        && match.label().map(label -> label.verdict() != Verdict.CANNOT_TELL).orElse(true);
  }

  private static boolean isWrong(RegionMatch match) {
    return match
        .label()
        .map(
            label ->
                label.verdict() == Verdict.NO
                    || rateErrorHz(label, match.region()) > WRONG_RATE_HZ
                    || extentErrorShare(label, match.region()) > WRONG_EXTENT_SHARE)
        .orElse(true);
  }

  /** For each note whose vibrato was found, where the value is known. */
  private static double[] measured(
      List<NoteMatch> notes, ToDoubleBiFunction<LabelledNote, Region> value) {
    return notes.stream()
        .filter(Metric::hasVibrato)
        .flatMapToDouble(
            note ->
                note.passage().stream()
                    .mapToDouble(read -> value.applyAsDouble(note.label(), read)))
        .filter(each -> !Double.isNaN(each))
        .toArray();
  }

  private static double percentile(double percent, double[] values) {
    return Series.quantile(values, 0, values.length, percent / 100);
  }

  private static double shareUpToOne(double[] values) {
    return Arrays.stream(values).map(value -> value <= 1 ? 1 : 0).average().orElse(Double.NaN);
  }

  private static <T> double share(List<T> items, Predicate<T> counts) {
    return ratio(items, item -> counts.test(item) ? 1 : 0, item -> 1);
  }

  private static <T> double ratio(
      List<T> items, ToDoubleFunction<T> part, ToDoubleFunction<T> whole) {
    return items.stream().mapToDouble(part).sum() / items.stream().mapToDouble(whole).sum();
  }
}
