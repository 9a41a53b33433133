package undula.pipeline.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.util.MathArrays;
import undula.music.Pitch;
import undula.music.Trace;
import undula.pipeline.measure.Envelopes;
import undula.pipeline.measure.NoteSplitter;
import undula.signal.Series;
import undula.signal.Span;

/** One note, or a piece of one, with all that is known of each frame. */
public final class MeasuredNote {
  /** What a line holds for each frame. */
  public enum Row {
    CENTS,
    LEVEL_DB,
    /**
     * This and the next are at the recording's own times, if the line was measured on frames up to
     * 5 ms beside them.
     */
    RESAMPLED_CENTS,
    RESAMPLED_LEVEL_DB,
    /** The standard deviation of the window that the level was measured in. */
    LEVEL_BLUR_S,
    /** This and the next four are the refiner's {@link F0Contour.Head heads}. */
    VIBRATO_LOGIT,
    SLIDE_LOGIT,
    START_LOGIT,
    LOG_RATE_MARGIN,
    LOG_EXTENT_MARGIN,
    /** The probability that the note has no vibrato; NaN where that cannot be told. */
    STRAIGHT,
    /** This and the next are those of a regular swing outside the limits, and else NaN. */
    MISSED_RATE_HZ,
    MISSED_EXTENT_CENTS,
    /** The probability of vibrato. This and the following are NaN outside passages. */
    CONFIDENCE,
    RATE_MARGIN_HZ,
    EXTENT_MARGIN_SHARE,
    /** The length of the passage that the margins hold for. */
    PASSAGE_FRAMES,
    /** 1 at the first frame of a passage, else 0. */
    OPENS,
    PERIOD_FRAMES,
    MODULATION_CENTS,
    RATE_HZ,
    EXTENT_CENTS,
    /** A hand's swing, in a passage whose cycles are measured on that and not on the pitch. */
    SEEN_CENTS,
    /** 1 where that swing could not be scaled to the pitch, so that the extent is unknown. */
    UNSCALED
  }

  private final int onsetFrame;
  private final int firstFrame;
  private final Map<Row, double[]> rows = new EnumMap<>(Row.class);

  private MeasuredNote(int firstFrame, double[] cents) {
    onsetFrame = firstFrame;
    this.firstFrame = firstFrame;
    rows.put(Row.CENTS, cents);
  }

  private MeasuredNote(
      int onsetFrame, int firstFrame, Collection<Row> known, Function<Row, double[]> values) {
    this.onsetFrame = onsetFrame;
    this.firstFrame = firstFrame;
    known.forEach(row -> rows.put(row, values.apply(row)));
  }

  /** A line in which no vibrato has been marked yet. */
  public static MeasuredNote plain(
      int firstFrame, double[] cents, double[] levelsDb, double levelBlurS) {
    MeasuredNote line = new MeasuredNote(firstFrame, cents);
    line.rows.put(Row.LEVEL_DB, levelsDb);
    line.fill(Row.LEVEL_BLUR_S, new Span(0, cents.length), levelBlurS);
    return line;
  }

  /** The same for a note that the refiner has measured. */
  public static MeasuredNote of(F0Contour note, double[] levelsDb, double levelBlurS) {
    MeasuredNote line = plain(note.frames().from(), note.cents(), levelsDb, levelBlurS);
    line.rows.put(Row.VIBRATO_LOGIT, note.head(F0Contour.Head.VIBRATO));
    line.rows.put(Row.SLIDE_LOGIT, note.head(F0Contour.Head.SLIDE));
    line.rows.put(Row.START_LOGIT, note.head(F0Contour.Head.START));
    line.rows.put(Row.LOG_RATE_MARGIN, note.head(F0Contour.Head.RATE_MARGIN));
    line.rows.put(Row.LOG_EXTENT_MARGIN, note.head(F0Contour.Head.EXTENT_MARGIN));
    return line;
  }

  /** A passage whose pitch is not known, with its rate and extent at each frame. */
  public static MeasuredNote unpitched(
      int firstFrame,
      double[] levelsDb,
      double[] rateHz,
      double[] extentCents,
      Reliability reliability) {
    MeasuredNote line = new MeasuredNote(firstFrame, Series.unknown(rateHz.length));
    line.rows.put(Row.LEVEL_DB, levelsDb);
    line.rows.put(Row.RATE_HZ, rateHz);
    line.rows.put(Row.EXTENT_CENTS, extentCents);
    line.put(new Span(0, rateHz.length), reliability);
    return line;
  }

  public boolean hasPitch() {
    return !Double.isNaN(row(Row.CENTS)[0]);
  }

