package undula.pipeline;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import undula.analysis.Analyser;
import undula.music.Curve;
import undula.music.Settings;
import undula.pipeline.judge.NoteJudge;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.model.MeasuredNote.Row;
import undula.pipeline.model.Partials;
import undula.pipeline.model.Precision;
import undula.signal.Series;
import undula.signal.Span;

/** Notes as the refiner would give them, made without sound. */
public final class Notes {
  public static final Settings SETTINGS = new Analyser().settings();

  private Notes() {}

  public static DoubleUnaryOperator vibrato(double centreCents, double rateHz, double extentCents) {
    return t -> centreCents + extentCents * Math.sin(2 * Math.PI * rateHz * t);
  }

  /** The logit is the refiner's for vibrato, in each frame and in the note. */
  public static MeasuredNote of(
      int part, Span frames, DoubleUnaryOperator cents, double vibratoLogit) {
    int count = frames.length();
    return new MeasuredNote(
        new MeasuredNote.Origin(part, frames.from(), 1, Precision.COARSE, null),
        Map.of(
            Row.CENTS,
                IntStream.range(frames.from(), frames.to())
                    .mapToDouble(i -> cents.applyAsDouble(Curve.timeS(i)))
                    .toArray(),
            Row.LEVEL_DB, Series.constant(count, -20),
            Row.LEVEL_BLUR_S, Series.constant(count, Partials.BLUR_S),
            Row.OWN_SHARE, Series.constant(count, 0.5),
            Row.VIBRATO_LOGIT, Series.constant(count, vibratoLogit),
            Row.NOTE_VIBRATO_LOGIT, Series.constant(count, vibratoLogit),
            Row.LOG_RATE_MARGIN, Series.constant(count, Math.log(0.4)),
            Row.LOG_EXTENT_MARGIN, Series.constant(count, Math.log(0.2))),
        Partials.NONE);
  }

  public static List<MeasuredNote> judged(MeasuredNote... notes) {
    return new NoteJudge(SETTINGS).judge(List.of(notes), List.of());
  }
}
