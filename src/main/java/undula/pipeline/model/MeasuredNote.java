package undula.pipeline.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import undula.music.Pitch;
import undula.music.Trace;
import undula.signal.Series;
import undula.signal.Span;

/**
 * One note, or the piece of it that one chunk holds, with all that is known of each frame.
 * Measuring fills in its pitch and level, and judging marks its passages of vibrato.
 */
public final class MeasuredNote {
  /**
   * What its hypothesis said of it. Every piece of a note has the same.
   *
   * @param onsetFrame with the part, its identity
   */
  public record Origin(
      int part,
      int onsetFrame,
      double probability,
      Precision precision,
      @Nullable ExpectedNote expected) {}

  /** What a note holds for each frame. */
  public enum Row {
    CENTS,
    /** From the coarse pitch to the one that it would have dry and alone. */
    CORRECTION_CENTS,
    LEVEL_DB,
    /** How much of the power at its harmonics is its own; NaN where that was not estimated. */
    OWN_SHARE,
    /**
     * This and the next are at the recording's own times, if the note was measured on frames up to
     * 5 ms beside them.
     */
    RESAMPLED_CENTS,
    RESAMPLED_LEVEL_DB,
    /** The standard deviation of the window that the level was measured in. */
    LEVEL_BLUR_S,
    /** That the frame has vibrato. This and the next six are the refiner's. */
    VIBRATO_LOGIT,
    /** That the frame's note has vibrato anywhere. */
    NOTE_VIBRATO_LOGIT,
    /** That a player has this pitch. */
    PRESENCE_LOGIT,
    /** That the pitch passes through an interval, and does not leap it. */
    SLIDE_LOGIT,
    /** That a note starts. */
    START_LOGIT,
    /** Of the margin in Hz, for half a second of vibrato. */
    LOG_RATE_MARGIN,
    /** The same as a share of the extent. */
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

  private static final Set<Row> ONLY_FOR_JUDGING =
      EnumSet.of(
          Row.CORRECTION_CENTS,
          Row.OWN_SHARE,
          Row.NOTE_VIBRATO_LOGIT,
          Row.PRESENCE_LOGIT,
          Row.START_LOGIT);

  private final Origin origin;
  private final int firstFrame;
  private final Map<Row, double[]> rows = new EnumMap<>(Row.class);
  private Partials partials = Partials.NONE;
  private double[] ownPowers = {1};

  /** The rows must include {@link Row#CENTS}. */
  public MeasuredNote(Origin origin, Map<Row, double[]> rows, Partials partials) {
    this(origin, origin.onsetFrame(), rows);
    this.partials = partials;
  }

  private MeasuredNote(Origin origin, int firstFrame, Map<Row, double[]> rows) {
    this.origin = origin;
    this.firstFrame = firstFrame;
    this.rows.putAll(rows);
  }

  private MeasuredNote derived(
      Origin from, int first, Collection<Row> known, Function<Row, double[]> values) {
    MeasuredNote note = new MeasuredNote(from, first, Map.of());
    known.forEach(row -> note.rows.put(row, values.apply(row)));
    note.ownPowers = ownPowers;
    return note;
  }

  /** One of nobody's whose pitch is not known. */
  public static MeasuredNote unpitched(Span frames) {
    return new MeasuredNote(
        new Origin(-1, frames.from(), 1, Precision.UNCHECKED, null),
        frames.from(),
        Map.of(Row.CENTS, Series.unknown(frames.length())));
  }

  public Origin origin() {
    return origin;
  }

  /** Empty once the note has left its chunk. */
  public Partials partials() {
    return partials;
  }

  /** The mean square that a harmonic, counted from 1 and of any height, has by itself. */
  public double ownPower(int harmonic) {
    int last = Math.min(harmonic, ownPowers.length);
    return ownPowers[last - 1] * last * last / ((double) harmonic * harmonic);
  }

  /** Takes those of its first harmonics. Higher ones are taken to fall with their number. */
  public void setOwnPowers(double[] meanSquares) {
    ownPowers = meanSquares;
  }

  public double medianCents() {
    return Series.median(row(Row.CENTS));
  }

  public boolean hasPitch() {
    return !Double.isNaN(row(Row.CENTS)[0]);
  }

  /** Whether it is a passage of the published templates, which give no cycles and no note. */
  public boolean isTemplateMatch() {
    return !hasPitch() && !has(Row.SEEN_CENTS);
  }

  /** Joins pieces that follow each other without a gap. */
  public static MeasuredNote joined(List<MeasuredNote> pieces) {
    if (pieces.size() == 1) {
      return pieces.get(0);
    }
    return pieces
        .get(0)
        .derived(
            pieces.get(0).origin,
            pieces.get(0).firstFrame,
            pieces.stream().flatMap(piece -> piece.rows.keySet().stream()).distinct().toList(),
            row -> rows(pieces, row));
  }

