package undula.study.batch;

import undula.music.Curve;
import undula.signal.Splitter;

/**
 * A soft mask on the harmonics of one F0 curve. A harmonic with vibrato sweeps several bins within
 * one window, so the mask joins the combs of all frames that the window takes in.
 */
final class SoloistMask implements Splitter.Masks {
  // Either side of its centre, the splitter's window has nearly all its power within these.
  private static final int REACH_FRAMES = 3;
  // The half width of a tooth: a Hann window's main lobe, and the error of the F0.
  private static final double LOBE_BINS = 1.2;
  private static final double F0_ERROR_SHARE = 0.008;

  private final Curve f0Hz;

  SoloistMask(Curve f0Hz) {
    this.f0Hz = f0Hz;
  }

  @Override
  public void fill(double timeS, double binHz, float[][] masks) {
    int centre = Curve.frame(timeS);
    for (int offset = -REACH_FRAMES; offset <= REACH_FRAMES; offset++) {
      double hz = f0Hz.at(centre + offset);
      if (hz > 0) {
        double gain = Math.exp(-0.5 * offset * offset / (REACH_FRAMES * REACH_FRAMES));
        addComb(hz / binHz, gain, masks[0]);
      }
    }
  }

  private static void addComb(double stepBins, double gain, float[] mask) {
    for (int bin = 1; bin < mask.length; bin++) {
      double harmonicBin = Math.max(1, Math.rint(bin / stepBins)) * stepBins;
      double widths = (bin - harmonicBin) / (LOBE_BINS + F0_ERROR_SHARE * bin);
      // A Butterworth shape: its flat top leaves the harmonic whole.
      double cubed = widths * widths * widths;
      mask[bin] = (float) Math.max(mask[bin], gain / (1 + cubed * cubed));
    }
  }
}
