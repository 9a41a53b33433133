package undula.published.gleiser;

import java.util.Arrays;
import undula.music.Parameter;
import undula.signal.Kernels;
import undula.signal.Peaks;
import undula.signal.Sound;

/**
 * The Pearson correlation between a fixed and a moving window, for each frame and lag, after
 * Gleiser, Friberg and Granqvist (1998). The paper dates a frame by the start of the fixed window;
 * here the two windows straddle the frame's time.
 *
 * <p>Products are summed in blocks of 5 ms, which neighbouring frames share. Frames must be asked
 * for in rising order.
 */
public final class Correlogram {
  public static final Parameter WINDOW =
      Parameter.number(
              "window",
              "Correlogram window",
              "ms",
              0,
              100,
              0,
              "The length of the correlogram's windows. 0 is 30 ms, and 20 ms from 50 to 83 Hz;"
                  + " Gleiser et al. use 10")
          .inStepsOf(10);

  /** Lags from 0 to just past the period of 30 Hz. */
  public static final int LAGS = 576;

  /** Where lag 0 lies in a row. The mirror image before it serves interpolation. */
  public static final int ZERO_LAG = Peaks.REACH + 2;

  private static final int BLOCK = Sound.HOP_SAMPLES / 2;
  // Lags that share one fixed window.
  private static final int GROUP = 64;
  private static final int LONG_LAG = 3 * GROUP;
  private static final int[] SHIFTS = Kernels.consecutive(BLOCK);
  // Variance under this share of the mean square is rounding noise on a constant.
  private static final double LEAST_VARIANCE_SHARE = 1e-5;

  private final Sound sound;
  private final Moments[] momentsOfGroup = new Moments[LAGS / GROUP];
  private final int keptBlocks;
  private final float[] blocks;
  private final float[] ones;
  private final int[] rowsOfWindow;
  private final float[] products = new float[LAGS];
  private final float[] row = new float[ZERO_LAG + LAGS];
  private int nextBlock;

  /**
   * Prepares the correlogram of a stretch of sound.
   *
   * @param windowFrames the windows' length, or 0 for 30 ms, and 20 ms from 50 to 83 Hz
   */
  public Correlogram(Sound sound, int windowFrames) {
    this.sound = sound;
    Moments usual = new Moments(sound.samples(), windowFrames > 0 ? windowFrames : 3);
    // A wide vibrato moves a long period by many samples within 30 ms, which smears its peak.
    Moments brief = windowFrames > 0 ? usual : new Moments(sound.samples(), 2);
    for (int group = 0; group < momentsOfGroup.length; group++) {
      int lag = group * GROUP;
      momentsOfGroup[group] = lag >= LONG_LAG && lag < brief.length ? brief : usual;
    }
    keptBlocks = 2 * usual.frames;
    blocks = new float[keptBlocks * LAGS];
    ones = new float[keptBlocks];
    Arrays.fill(ones, 1);
    rowsOfWindow = new int[keptBlocks];
  }

  /** The correlation at every lag, from {@link #ZERO_LAG} on. The next call overwrites it. */
  public float[] row(int frame) {
    int centreBlock = sound.centre(frame) / BLOCK;
    int reach = keptBlocks / 2;
    for (nextBlock = Math.max(nextBlock, centreBlock - reach);
        nextBlock < centreBlock + reach;
        nextBlock++) {
      multiply(nextBlock);
    }
    for (int group = 0; group < momentsOfGroup.length; group++) {
      Moments moments = momentsOfGroup[group];
      add(centreBlock - moments.frames, 2 * moments.frames, group * GROUP);
      normalise(moments, fixedStart(centreBlock - moments.frames, group), group * GROUP);
    }
    for (int lag = 1; lag <= ZERO_LAG; lag++) {
      row[ZERO_LAG - lag] = row[ZERO_LAG + lag];
    }
    return row;
  }

  private static int fixedStart(int block, int group) {
    return block * BLOCK - (group * GROUP + GROUP / 2) / 2;
  }

  private void multiply(int block) {
    float[] x = sound.samples();
    int sums = block % keptBlocks * LAGS;
    for (int group = 0; group < momentsOfGroup.length; group++) {
      int fixed = fixedStart(block, group);
      int lag = group * GROUP;
      Kernels.best()
          .weightedSum(x, fixed, SHIFTS, BLOCK, x, fixed + lag, blocks, sums + lag, GROUP);
    }
  }

  private void add(int firstBlock, int count, int firstLag) {
    for (int i = 0, kept = firstBlock % keptBlocks; i < count; i++) {
      rowsOfWindow[i] = kept * LAGS;
      kept = kept + 1 == keptBlocks ? 0 : kept + 1;
    }
    Kernels.best()
        .weightedSum(ones, 0, rowsOfWindow, count, blocks, firstLag, products, firstLag, GROUP);
  }

  private void normalise(Moments moments, int fixed, int firstLag) {
    float fixedSum = moments.means[fixed] * moments.length;
    float fixedScale = moments.inverseNorms[fixed];
    for (int lag = firstLag; lag < firstLag + GROUP; lag++) {
      float covariance = products[lag] - fixedSum * moments.means[fixed + lag];
      row[ZERO_LAG + lag] = covariance * fixedScale * moments.inverseNorms[fixed + lag];
    }
  }

  /** The mean and spread of the window that starts at each sample. */
  private static final class Moments {
    final int frames;
    final int length;
    final float[] means;
    final float[] inverseNorms;

    Moments(float[] x, int frames) {
      this.frames = frames;
      length = frames * Sound.HOP_SAMPLES;
      means = new float[x.length];
      inverseNorms = new float[x.length];
      double sum = 0;
      double squares = 0;
      double peakSquares = 0;
      double share = 1.0 / length;
      for (int end = 0; end < x.length; end++) {
        sum += x[end];
        squares += (double) x[end] * x[end];
        int start = end + 1 - length;
        if (start >= 0) {
          if (squares > peakSquares) {
            peakSquares = squares;
          }
          double spread = squares - sum * sum * share;
          // A running sum never quite returns to zero after loud sound.
          boolean varies = spread > LEAST_VARIANCE_SHARE * squares + 1e-12 * peakSquares;
          means[start] = (float) (sum * share);
          inverseNorms[start] = varies ? (float) (1 / Math.sqrt(spread)) : 0;
          sum -= x[start];
          squares -= (double) x[start] * x[start];
        }
      }
    }
  }
}
