package undula.vibrato;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.commons.math3.util.MathArrays;
import undula.dsp.Series;
import undula.dsp.Span;
import undula.music.Pitch;
import undula.music.Trace;

/** A stretch of one part that has a pitch throughout, with all that is known of each frame. */
public final class Line {
  /** What a line holds for each frame. */
  public enum Row {
    CENTS,
    LEVEL_DB,
    /** The standard deviation of the window that the level was measured in. */
    LEVEL_BLUR_S,
    /** From 0 to 1: how much the pitch looks like vibrato. */
    SUPPORT,
    /** This and the following are NaN outside passages. */
    CONFIDENCE,
    /** 1 at the first frame of a passage, else 0. */
    OPENS,
    PERIOD_FRAMES,
    MODULATION_CENTS,
    RATE_HZ,
    EXTENT_CENTS
  }

  private final int firstFrame;
  private final Map<Row, double[]> rows = new EnumMap<>(Row.class);

  private Line(int firstFrame, Function<Row, double[]> values) {
    this.firstFrame = firstFrame;
    for (Row row : Row.values()) {
      rows.put(row, values.apply(row));
    }
  }

  /** A line in which no vibrato has been marked yet. */
  public static Line plain(int firstFrame, double[] cents, double[] levelsDb, double levelBlurS) {
    double[] blursS = new double[cents.length];
    Arrays.fill(blursS, levelBlurS);
    return new Line(
        firstFrame,
        row ->
            switch (row) {
              case CENTS -> cents;
              case LEVEL_DB -> levelsDb;
              case LEVEL_BLUR_S -> blursS;
              case SUPPORT -> new double[cents.length];
              default -> Series.unknown(cents.length);
            });
  }

  /** A passage whose pitch is not known, with its rate, extent and confidence at each frame. */
  public static Line unpitched(
      int firstFrame,
      double[] levelsDb,
      double[] rateHz,
      double[] extentCents,
      double[] confidence) {
    return new Line(
        firstFrame,
        row ->
            switch (row) {
              case LEVEL_DB -> levelsDb;
              case RATE_HZ -> rateHz;
              case EXTENT_CENTS -> extentCents;
              case CONFIDENCE -> confidence;
              default -> Series.unknown(rateHz.length);
            });
  }

  public boolean hasPitch() {
    return !Double.isNaN(row(Row.CENTS)[0]);
  }

  /** Joins lines that follow each other without a gap. */
  public static Line joined(List<Line> pieces) {
    if (pieces.size() == 1) {
      return pieces.get(0);
    }
    return new Line(
        pieces.get(0).firstFrame,
        row ->
            MathArrays.concatenate(
                pieces.stream().map(piece -> piece.row(row)).toArray(double[][]::new)));
  }

  /** Its frames, counted in the whole recording. */
  public Span span() {
    return new Span(firstFrame, firstFrame + frames());
  }

  public int frames() {
    return row(Row.CENTS).length;
  }

  public double[] row(Row row) {
    return Objects.requireNonNull(rows.get(row));
  }

  /** The values that a user sees. */
  public double[] trace(Trace trace) {
    return switch (trace) {
      case F0_HZ -> Arrays.stream(row(Row.CENTS)).map(Pitch::hz).toArray();
      case RATE_HZ -> row(Row.RATE_HZ);
      case EXTENT_CENTS -> row(Row.EXTENT_CENTS);
      case LEVEL_DB -> row(Row.LEVEL_DB);
      case MODULATION_CENTS -> row(Row.MODULATION_CENTS);
      case HAND_PX -> Series.unknown(frames());
    };
  }

  /** The piece that lies within these frames of the recording, which it must overlap. */
  public Line cutTo(Span frames) {
    Span kept = span().within(frames);
    return new Line(kept.from(), row -> kept.shifted(-firstFrame).of(row(row)));
  }

  /** The pieces of these lines that lie within some frames of the recording. */
  public static List<Line> within(List<Line> lines, Span frames) {
    return lines.stream()
        .filter(line -> line.span().overlap(frames) > 0)
        .map(line -> line.cutTo(frames))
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

  /** Enters a passage, whose frames are counted from the start of the line. */
  public void mark(Passage passage, boolean publishedFilters) {
    Span span = passage.span();
    double[] cents = span.of(row(Row.CENTS));
    Envelopes envelopes =
        publishedFilters
            ? Envelopes.published(cents, passage.periodFrames())
            : Envelopes.adaptive(cents, passage.periodFrames());
    Arrays.fill(row(Row.CONFIDENCE), span.from(), span.to(), passage.confidence());
    Arrays.fill(row(Row.OPENS), span.from(), span.to(), 0);
    row(Row.OPENS)[span.from()] = 1;
    put(Row.PERIOD_FRAMES, span, passage.periodFrames());
    put(Row.MODULATION_CENTS, span, envelopes.modulationCents());
    put(Row.RATE_HZ, span, envelopes.rateHz());
    put(Row.EXTENT_CENTS, span, envelopes.extentCents());
  }

  private void put(Row row, Span span, double[] values) {
    System.arraycopy(values, 0, row(row), span.from(), span.length());
  }
}
