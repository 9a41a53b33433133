package undula.pipeline.model;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.math3.util.MathArrays;
import undula.music.Pitch;
import undula.pipeline.measure.NoteSplitter;
import undula.signal.Levels;
import undula.signal.Span;

/**
 * One note as the refiner has measured it. Every row has a value for each of its frames.
 *
 * @param correctionCents what takes its coarse pitch to the one that it would have dry and alone
 * @param powers for each harmonic, the mean square of all the sound in its filter
 * @param coherence for each harmonic, from 0 for noise to 1 for a tone that keeps to it
 */
@SuppressWarnings("ArrayRecordComponent")
public record F0Contour(
    NoteHypothesis hypothesis,
    double[] correctionCents,
    double[][] powers,
    double[][] coherence,
    Map<Head, double[]> heads) {
  /** The standard deviation in time of the window in which the powers are measured. */
  public static final double POWER_BLUR_S = 0.010;

  // Below this, making up for the filter would raise mostly noise.
  private static final double LEAST_GAIN = 0.7;

  /** What else the refiner says of each frame. All but the margins are logits. */
  public enum Head {
    VIBRATO,
    /** That the frame's note has vibrato anywhere. */
    NOTE_VIBRATO,
    /** That a player has this pitch. */
    PRESENCE,
    /** That the pitch passes through an interval, and does not leap it. */
    SLIDE,
    /** That a note starts. */
    START,
    /** The logarithm of the margin in Hz, for half a second of vibrato. */
    RATE_MARGIN,
    /** The same as a share of the extent. */
    EXTENT_MARGIN
  }

  /** Counted in the recording. */
  public Span frames() {
    return hypothesis.frames();
  }

  /** Its exact pitch. */
  public double[] cents() {
    return hypothesis.alone()
        ? hypothesis.coarseCents()
        : MathArrays.ebeAdd(hypothesis.coarseCents(), correctionCents);
  }

  /** The notes that it falls into, if it is a whole line. */
  public List<F0Contour> notes(double[] levelsDb) {
    return NoteSplitter.notesOfLine(cents(), levelsDb, head(Head.START), head(Head.VIBRATO))
        .stream()
        .map(note -> cutTo(note.shifted(frames().from())))
        .toList();
  }

  public double[] head(Head head) {
    return Objects.requireNonNull(heads.get(head));
  }

  /**
   * The level of its harmonics together. One that lay beside the coarse pitch has lost some in its
   * filter.
   */
  public double[] levelsDb() {
    double[] levelsDb = new double[correctionCents.length];
    for (int i = 0; i < levelsDb.length; i++) {
      double offHz =
          Pitch.hz(hypothesis.coarseCents()[i]) * correctionCents[i] / Pitch.CENTS_PER_NEPER;
      double power = 0;
      for (int h = 0; h < powers.length; h++) {
        power +=
            powers[h][i]
                / Math.pow(Math.max(LEAST_GAIN, Levels.gainAt((h + 1) * offHz, POWER_BLUR_S)), 2);
      }
      levelsDb[i] = Levels.db(power);
    }
    return levelsDb;
  }

  /** Its part within some frames of the recording. */
  public F0Contour cutTo(Span some) {
    Span own = some.shifted(-frames().from());
    Map<Head, double[]> cut = new EnumMap<>(Head.class);
    heads.forEach((head, values) -> cut.put(head, own.of(values)));
    return new F0Contour(
        new NoteHypothesis(
            some, own.of(hypothesis.coarseCents()), hypothesis.probability(), hypothesis.alone()),
        own.of(correctionCents),
        Arrays.stream(powers).map(own::of).toArray(double[][]::new),
        Arrays.stream(coherence).map(own::of).toArray(double[][]::new),
        cut);
  }
}
