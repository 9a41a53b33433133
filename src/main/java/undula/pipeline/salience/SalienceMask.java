package undula.pipeline.salience;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import undula.music.Curve;
import undula.music.Pitch;
import undula.signal.Splitter;

/** A mask for the vibrato of a recording, from the crests of its salience. */
public final class SalienceMask implements Splitter.Masks {
  // The frames of salience that one spectrum's window takes in, either side of its centre.
  private static final int REACH_FRAMES = 1;
  // A Hann window's main lobe holds nearly all its power within this many bins.
  private static final double LOBE_BINS = 1.5;
  private static final double FULL_SALIENCE = 0.55;

  private final double least;

  /** For each frame: a bin and its salience, then the next. */
  private final List<float[]> crests = new ArrayList<>();

  /** Keeps only salience above a threshold. */
  public SalienceMask(double least) {
    this.least = least;
  }

  /** Takes the next stretch. */
  public void add(Salience salience) {
    float[] found = new float[2 * Salience.AXIS.bins()];
    for (int i = 0; i < salience.frames().length(); i++) {
      int count = 0;
      for (int bin = 0; bin < Salience.AXIS.bins(); bin++) {
        if (salience.at(i, bin) > least) {
          found[count++] = bin;
          found[count++] = salience.at(i, bin);
        }
      }
      crests.add(Arrays.copyOf(found, count));
    }
  }

  @Override
  public void fill(double timeS, double binHz, float[][] masks) {
    int centre = (int) Math.round(timeS * Curve.FRAMES_PER_S);
    int last = Math.min(crests.size() - 1, centre + REACH_FRAMES);
    for (int frame = Math.max(0, centre - REACH_FRAMES); frame <= last; frame++) {
      float[] found = crests.get(frame);
      for (int i = 0; i < found.length; i += 2) {
        double low = Pitch.hz(Salience.AXIS.cents(found[i] - 0.5)) / binHz - LOBE_BINS;
        double high = Pitch.hz(Salience.AXIS.cents(found[i] + 0.5)) / binHz + LOBE_BINS;
        double gain = Math.min(1, found[i + 1] / FULL_SALIENCE);
        for (int k = Math.max(0, (int) low); k < Math.min(masks[0].length, high + 1); k++) {
          double inside = Math.min(1, Math.min(k - low, high - k) + 0.5);
          masks[0][k] = (float) Math.max(masks[0][k], gain * inside);
        }
      }
    }
  }
}
