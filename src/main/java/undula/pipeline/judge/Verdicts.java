package undula.pipeline.judge;

import java.util.Arrays;
import java.util.List;
import undula.music.Curve;
import undula.music.Figure;
import undula.music.Figures;
import undula.music.Interval;
import undula.music.Reason;
import undula.pipeline.measure.MeasuredPassage;
import undula.pipeline.measure.RateAndExtent;
import undula.pipeline.model.Limits;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.model.MeasuredNote.Row;
import undula.pipeline.model.Reliability;
import undula.signal.Series;
import undula.signal.Span;

/**
 * A note's verdict, from what {@link NoteJudge} has marked in it: yes, no, or why there is none.
 */
public record Verdicts(Limits limits) {
  /** The figures of a note without a verdict. */
  public static final Figures NONE = Figures.NONE.with(Figure.CONFIDENCE, 0);

  /** The passages that are vibrato by the user's limits, now that they are measured exactly. */
  public List<MeasuredPassage> passages(List<MeasuredNote> pieces) {
    return pieces.stream()
        .flatMap(piece -> MeasuredPassage.in(piece).stream())
        .filter(passage -> limits.allow(RateAndExtent.of(List.of(passage))))
        .toList();
  }

  /** A yes, for a note that has such passages. */
  public Figures yes(Interval time, List<MeasuredPassage> passages) {
    double vibratoS =
        Curve.timeS(passages.stream().mapToInt(passage -> passage.span().length()).sum());
    double delayS = Curve.timeS(passages.get(0).span().from()) - time.startS();
    return limits
        .clamp(RateAndExtent.of(passages))
        .with(Figure.VIBRATO_SHARE, Math.min(1, vibratoS / time.durationS()))
        .with(Figure.DELAY_S, Math.max(0, delayS));
  }

  /** For a note that has none: a no, or the reason why it cannot be told. */
  public Figures withoutVibrato(Interval time, List<MeasuredNote> pieces) {
    int leastFrames = limits.twoCyclesFrames();
    double[] probabilities = MeasuredNote.rows(pieces, Row.STRAIGHT);
    if (known(probabilities) >= Math.max(leastFrames, probabilities.length / 2)) {
      double probability = Series.mean(probabilities);
      return probability >= Reliability.LEAST_PROBABILITY
          ? Figures.NONE.with(Figure.VIBRATO_SHARE, 0).with(Figure.CONFIDENCE, probability)
          : NONE.withReason(Reason.UNCLEAR);
    }
    long heardFrames = known(MeasuredNote.rows(pieces, Row.CENTS));
    if (heardFrames > 0 && Span.during(time).length() < leastFrames) {
      return NONE.withReason(Reason.SHORT);
    }
    return NONE.withReason(heardFrames < leastFrames ? Reason.UNHEARD : Reason.UNSTEADY);
  }

  private static long known(double[] values) {
    return Arrays.stream(values).filter(value -> !Double.isNaN(value)).count();
  }
}
