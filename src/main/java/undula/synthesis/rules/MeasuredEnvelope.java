package undula.synthesis.rules;

import java.util.Arrays;
import undula.music.Curve;
import undula.music.Figure;
import undula.music.Note;
import undula.music.Part;
import undula.music.Trace;
import undula.signal.Series;

/**
 * The curves of one note of an analysis. Each row has a value for every 10 ms; 0 extent is none.
 */
@SuppressWarnings("ArrayRecordComponent")
record MeasuredEnvelope(double[] ratesHz, double[] extentsCents, double[] levelsDb)
    implements Envelope {
  static MeasuredEnvelope of(Part part, Note note, double forteDb) {
    double usualHz = note.figures().get(Figure.RATE_HZ).orElse(Style.RATE.defaultValue());
    double meanDb = note.figures().get(Figure.LEVEL_DB).orElse(forteDb);
    // The level's swing with the vibrato comes from the instrument, and must not be played twice.
    double[] levels = Series.smooth(row(part, note, Trace.LEVEL_DB, meanDb), 6);
    return new MeasuredEnvelope(
        row(part, note, Trace.RATE_HZ, usualHz),
        row(part, note, Trace.EXTENT_CENTS, 0),
        Arrays.stream(levels).map(db -> db - forteDb).toArray());
  }

  private static double[] row(Part part, Note note, Trace trace, double whereUnknown) {
    int frames = Math.max(1, Curve.frame(note.time().durationS()));
    return Arrays.stream(part.curve(note, trace).slice(Curve.frame(note.time().startS()), frames))
        .map(value -> Double.isNaN(value) ? whereUnknown : value)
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
