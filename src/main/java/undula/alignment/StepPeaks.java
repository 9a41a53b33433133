package undula.alignment;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import undula.dsp.PeakPicker;
import undula.dsp.Sound;
import undula.music.Pitch;

/**
 * The spectral peaks of one step.
 *
 * @param cents above 440 Hz
 */
@SuppressWarnings("ArrayRecordComponent")
record StepPeaks(double[] cents, double[] clearness, double[] levelsDb) {
  /** Half a cycle of vibrato. */
  static final int REACH_STEPS = 4;

  // As far as a vibrato of ±150 cents moves in a step.
  private static final double MOST_MOVE_CENTS = 110;
  private static final double FAINT_DB = 3;
  private static final double CLEAR_DB = 10;

  static StepPeaks of(List<PeakPicker> bands, Sound sound, int frame) {
    DoubleStream.Builder cents = DoubleStream.builder();
    DoubleStream.Builder clearness = DoubleStream.builder();
    DoubleStream.Builder levelsDb = DoubleStream.builder();
    for (PeakPicker band : bands) {
      band.pick(
          sound,
          frame,
          (hz, db, prominenceDb) -> {
            if (prominenceDb > FAINT_DB) {
              cents.add(Pitch.cents(hz));
              clearness.add(Math.min(1, (prominenceDb - FAINT_DB) / (CLEAR_DB - FAINT_DB)));
              levelsDb.add(db);
            }
          });
    }
    return new StepPeaks(
        cents.build().toArray(), clearness.build().toArray(), levelsDb.build().toArray());
  }

  /** One step's peaks, each moved to the mean of its partial over about a cycle of vibrato. */
  static StepPeaks steadied(List<StepPeaks> steps, int at) {
    StepPeaks own = steps.get(at);
    double[] centres = Arrays.stream(own.cents).map(cents -> centre(steps, at, cents)).toArray();
    return new StepPeaks(centres, own.clearness, own.levelsDb);
  }

  private static double centre(List<StepPeaks> steps, int at, double cents) {
    double sum = cents;
    int count = 1;
    for (int direction : new int[] {-1, 1}) {
      double last = cents;
      for (int step = at + direction;
          Math.abs(step - at) <= REACH_STEPS && step >= 0 && step < steps.size();
          step += direction) {
        last = steps.get(step).loudestNear(last);
        sum += last;
        count++;
      }
    }
    return sum / count;
  }

  /** The pitch itself, if no peak is near. */
  private double loudestNear(double pitchCents) {
    int best = -1;
    for (int i = 0; i < cents.length; i++) {
      if (Math.abs(cents[i] - pitchCents) < MOST_MOVE_CENTS
          && (best < 0 || levelsDb[i] > levelsDb[best])) {
        best = i;
      }
    }
    return best < 0 ? pitchCents : cents[best];
  }
}
