package undula.ensemble;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import undula.pipeline.model.F0Contour;
import undula.signal.Levels;
import undula.signal.Series;

/** What tells one player's notes from another's. */
final class Timbre {
  private static final int HARMONICS = 10;
  private static final double RANGE_DB = 45;
  // Each of these differences counts as much as one of the others.
  private static final double HARMONIC_DB = 10;
  private static final double PITCH_CENTS = 150;
  private static final double EXTENT_CENTS = 8;

  private static final int CYCLE_REACH_FRAMES = 9;

  private Timbre() {}

  /** The harmonic structure: each harmonic's level below the strongest. */
  static double[] published(EnsembleNote note) {
    double[] db =
        IntStream.rangeClosed(1, HARMONICS).mapToDouble(h -> Levels.db(note.power(h))).toArray();
    double top = Series.max(db, 0, db.length);
    return Arrays.stream(db).map(level -> Math.max(-RANGE_DB, level - top) / HARMONIC_DB).toArray();
  }

  /** The same, with the note's register and the vibrato that its harmonics have in common. */
  static double[] of(EnsembleNote note) {
    double[] swing = Series.lessMovingMean(note.cents(), CYCLE_REACH_FRAMES);
    double extentCents =
        Math.min(
            2 * EXTENT_CENTS,
            Math.sqrt(2)
                * Series.spread(
                    MathArrays.ebeMultiply(
                        swing, Series.logistic(note.contour().head(F0Contour.Head.VIBRATO)))));
    return MathArrays.concatenate(
        published(note),
        new double[] {note.centreCents() / PITCH_CENTS, extentCents / EXTENT_CENTS});
  }
}
