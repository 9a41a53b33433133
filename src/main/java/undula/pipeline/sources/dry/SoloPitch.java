package undula.pipeline.sources.dry;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import undula.music.Parameter;
import undula.music.Pitch;
import undula.music.Settings;
import undula.pipeline.model.Leaps;
import undula.pipeline.model.PitchLimits;
import undula.published.gleiser.Correlogram;
import undula.signal.Levels;
import undula.signal.Range;
import undula.signal.Series;
import undula.signal.Sound;
import undula.signal.Span;

/** The pitch of a stretch of sound in which one line plays. */
public final class SoloPitch {
  public static final Parameter TRACKER =
      Parameter.choice(
          "tracker",
          "Pitch tracker",
          List.of("correlogram", "yin", "mcleod"),
          "What finds the pitch line of a solo: a path through the correlogram, or TarsosDSP's YIN"
              + " or McLeod tracker");

  // Rooms rumble below these, and it hides a quiet note's period. Harmonics carry low notes.
  private static final double TILT_HZ = 200;
  private static final double RUMBLE_HZ = 100;
  private static final int GATE_REACH_FRAMES = 100;
  private static final double GATE_DB = 40;

  private final Settings settings;
  private final Range compassCents;

  /** Looks for notes within a range of pitch. */
  public SoloPitch(Settings settings, Range compassCents) {
    this.settings = settings;
    this.compassCents = compassCents;
  }

  /**
   * A traced line.
   *
   * @param cents NaN where there is no pitch
   * @param power the mean square of its harmonics
   * @param shared the frames in which it follows no note, but the period that several share
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Contour(double[] cents, double[] power, BitSet shared) {
    public int sharedFrames(Span frames) {
      return shared.get(frames.from(), frames.to()).cardinality();
    }
  }

  /**
   * Traces the line.
   *
   * @param levelsDb each frame's level, NaN in digital silence
   * @param guideCents a rough line to follow, NaN where there is none
   */
  public Contour contour(Sound sound, double[] levelsDb, double[] guideCents) {
    Sound tilted = sound.highPassed(TILT_HZ).highPassed(RUMBLE_HZ);
    double[] tiltedDb = Levels.of(tilted);
    boolean[] audible = new boolean[levelsDb.length];
    double thresholdDb = settings.get(PitchLimits.LEVEL_THRESHOLD);
    for (int i = 0; i < audible.length; i++) {
      double aroundDb = Series.max(tiltedDb, i - GATE_REACH_FRAMES, i + GATE_REACH_FRAMES);
      boolean guided = !Double.isNaN(guideCents[i]);
      audible[i] = levelsDb[i] > thresholdDb && (guided || tiltedDb[i] > aroundDb - GATE_DB);
    }
    Demodulator demodulator = new Demodulator(sound);
    double[] found = trace(tilted, audible, guideCents);
    PeriodDoubling.undo(found, demodulator);
    double[] traced = Glitches.mended(found);
    double[] cents = traced.clone();
    Voicing.trim(cents, tiltedDb);
    // Where the user drew a line, something is played.
    Arrays.setAll(cents, i -> Double.isNaN(guideCents[i]) ? cents[i] : traced[i]);
    double[] power = new double[cents.length];
    BitSet shared = new BitSet();
    for (Span run : Leaps.between(cents)) {
      Harmonics harmonics = demodulator.refine(run.from(), run.of(cents), Harmonics::weights);
      System.arraycopy(harmonics.cents(harmonics.weights()), 0, cents, run.from(), run.length());
      CommonPeriod.in(harmonics).stream()
          .map(span -> span.shifted(run.from()))
          .forEach(span -> shared.set(span.from(), span.to()));
      System.arraycopy(harmonics.totalPower(), 0, power, run.from(), run.length());
    }
    return new Contour(cents, power, shared);
  }

  private double[] trace(Sound sound, boolean[] audible, double[] guideCents) {
    double lowestHz = Pitch.hz(compassCents.from());
    double highestHz = Pitch.hz(compassCents.to());
    String tracker = settings.text(TRACKER);
    if (tracker.equals("correlogram")) {
      Correlogram correlogram = new Correlogram(sound, (int) settings.get(Correlogram.WINDOW) / 10);
      return new CorrelogramTracker(lowestHz, highestHz).trace(correlogram, audible, guideCents);
    }
    double[] cents =
        tracker.equals("yin")
            ? OtherTrackers.yin(sound, audible, lowestHz)
            : OtherTrackers.mcleod(sound, audible, lowestHz);
    Range roomy = compassCents.widened(CorrelogramTracker.ROOM_CENTS);
    Arrays.setAll(cents, i -> roomy.holds(cents[i]) ? cents[i] : Double.NaN);
    return cents;
  }
}