  /** One row of several pieces, end to end. */
  public static double[] rows(List<MeasuredNote> pieces, Row row) {
    return MathArrays.concatenate(
        pieces.stream().map(piece -> piece.row(row)).toArray(double[][]::new));
  }

  /** Whether its note began earlier, and was cut here. */
  public boolean continuesNote() {
    return origin.onsetFrame() < firstFrame;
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
    return cutTo(frames, origin);
  }

  private MeasuredNote cutTo(Span frames, Origin from) {
    Span kept = span().within(frames);
    Span own = kept.shifted(-firstFrame);
    MeasuredNote piece = derived(from, kept.from(), rows.keySet(), row -> own.of(row(row)));
    piece.partials = partials.cutTo(own);
    return piece;
  }

  /** The same piece as a note of its own. */
  public MeasuredNote noteIn(Span frames) {
    return cutTo(
        frames,
        new Origin(
            origin.part(),
            frames.from(),
            origin.probability(),
            origin.precision(),
            origin.expected()));
  }

  /** The piece that a hypothesis covers, as that note. */
  public MeasuredNote noteOf(NoteHypothesis note) {
    return cutTo(
        note.frames(),
        new Origin(
            note.part(),
            note.frames().from(),
            note.probability(),
            origin.precision(),
            note.expected()));
  }

  /**
   * What is kept of it beyond its chunk. The curves that a user sees are read so much later: at
   * most half a frame either way. Its figures stay as they were measured.
   */
  public MeasuredNote stored(double laterFrames) {
    MeasuredNote note = derived(origin, firstFrame, rows.keySet(), this::row);
    note.rows.keySet().removeAll(ONLY_FOR_JUDGING);
    if (laterFrames != 0) {
      note.rows.put(Row.RESAMPLED_CENTS, resampled(Row.CENTS, laterFrames));
      note.rows.put(Row.RESAMPLED_LEVEL_DB, resampled(Row.LEVEL_DB, laterFrames));
      note.rows.computeIfPresent(Row.MODULATION_CENTS, (row, old) -> resampled(row, laterFrames));
    }
    return note;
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

  /** The pieces of these notes that lie within some frames of the recording. */
  public static List<MeasuredNote> within(List<MeasuredNote> notes, Span frames) {
    return notes.stream()
        .filter(note -> note.span().overlap(frames) > 0)
        .map(note -> note.cutTo(frames))
        .toList();
  }

  /** The pieces of these notes whose frames, counted in the recording, pass a test. */
  public static List<MeasuredNote> where(List<MeasuredNote> notes, IntPredicate passes) {
    List<MeasuredNote> pieces = new ArrayList<>();
    for (MeasuredNote note : notes) {
      for (Span run : Span.where(note.frames(), i -> passes.test(note.firstFrame + i))) {
        pieces.add(run.length() == note.frames() ? note : note.cutTo(run.shifted(note.firstFrame)));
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

  /** Its passages, with frames counted from the start of the note. */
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

  /** Takes a passage back. */
  public void unmark(Span passage) {
    EnumSet.range(Row.CONFIDENCE, Row.UNSCALED).stream()
        .filter(this::has)
        .forEach(row -> fill(row, passage, Double.NaN));
  }

  /** Enters a passage, whose frames are counted from the start of the note. */
  public void mark(Passage passage, Reliability reliability, Envelopes envelopes) {
    Span span = passage.span();
    put(span, reliability);
    fill(Row.OPENS, span, 0);
    row(Row.OPENS)[span.from()] = 1;
    put(Row.PERIOD_FRAMES, span, passage.periodFrames());
    put(Row.MODULATION_CENTS, span, envelopes.modulationCents());
    put(Row.RATE_HZ, span, envelopes.rateHz());
    put(Row.EXTENT_CENTS, span, envelopes.extentCents());
  }

  public void put(Span passage, Reliability reliability) {
    fill(Row.CONFIDENCE, passage, reliability.confidence());
    fill(Row.RATE_MARGIN_HZ, passage, reliability.rateMarginHz());
    fill(Row.EXTENT_MARGIN_SHARE, passage, reliability.extentMarginShare());
    fill(Row.PASSAGE_FRAMES, passage, passage.length());
  }

  public void put(Row row, Span span, double[] values) {
    System.arraycopy(values, 0, writable(row), span.from(), span.length());
  }

  public void fill(Row row, Span span, double value) {
    Arrays.fill(writable(row), span.from(), span.to(), value);
  }

  private double[] writable(Row row) {
    return rows.computeIfAbsent(row, this::row);
  }

  /** Replaces a whole row. */
  public void set(Row row, double[] values) {
    rows.put(row, values);
  }
}
