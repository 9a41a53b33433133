package undula.alignment;

import java.util.List;
import java.util.stream.DoubleStream;
import undula.music.Pitch;
import undula.signal.PeakPicker;
import undula.signal.Sound;

/**
 * The spectral peaks of one step.
 *
 * @param cents above 440 Hz
 */
@SuppressWarnings("ArrayRecordComponent")
record StepPeaks(double[] cents, double[] clearness, double[] levelsDb) {
  private static final double SAME_PARTIAL_CENTS = 45;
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

  /** With each harmonic of a track moved to where it would lie without vibrato. */
  StepPeaks centred(List<PitchCentres> lines, int frame) {
    List<PitchCentres> sounding = lines.stream().filter(line -> line.holds(frame)).toList();
    double[] centred = cents.clone();
    for (int i = 0; i < cents.length; i++) {
      double nearestCents = SAME_PARTIAL_CENTS;
      for (PitchCentres line : sounding) {
        double offCents = Pitch.offHarmonicCents(cents[i], line.cents(frame));
        if (offCents < nearestCents) {
          nearestCents = offCents;
          centred[i] = cents[i] + line.centreCents(frame) - line.cents(frame);
        }
      }
    }
    return new StepPeaks(centred, clearness, levelsDb);
  }
}
