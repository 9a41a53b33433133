package undula.ensemble;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import undula.music.Curve;
import undula.music.Pitch;
import undula.signal.Series;
import undula.signal.Splitter;

/**
 * Soft masks for the parts of an ensemble. Each bin is shared out by the power that the sounding
 * notes' harmonics are expected to have there. Where none sounds, the parts share alike.
 */
final class HarmonicMasks implements Splitter.Masks {
  private static final int MOST_HARMONICS = 60;
  // A Hann window's main lobe, and how far a harmonic strays within one window.
  private static final double LOBE_BINS = 0.9;
  private static final double STRAY_SHARE = 0.004;
  // Bow and breath noise between the harmonics.
  private static final double NOISE_POWER = 1e-4;
  private static final int LEAD_FRAMES = 4;
  private static final int RING_FRAMES = 100;
  private static final double RING_DB = 60;

  private final Deque<EnsembleNote> coming;
  private final List<EnsembleNote> sounding = new ArrayList<>();

  /** Takes notes in order of time, and must be asked in order of time. */
  HarmonicMasks(List<EnsembleNote> notes) {
    coming = new ArrayDeque<>(notes.stream().filter(EnsembleNote::isFound).toList());
  }

  @Override
  public void fill(double timeS, double binHz, float[][] masks) {
    if (masks.length == 0) {
      return;
    }
    int frame = Curve.frame(timeS);
    while (!coming.isEmpty() && coming.element().frames().from() - LEAD_FRAMES <= frame) {
      sounding.add(coming.remove());
    }
    sounding.removeIf(note -> note.frames().to() + RING_FRAMES < frame);
    double[][] powers = new double[masks.length + 1][masks[0].length];
    Arrays.stream(powers).forEach(row -> Arrays.fill(row, 1e-30));
    sounding.forEach(note -> add(note, frame, binHz, powers[note.hypothesis().part()]));
    for (int bin = 0; bin < masks[0].length; bin++) {
      double sum = 0;
      for (double[] row : powers) {
        sum += row[bin];
      }
      for (int part = 0; part < masks.length; part++) {
        masks[part][bin] = (float) (powers[part][bin] / sum);
      }
    }
  }

  private static void add(EnsembleNote note, int frame, double binHz, double[] power) {
    double step = Pitch.hz(Series.at(note.cents(), frame - note.frames().from())) / binHz;
    double gain =
        Math.pow(
            10, -RING_DB / 10 * Math.sqrt(Math.max(0.0, frame - note.frames().to()) / RING_FRAMES));
    for (int bin = 1; bin < power.length; bin++) {
      int harmonic = (int) Math.max(1, Math.rint(bin / step));
      double off = (bin - harmonic * step) / (LOBE_BINS + STRAY_SHARE * bin);
      double lobe = harmonic > MOST_HARMONICS || off * off > 25 ? 0 : Math.exp(-off * off / 2);
      power[bin] += gain * note.power(harmonic) * (lobe + NOISE_POWER);
    }
  }
}