  /** Whether it is a passage of the published templates, which give no cycles and no note. */
  public boolean isTemplateMatch() {
    return !hasPitch() && !has(Row.SEEN_CENTS);
  }

  /** Joins lines that follow each other without a gap. */
  public static MeasuredNote joined(List<MeasuredNote> pieces) {
    if (pieces.size() == 1) {
      return pieces.get(0);
    }
    return new MeasuredNote(
        pieces.get(0).onsetFrame,
        pieces.get(0).firstFrame,
        pieces.stream().flatMap(piece -> piece.rows.keySet().stream()).distinct().toList(),
        row ->
            MathArrays.concatenate(
                pieces.stream().map(piece -> piece.row(row)).toArray(double[][]::new)));
  }

  /** The notes that it falls into, as when one pitch is played several times. */
  public List<MeasuredNote> notes() {
    return NoteSplitter.notesOfLine(
            row(Row.CENTS), row(Row.LEVEL_DB), row(Row.START_LOGIT), row(Row.VIBRATO_LOGIT))
        .stream()
        .map(note -> cutTo(note.shifted(firstFrame)))
        .toList();
  }

  /** Whether its note began earlier, and was cut here. */
  public boolean continuesNote() {
    return onsetFrame < firstFrame;
  }

  /** Its frames, counted in the whole recording. */
  public Span span() {
    return new Span(firstFrame, firstFrame + frames());
  }

  public int frames() {
    return Objects.requireNonNull(rows.get(Row.CENTS)).length;
  }

  /** NaN throughout if nothing was entered in it. */
  public double[] row(Row row) {
    double[] values = rows.get(row);
    return values == null ? Series.unknown(frames()) : values;
  }

  public boolean has(Row row) {
    return rows.containsKey(row);
  }

  /** The values that a user sees. */
  public double[] trace(Trace trace) {
    return switch (trace) {
      case F0_HZ -> Arrays.stream(onTime(Row.CENTS, Row.RESAMPLED_CENTS)).map(Pitch::hz).toArray();
      case RATE_HZ -> row(Row.RATE_HZ);
      case EXTENT_CENTS -> row(Row.EXTENT_CENTS);
      case LEVEL_DB -> onTime(Row.LEVEL_DB, Row.RESAMPLED_LEVEL_DB);
      case MODULATION_CENTS -> row(Row.MODULATION_CENTS);
      case HAND_PX -> Series.unknown(frames());
    };
  }

  private double[] onTime(Row measured, Row resampled) {
    double[] values = row(measured).clone();
    double[] moved = row(resampled);
    Arrays.setAll(values, i -> Double.isNaN(moved[i]) ? values[i] : moved[i]);
    return values;
  }

  /** The piece that lies within these frames of the recording, which it must overlap. */
  public MeasuredNote cutTo(Span frames) {
    Span kept = span().within(frames);
    return new MeasuredNote(
        onsetFrame, kept.from(), rows.keySet(), row -> kept.shifted(-firstFrame).of(row(row)));
  }

  /**
   * The same line, with the curves that a user sees read so much later: at most half a frame either
   * way. Its notes and figures stay as they were measured.
   */
  public MeasuredNote resampled(double frames) {
    MeasuredNote line = new MeasuredNote(onsetFrame, firstFrame, rows.keySet(), this::row);
    line.rows.put(Row.RESAMPLED_CENTS, resampled(Row.CENTS, frames));
    line.rows.put(Row.RESAMPLED_LEVEL_DB, resampled(Row.LEVEL_DB, frames));
    line.rows.computeIfPresent(Row.MODULATION_CENTS, (row, old) -> resampled(row, frames));
    return line;
  }

  private double[] resampled(Row row, double frames) {
    double[] cents = row(Row.CENTS);
    double[] values = row(row).clone();
    for (Span run :
        Span.where(values.length, i -> !Double.isNaN(values[i]), i -> Leaps.into(cents, i))) {
      double[] old = run.of(values);
      for (int i = 0; i < old.length; i++) {
        values[run.from() + i] = Series.cubicAt(old, i + frames);
      }
    }
    return values;
  }

  /** The pieces of these lines that lie within some frames of the recording. */
  public static List<MeasuredNote> within(List<MeasuredNote> lines, Span frames) {
    return lines.stream()
        .filter(line -> line.span().overlap(frames) > 0)
        .map(line -> line.cutTo(frames))
        .toList();
  }

  /** The pieces of these lines whose frames, counted in the recording, pass a test. */
  public static List<MeasuredNote> where(List<MeasuredNote> lines, IntPredicate passes) {
    List<MeasuredNote> pieces = new ArrayList<>();
    for (MeasuredNote line : lines) {
      for (Span run : Span.where(line.frames(), i -> passes.test(line.firstFrame + i))) {
        pieces.add(run.length() == line.frames() ? line : line.cutTo(run.shifted(line.firstFrame)));
      }
    }
    return pieces;
  }

