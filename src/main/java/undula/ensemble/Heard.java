package undula.ensemble;

import java.util.Arrays;
import undula.dsp.Series;
import undula.dsp.Span;

/**
 * One note as it was measured. Its rows have a value for each of its frames.
 *
 * @param frames those of the entry in which it sounds; empty if it was not found
 * @param power the mean square that each harmonic is thought to have
 * @param ownShare from 0 to 1: how far its pitch rests on sound that no other note shares
 */
@SuppressWarnings("ArrayRecordComponent")
record Heard(
    Entry entry,
    Span frames,
    double centreCents,
    double[] cents,
    double[] levelsDb,
    double[] power,
    double ownShare) {
  /**
   * What is assumed of a note that is yet to be measured: harmonics that fall with their number.
   */
  static Heard expected(Entry entry, double[] cents) {
    double[] power = new double[Shares.HARMONICS];
    Arrays.setAll(power, h -> 1.0 / ((h + 1) * (h + 1)));
    return new Heard(
        entry,
        new Span(0, cents.length).shifted(entry.frames().from()),
        cents.length == 0 ? entry.cents() : Series.median(cents),
        cents,
        new double[0],
        power,
        0);
  }

  Heard in(int part) {
    Entry moved =
        new Entry(
            part, entry.frames(), entry.cents(), entry.chance(), entry.ornament(), entry.place());
    return new Heard(moved, frames, centreCents, cents, levelsDb, power, ownShare);
  }

  boolean isFound() {
    return frames.length() > 0;
  }

  /** The pitch in some of its frames, which are counted in the recording. */
  double[] cents(Span some) {
    return some.shifted(-frames.from()).of(cents);
  }

  /** The expected mean square of a harmonic, counted from 1, of any height. */
  double power(int harmonic) {
    int last = Math.min(harmonic, power.length);
    return power[last - 1] * last * last / ((double) harmonic * harmonic);
  }
}
