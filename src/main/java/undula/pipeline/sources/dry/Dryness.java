package undula.pipeline.sources.dry;

import java.util.Arrays;
import undula.published.gleiser.Correlogram;
import undula.signal.Butterworth;
import undula.signal.Levels;
import undula.signal.Series;
import undula.signal.Sound;
import undula.signal.Span;

/**
 * Tells a dry solo, which the correlogram follows exactly and fast, from all that needs the
 * network.
 */
public final class Dryness {
  private static final int PROBE_STEP_FRAMES = 16;
  private static final int SHORTEST_LAG = 3;
  private static final double LEAST_PERIODICITY = 0.95;
  // Of the power. Breath and bow take up to the rest; a hall's echo or an accompanist takes more.
  private static final double LEAST_HARMONIC_SHARE = 0.915;
  private static final int MOST_CHORD_FRAMES = 20;
  // An offset is no accompaniment. A higher corner would take power from low notes.
  private static final double SUBSONIC_HZ = 12;

  private final Sound sound;
  private final double[] power;

  public Dryness(Sound sound) {
    float[] x = sound.highPassed(SUBSONIC_HZ).samples();
    double[] samples = new double[x.length];
    // The offset keeps digital silence from decaying into slow denormal numbers.
    Arrays.setAll(samples, i -> x[i] + 1e-30);
    // The demodulator measures no higher harmonics.
    Butterworth lowPass = Butterworth.lowPass(Demodulator.HIGHEST_HZ / Sound.RATE_HZ);
    this.sound = new Sound(Series.toFloats(lowPass.bothWays(samples)), sound.firstFrame());
    power =
        Arrays.stream(Levels.of(this.sound)).map(db -> Math.exp(db * Math.log(10) / 10)).toArray();
  }

  /** A quick test on a few frames: whether the loud ones repeat well enough to be worth tracing. */
  public boolean isPossible() {
    Correlogram correlogram = new Correlogram(sound, 2);
    double periodic = 0;
    double total = 0;
    for (int frame = 0; frame < power.length; frame += PROBE_STEP_FRAMES) {
      Candidates periods = new Candidates();
      periods.gather(
          correlogram.row(frame),
          SHORTEST_LAG,
          CorrelogramTracker.LONGEST_LAG,
          (cents, clarity) -> -clarity);
      periodic += Series.max(periods.clarity, 0, periods.clarity.length) * power[frame];
      total += power[frame];
    }
    return periodic >= LEAST_PERIODICITY * total || Series.max(power, 0, power.length) < 1e-19;
  }

  /** Whether a traced line is one note at a time, and its harmonics are nearly all of the sound. */
  public boolean isExplainedBy(SoloPitch.Contour contour) {
    Span all = new Span(0, power.length);
    return contour.sharedFrames(all) <= MOST_CHORD_FRAMES
        && shareOf(Series.mean(contour.power())) >= LEAST_HARMONIC_SHARE;
  }

  /** The share of the sound that has this mean square over all its frames. */
  public double shareOf(double meanSquare) {
    return (meanSquare + 1e-19) / Series.mean(power);
  }
}
