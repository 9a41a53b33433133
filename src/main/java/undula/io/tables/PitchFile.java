package undula.io.tables;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.NavigableMap;
import undula.io.files.BadFile;
import undula.io.files.TextFile;
import undula.music.Curve;
import undula.music.Pitch;
import undula.signal.Series;

/** Reads a user's pitch track or guide line: a time and a frequency in each row. */
public final class PitchFile {
  // Four points a cycle at the fastest usual rate. Fewer would give a false rate and extent.
  static final double LONGEST_STEP_S = 0.025 + 1e-6;
  // Tony and Sonic Visualiser leave out the rows of a rest.
  private static final double GAP_STEPS = 2.5;
  private static final double LEAP_CENTS = 250;

  private final double[] timesS;
  private final double[] cents;

  private final TableReading<NavigableMap<Double, Double>> reading;

  private PitchFile(Path file, RecordingClock clock, boolean dense) throws BadFile {
    reading = PitchTable.read(table(file), clock, dense);
    NavigableMap<Double, Double> points = reading.content();
    timesS = points.keySet().stream().mapToDouble(Double::doubleValue).toArray();
    cents = points.values().stream().mapToDouble(Double::doubleValue).toArray();
    if (timesS.length < 2 || Double.isNaN(Series.mean(cents))) {
      throw new BadFile(file, "it has fewer than two points with a pitch");
    }
  }

  private static NumberTable table(Path file) throws BadFile {
    if (Spreadsheet.isOne(file)) {
      return NumberTable.read(file);
    }
    String text = TextFile.read(file);
    return PitchTierFile.isPraats(text)
        ? PitchTierFile.table(file, text)
        : NumberTable.of(file, text);
  }

  /** A measured track, in Hz, read between its points on cubics so that no extent is lost. */
  public static TableReading<Curve> track(Path file, RecordingClock clock) throws BadFile {
    PitchFile points = new PitchFile(file, clock, true);
    double[] steps = new double[points.timesS.length - 1];
    Arrays.setAll(steps, i -> points.timesS[i + 1] - points.timesS[i]);
    double stepS = Series.median(steps);
    if (stepS > LONGEST_STEP_S) {
      throw new BadFile(
          file,
          "its points are %s ms apart, and vibrato needs 25 ms or less; a rough line is a guide"
              .formatted(Math.round(1000 * stepS)));
    }
    double gapS = Math.max(GAP_STEPS * stepS, 0.015);
    return points.curve((i, timeS) -> points.onCubic(i, timeS, gapS));
  }

  /** A rough line, in Hz: straight between its points, and broken only by a point at 0 Hz. */
  public static TableReading<Curve> guide(Path file, RecordingClock clock) throws BadFile {
    PitchFile points = new PitchFile(file, clock, false);
    return points.curve((i, timeS) -> points.through(i, i + 1, timeS));
  }

  private interface Between {
    double cents(int pointBefore, double timeS);
  }

  private TableReading<Curve> curve(Between between) {
    int last = timesS.length - 1;
    double[] hz = Series.unknown((int) (timesS[last] * Curve.FRAMES_PER_S + 1e-6) + 1);
    for (int frame = 0, i = 0; frame < hz.length; frame++) {
      double timeS = Curve.timeS(frame);
      while (i < last && timesS[i + 1] <= timeS + 1e-7) {
        i++;
      }
      if (Math.abs(timesS[i] - timeS) <= 1e-7) {
        hz[frame] = Pitch.hz(cents[i]);
      } else if (timesS[i] < timeS && i < last) {
        hz[frame] = Pitch.hz(between.cents(i, timeS));
      }
    }
    return new TableReading<>(new Curve(hz), reading.columns(), reading.warnings());
  }

  private double onCubic(int i, double timeS, double gapS) {
    if (!joined(i, gapS)) {
      boolean gap = timesS[i + 1] - timesS[i] > gapS;
      return gap ? Double.NaN : cents[timeS - timesS[i] < timesS[i + 1] - timeS ? i : i + 1];
    }
    return joined(i - 1, gapS) && joined(i + 1, gapS)
        ? through(i - 1, i + 2, timeS)
        : through(i, i + 1, timeS);
  }

  private boolean joined(int i, double gapS) {
    return i >= 0
        && i + 1 < timesS.length
        && timesS[i + 1] - timesS[i] <= gapS
        && Math.abs(cents[i + 1] - cents[i]) < LEAP_CENTS;
  }

  /** Lagrange's polynomial through these points. */
  private double through(int first, int last, double timeS) {
    double sum = 0;
    for (int i = first; i <= last; i++) {
      double weight = 1;
      for (int j = first; j <= last; j++) {
        weight *= i == j ? 1 : (timeS - timesS[j]) / (timesS[i] - timesS[j]);
      }
      sum += weight * cents[i];
    }
    return sum;
  }
}
