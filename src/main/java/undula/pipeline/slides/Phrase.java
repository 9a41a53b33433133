package undula.pipeline.slides;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import undula.music.Pitch;
import undula.music.Trace;
import undula.pipeline.model.Lines;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.model.Passage;
import undula.signal.Series;
import undula.signal.Span;

/** Lines that follow each other so closely that a slide may join them. Their gaps are NaN. */
final class Phrase {
  // A tracker loses a fast or soft slide for this long.
  private static final int MOST_GAP_FRAMES = 8;
  // A vibrato keeps its rate through a slide, where no passage is marked.
  private static final int PERIOD_REACH_FRAMES = 60;

  /** Counted in the recording. */
  final Span frames;

  final double[] cents;
  final double[] levelsDb;

  /** That of the nearest vibrato, or else the usual one. */
  final double[] periodFrames;

  private final List<MeasuredNote> lines;

  private Phrase(List<MeasuredNote> lines) {
    this.lines = lines;
    frames = new Span(lines.get(0).span().from(), lines.get(lines.size() - 1).span().to());
    cents = gathered(line -> Arrays.stream(line.trace(Trace.F0_HZ)).map(Pitch::cents).toArray());
    levelsDb = gathered(line -> line.trace(Trace.LEVEL_DB));
    periodFrames = Series.constant(cents.length, Passage.USUAL_PERIOD_FRAMES);
    double[] marked = row(MeasuredNote.Row.PERIOD_FRAMES);
    int done = 0;
    for (Span passage : Span.where(marked.length, i -> !Double.isNaN(marked[i]))) {
      Span near = passage.widened(PERIOD_REACH_FRAMES).within(new Span(done, marked.length));
      Arrays.fill(periodFrames, near.from(), passage.from(), marked[passage.from()]);
      System.arraycopy(marked, passage.from(), periodFrames, passage.from(), passage.length());
      Arrays.fill(periodFrames, passage.to(), near.to(), marked[passage.to() - 1]);
      done = passage.to();
    }
  }

  static List<Phrase> of(List<MeasuredNote> notes) {
    return Lines.of(notes.stream().filter(MeasuredNote::hasPitch).toList(), MeasuredNote::span)
        .stream()
        .flatMap(line -> Lines.phrases(line, MeasuredNote::span, MOST_GAP_FRAMES).stream())
        .map(Phrase::new)
        .toList();
  }

  double[] row(MeasuredNote.Row row) {
    return gathered(line -> line.row(row));
  }

  private double[] gathered(Function<MeasuredNote, double[]> ofLine) {
    double[] values = Series.unknown(frames.length());
    for (MeasuredNote line : lines) {
      System.arraycopy(
          ofLine.apply(line), 0, values, line.span().from() - frames.from(), line.frames());
    }
    return values;
  }
}
