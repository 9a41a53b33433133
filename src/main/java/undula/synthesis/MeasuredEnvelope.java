package undula.synthesis;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import undula.dsp.Series;
import undula.music.Curve;
import undula.music.Figure;
import undula.music.Note;
import undula.music.Part;
import undula.music.Pitch;
import undula.music.Trace;

/**
 * The curves of one note of an analysis. Each row has a value for every 10 ms; 0 extent is none.
 */
@SuppressWarnings("ArrayRecordComponent")
public record MeasuredEnvelope(double[] ratesHz, double[] extentsCents, double[] levelsDb)
    implements Envelope {
  private static final double SAME_NOTE_CENTS = 70;

  static MeasuredEnvelope of(Part part, Note note, double forteDb) {
    Function<Trace, double[]> row =
        trace ->
            part.curve(trace)
                .slice(
                    Curve.frame(note.time().startS()),
                    Math.max(1, Curve.frame(note.time().durationS())));
    // The curves show only the highest note of a double stop, so a lower one has just its figures.
    double[] hz = row.apply(Trace.F0_HZ);
    IntPredicate own =
        i ->
            Math.abs(Pitch.cents(hz[i]) - Reading.cents(note))
                < SAME_NOTE_CENTS + 1.5 * note.figures().get(Figure.EXTENT_CENTS).orElse(0);
    double[] extents =
        filled(
            row.apply(Trace.EXTENT_CENTS),
            own,
            0,
            note.figures().get(Figure.EXTENT_CENTS).orElse(0));
    double usualHz = note.figures().get(Figure.RATE_HZ).orElse(Style.RATE.defaultValue());
    double meanDb = note.figures().get(Figure.LEVEL_DB).orElse(forteDb);
    // The level's swing with the vibrato comes from the instrument, and must not be played twice.
    double[] levels = Series.smooth(filled(row.apply(Trace.LEVEL_DB), own, meanDb, meanDb), 6);
    return new MeasuredEnvelope(
        filled(row.apply(Trace.RATE_HZ), own, usualHz, usualHz),
        extents,
        Arrays.stream(levels).map(db -> db - forteDb).toArray());
  }

  private static double[] filled(double[] values, IntPredicate own, double unknown, double hidden) {
    return IntStream.range(0, values.length)
        .mapToDouble(i -> !own.test(i) ? hidden : Double.isNaN(values[i]) ? unknown : values[i])
        .toArray();
  }

  @Override
  public double rateHz(double timeS) {
    return Series.at(ratesHz, timeS * Curve.FRAMES_PER_S);
  }

  @Override
  public double extentCents(double timeS) {
    return Series.at(extentsCents, timeS * Curve.FRAMES_PER_S);
  }

  @Override
  public double levelDb(double timeS) {
    return Series.at(levelsDb, timeS * Curve.FRAMES_PER_S);
  }
}
