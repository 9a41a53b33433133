package undula.synthesis.violin;

import java.util.Arrays;
import java.util.Comparator;
import org.apache.commons.math3.util.MathArrays;
import undula.music.Curve;
import undula.music.Note;
import undula.music.Part;
import undula.music.Pitch;
import undula.music.Trace;
import undula.signal.Series;
import undula.signal.Sinc;
import undula.signal.Span;
import undula.signal.UnusableInput;

/**
 * The steady part of a recorded tone, made even in pitch and level, whose end fades into its start.
 *
 * @param samples a whole number of periods, with a mean square of 1
 */
@SuppressWarnings("ArrayRecordComponent")
public record Loop(double hz, float[] samples) {
  private static final double LEAST_S = 0.5;
  private static final double LONGEST_S = 2;
  private static final double FADE_S = 0.1;
  private static final double STEADY_DB = 10;
  private static final int EDGE_FRAMES = 10;

  /**
   * Takes a recording at the instruments' rate, and its analysis as a solo.
   *
   * @throws IllegalArgumentException if it holds no steady tone
   */
  public static Loop of(float[] sound, Part solo) {
    Note note =
        solo.notes().stream()
            .max(Comparator.comparingDouble(each -> each.time().durationS()))
            .orElseThrow(Loop::unsteady);
    int first = Curve.frame(note.time().startS());
    double[] hz = solo.curve(Trace.F0_HZ).slice(first, Curve.frame(note.time().durationS()));
    double[] db = solo.curve(Trace.LEVEL_DB).slice(first, hz.length);
    double centreHz = Series.median(hz);
    double leastDb = Series.max(db, 0, db.length) - STEADY_DB;
    Span steady =
        Span.where(
                hz.length,
                i -> db[i] > leastDb && Math.abs(Pitch.cents(hz[i]) - Pitch.cents(centreHz)) < 60)
            .stream()
            .max(Comparator.comparingInt(Span::length))
            .filter(run -> Curve.timeS(run.length()) >= LEAST_S)
            .orElseThrow(Loop::unsteady);
    double[] smoothDb = Series.smooth(steady.of(db), 4);
    double[] steadyHz = steady.of(hz);
    double samplesPerFrame = (double) Instrument.RATE_HZ / Curve.FRAMES_PER_S;
    double lengthS = 0.95 * Math.min(LONGEST_S, Curve.timeS(steady.length() - 2 * EDGE_FRAMES));
    double[] even = new double[(int) (lengthS * Instrument.RATE_HZ)];
    Sinc reader = reader(1);
    double frame = EDGE_FRAMES;
    for (int i = 0; i < even.length; i++) {
      even[i] =
          reader.at(sound, (first + steady.from() + frame) * samplesPerFrame)
              * Math.pow(10, -Series.at(smoothDb, frame) / 20);
      frame += centreHz / Series.at(steadyHz, frame) / samplesPerFrame;
    }
    return new Loop(centreHz, looped(even, Instrument.RATE_HZ / centreHz));
  }

  private static IllegalArgumentException unsteady() {
    return new UnusableInput("it holds no steady tone of " + LEAST_S + " s");
  }

  /** The loop ends where the wave is most like its start, so that the fade cancels nothing. */
  private static float[] looped(double[] x, double period) {
    int fade = (int) (FADE_S * Instrument.RATE_HZ);
    double[] likeness = new double[(int) Math.min(x.length / 4.0, 4 * period)];
    Arrays.setAll(likeness, back -> Series.correlation(x, 0, x, x.length - fade - back, fade));
    double[] loop = Arrays.copyOf(x, x.length - fade - Series.highest(likeness));
    for (int i = 0; i < fade; i++) {
      double share = 0.5 - 0.5 * Math.cos(Math.PI * i / fade);
      loop[i] = share * x[i] + (1 - share) * x[loop.length + i];
    }
    return Series.toFloats(
        MathArrays.scale(Math.sqrt(loop.length) / MathArrays.safeNorm(loop), loop));
  }

  /** Leaves out what would fold over, given the fastest that a loop is read, in samples for one. */
  static Sinc reader(double speed) {
    double slowing = Math.max(1, speed);
    return new Sinc((int) (12 * slowing), 0.39 / slowing);
  }
}
