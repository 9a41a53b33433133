package undula.ensemble;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import undula.dsp.Series;
import undula.dsp.Span;
import undula.music.Pitch;
import undula.pitch.Harmonics;

/**
 * The soft masks of one note: for each harmonic and frame, the share of the sound there that is its
 * own. Harmonics that meet are shared out by the strength that each is expected to have.
 */
final class Shares {
  static final int HARMONICS = 20;

  // The width of the filter that a harmonic is measured through, and how far vibratos stray.
  private static final double FILTER_HZ = 18;
  private static final double STRAY_SHARE = 0.006;
  private static final double ECHO_POWER = 0.3;
  // Real harmonics of one note differ by about this much.
  private static final double SAME_CENTS = 4;

  private final Heard note;
  private final List<Heard> others;

  Shares(Heard note, List<Heard> others) {
    this.note = note;
    this.others = others;
  }

  /** The power that another note puts into a harmonic, counted from 1, over the note's own. */
  double leak(Heard other, int harmonic) {
    double hz = harmonic * Pitch.hz(note.centreCents());
    double otherHz = Pitch.hz(other.centreCents());
    int nearest = (int) Math.max(1, Math.rint(hz / otherHz));
    double off = (hz - nearest * otherHz) / Math.hypot(FILTER_HZ, STRAY_SHARE * hz);
    return Math.exp(-off * off) * other.power(nearest) / note.power(harmonic);
  }

  /** A harmonic's own share in each frame of the note. */
  double[] of(int harmonic) {
    Span frames = note.frames();
    double[] sums = new double[frames.length()];
    for (Heard other : others) {
      double leak = leak(other, harmonic);
      int end = other.frames().to();
      for (int frame = Math.max(frames.from(), other.frames().from());
          leak > 1e-4 && frame < Math.min(frames.to(), end + Blocks.ECHO_FRAMES);
          frame++) {
        sums[frame - frames.from()] +=
            frame < end
                ? leak
                : leak * ECHO_POWER * (end + Blocks.ECHO_FRAMES - frame) / Blocks.ECHO_FRAMES;
      }
    }
    return Arrays.stream(sums).map(sum -> 1 / (1 + sum)).toArray();
  }

  /**
   * From 0 to 1 for each frame: low where a harmonic moves with the pitch of another note that
   * meets it and is better known. That tells whose it is where strength cannot.
   */
  double[] independence(Harmonics harmonics, int harmonic) {
    double[] each = new double[note.frames().length()];
    Arrays.fill(each, 1);
    for (Heard other : others) {
      Span both = note.frames().within(other.frames());
      if (both.length() > Blocks.ECHO_FRAMES
          && other.ownShare() > note.ownShare()
          && leak(other, harmonic) > 0.01) {
        Span own = both.shifted(-note.frames().from());
        double[] measured =
            MathArrays.ebeAdd(
                own.of(harmonics.guideCents()), own.of(harmonics.offCents()[harmonic - 1]));
        double[] apart = MathArrays.ebeSubtract(measured, other.cents(both));
        double step =
            Pitch.harmonicCents(
                Math.max(
                        1,
                        Math.rint(
                            harmonic
                                * Pitch.hz(note.centreCents())
                                / Pitch.hz(other.centreCents())))
                    / harmonic);
        double typical =
            Series.median(Arrays.stream(apart).map(cents -> Math.abs(cents - step)).toArray());
        double share = typical * typical / (typical * typical + SAME_CENTS * SAME_CENTS);
        for (int i = own.from(); i < own.to(); i++) {
          each[i] *= share;
        }
      }
    }
    return each;
  }
}
