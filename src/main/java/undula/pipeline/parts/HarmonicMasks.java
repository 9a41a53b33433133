package undula.pipeline.parts;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import undula.music.Curve;
import undula.music.Pitch;
import undula.pipeline.model.MeasuredNote;
import undula.signal.Series;
import undula.signal.Splitter;

/**
 * Soft masks for the parts of an ensemble. Each bin is shared out by the power that the sounding
 * notes' harmonics are expected to have there. Where none sounds, the parts share alike.
 */
public final class HarmonicMasks implements Splitter.Masks {
  private static final int MOST_HARMONICS = 60;
  // A Hann window's main lobe, and how far a harmonic strays within one window.
  private static final double LOBE_BINS = 0.9;
  private static final double STRAY_SHARE = 0.004;
  // Bow and breath noise between the harmonics.
  private static final double NOISE_POWER = 1e-4;
  private static final int LEAD_FRAMES = 4;
  private static final int RING_FRAMES = 100;
  private static final double RING_DB = 60;

  private final Deque<MeasuredNote> coming;
  private final List<MeasuredNote> sounding = new ArrayList<>();

  /** It must be asked in order of time. */
  public HarmonicMasks(List<PartNotes> parts) {
    coming =
        new ArrayDeque<>(
            parts.stream()
                .flatMap(part -> part.pitched().stream())
                .sorted(Comparator.comparingInt(note -> note.span().from()))
                .toList());
  }

  @Override
  public void fill(double timeS, double binHz, float[][] masks) {
    if (masks.length == 0) {
      return;
    }
    int frame = Curve.frame(timeS);
    while (!coming.isEmpty() && coming.element().span().from() - LEAD_FRAMES <= frame) {
      sounding.add(coming.remove());
    }
    sounding.removeIf(note -> note.span().to() + RING_FRAMES < frame);
    double[][] powers = new double[masks.length + 1][masks[0].length];
    Arrays.stream(powers).forEach(row -> Arrays.fill(row, 1e-30));
    sounding.forEach(note -> add(note, frame, binHz, powers[note.origin().part()]));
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

  private static void add(MeasuredNote note, int frame, double binHz, double[] power) {
    double step =
        Pitch.hz(Series.at(note.row(MeasuredNote.Row.CENTS), frame - note.span().from())) / binHz;
    double gain =
        Math.pow(
            10, -RING_DB / 10 * Math.sqrt(Math.max(0.0, frame - note.span().to()) / RING_FRAMES));
    for (int bin = 1; bin < power.length; bin++) {
      int harmonic = (int) Math.max(1, Math.rint(bin / step));
      double off = (bin - harmonic * step) / (LOBE_BINS + STRAY_SHARE * bin);
      double lobe = harmonic > MOST_HARMONICS || off * off > 25 ? 0 : Math.exp(-off * off / 2);
      power[bin] += gain * note.ownPower(harmonic) * (lobe + NOISE_POWER);
    }
  }
}