  /** A copy in which no vibrato is marked. */
  public MeasuredNote withoutPassages() {
    MeasuredNote copy = cutTo(span());
    copy.unmark(new Span(0, frames()));
    return copy;
  }

  /**
   * Groups lines that are in order of time, wherever the gap between two is no longer than this.
   */
  public static List<List<MeasuredNote>> phrases(List<MeasuredNote> lines, int mostGapFrames) {
    return Span.where(
            lines.size(),
            i -> true,
            i -> lines.get(i).span().from() - lines.get(i - 1).span().to() > mostGapFrames)
        .stream()
        .map(run -> lines.subList(run.from(), run.to()))
        .toList();
  }

  /** Its passages, with frames counted from the start of the line. */
  public List<Passage> passages() {
    double[] confidence = row(Row.CONFIDENCE);
    double[] opens = row(Row.OPENS);
    return Span.where(frames(), i -> !Double.isNaN(confidence[i]), i -> opens[i] == 1).stream()
        .map(s -> new Passage(s, s.of(row(Row.PERIOD_FRAMES)), Series.mean(s.of(confidence))))
        .toList();
  }

  /** That of a passage, or of what a cut has left of it. */
  public Reliability reliability(Span passage) {
    ToDoubleFunction<Row> mean = row -> Series.mean(row(row), passage.from(), passage.to());
    return new Reliability(
            mean.applyAsDouble(Row.CONFIDENCE),
            mean.applyAsDouble(Row.RATE_MARGIN_HZ),
            mean.applyAsDouble(Row.EXTENT_MARGIN_SHARE))
        .lengthened(Math.min(1, passage.length() / mean.applyAsDouble(Row.PASSAGE_FRAMES)));
  }

  public boolean isUnmarked(Span frames) {
    return !has(Row.CONFIDENCE)
        || Double.isNaN(Series.mean(row(Row.CONFIDENCE), frames.from(), frames.to()));
  }

  /** Enters a passage, whose frames are counted from the start of the line. */
  public void mark(Passage passage, Reliability reliability, boolean publishedFilters) {
    mark(passage, passage.span().of(row(Row.CENTS)), reliability, publishedFilters);
  }

  /** The same for a passage that is measured on a hand's swing. */
  public void markSeen(
      Passage passage,
      double[] swing,
      boolean scaled,
      Reliability reliability,
      boolean publishedFilters) {
    mark(passage, swing, reliability, publishedFilters);
    put(Row.SEEN_CENTS, passage.span(), swing);
    if (!scaled) {
      fill(Row.UNSCALED, passage.span(), 1);
      fill(Row.MODULATION_CENTS, passage.span(), Double.NaN);
      fill(Row.EXTENT_CENTS, passage.span(), Double.NaN);
    }
  }

  /** Takes a passage back. */
  public void unmark(Span passage) {
    EnumSet.range(Row.CONFIDENCE, Row.UNSCALED).stream()
        .filter(this::has)
        .forEach(row -> fill(row, passage, Double.NaN));
  }

  private void mark(
      Passage passage, double[] cents, Reliability reliability, boolean publishedFilters) {
    Span span = passage.span();
    Envelopes envelopes =
        publishedFilters
            ? Envelopes.published(cents, passage.periodFrames())
            : Envelopes.adaptive(cents, passage.periodFrames());
    put(span, reliability);
    fill(Row.OPENS, span, 0);
    row(Row.OPENS)[span.from()] = 1;
    put(Row.PERIOD_FRAMES, span, passage.periodFrames());
    put(Row.MODULATION_CENTS, span, envelopes.modulationCents());
    put(Row.RATE_HZ, span, envelopes.rateHz());
    put(Row.EXTENT_CENTS, span, envelopes.extentCents());
  }

  private void put(Span passage, Reliability reliability) {
    fill(Row.CONFIDENCE, passage, reliability.confidence());
    fill(Row.RATE_MARGIN_HZ, passage, reliability.rateMarginHz());
    fill(Row.EXTENT_MARGIN_SHARE, passage, reliability.extentMarginShare());
    fill(Row.PASSAGE_FRAMES, passage, passage.length());
  }

  void put(Row row, Span span, double[] values) {
    System.arraycopy(values, 0, writable(row), span.from(), span.length());
  }

  public void fill(Row row, Span span, double value) {
    Arrays.fill(writable(row), span.from(), span.to(), value);
  }

  private double[] writable(Row row) {
    return rows.computeIfAbsent(row, this::row);
  }
}
