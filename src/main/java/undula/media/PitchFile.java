package undula.media;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.TreeMap;
import undula.dsp.Series;
import undula.music.Curve;
import undula.music.Pitch;

/** Reads a user's pitch track or guide line: a time and a frequency in each row. */
public final class PitchFile {
  static final double LOWEST_HZ = 8;
  static final double HIGHEST_HZ = 20_000;
  // Four points a cycle at the fastest usual rate. Fewer would give a false rate and extent.
  private static final double LONGEST_STEP_S = 0.025;
  // Tony and Sonic Visualiser leave out the rows of a rest.
  private static final double GAP_STEPS = 2.5;
  private static final double LEAP_CENTS = 250;

  private final double[] timesS;
  private final double[] cents;

  private PitchFile(Path file) throws BadFile {
    NumberTable table = NumberTable.read(file);
    int timeColumn = Math.max(0, table.column("time", "times", "seconds", "t"));
    int named = table.column("f0", "pitch", "frequency", "freq", "hz", "value");
    int hzColumn = named >= 0 ? named : timeColumn + 1;
    if (table.column("midi", "cents", "semitones") == hzColumn) {
      throw new BadFile(file, "the pitch must be in Hz");
    }
    TreeMap<Double, Double> points = new TreeMap<>();
    for (NumberTable.Row row : table.rows()) {
      double hz = table.optional(row, hzColumn);
      if (hz > 0 && (hz < LOWEST_HZ || hz > HIGHEST_HZ)) {
        throw table.fault(row, hz + " is no pitch in Hz");
      }
      // Trackers write 0 or a negative guess where nothing sounds.
      Double pitch = hz > 0 ? Pitch.cents(hz) : Double.NaN;
      Double earlier = points.put(table.timeS(row, timeColumn), pitch);
      if (earlier != null && !earlier.equals(pitch)) {
        throw table.fault(
            row, "a second pitch for one time; the table must hold one line of pitch");
      }
    }
    timesS = points.keySet().stream().mapToDouble(Double::doubleValue).toArray();
    cents = points.values().stream().mapToDouble(Double::doubleValue).toArray();
    if (timesS.length < 2 || Double.isNaN(Series.mean(cents))) {
      throw new BadFile(file, "it has fewer than two points with a pitch");
    }
  }

  /** A measured track, in Hz, read between its points on cubics so that no extent is lost. */
  public static Curve track(Path file) throws BadFile {
    PitchFile points = new PitchFile(file);
    double[] steps = new double[points.timesS.length - 1];
    Arrays.setAll(steps, i -> points.timesS[i + 1] - points.timesS[i]);
    double stepS = Series.median(steps);
    if (stepS > LONGEST_STEP_S + 1e-6) {
      throw new BadFile(
          file,
          "its points are %s ms apart, and vibrato needs 25 ms or less; a rough line is a guide"
              .formatted(Math.round(1000 * stepS)));
    }
    double gapS = Math.max(GAP_STEPS * stepS, 0.015);
    return points.curve((i, timeS) -> points.onCubic(i, timeS, gapS));
  }

  /** A rough line, in Hz: straight between its points, and broken only by a point at 0 Hz. */
  public static Curve guide(Path file) throws BadFile {
    PitchFile points = new PitchFile(file);
    return points.curve((i, timeS) -> points.through(i, i + 1, timeS));
  }

  private interface Between {
    double cents(int pointBefore, double timeS);
  }

  private Curve curve(Between between) {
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
    return new Curve(hz);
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
