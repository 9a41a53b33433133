package undula.pipeline.measure;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.util.MathArrays;
import undula.music.Curve;
import undula.pipeline.model.Limits;
import undula.pipeline.model.Passage;
import undula.signal.Kernels;
import undula.signal.Series;

/** Around each frame of a line, the sinusoid on a straight line that fits the pitch best. */
public final class SlidingSinusoidFit {
  // The shortest window that still tells a sinusoid from a single bend.
  public static final double WINDOW_CYCLES = 1.75;

  private static final int RATES_PER_OCTAVE = 12;
  // Vibrato gathers here in every instrument and voice, so other rates must fit a little better.
  private static final double USUAL_RATE_HZ = Curve.FRAMES_PER_S / Passage.USUAL_PERIOD_FRAMES;
  private static final double COST_PER_SQUARE_OCTAVE = 0.1;
  private static final double COSTLIEST_OCTAVES = 1;
  private static final Map<Integer, Basis> BASES = new ConcurrentHashMap<>();

  /** The share of the variance about the straight line that the sinusoid explains, less costs. */
  public final double[] fit;

  public final double[] rateHz;
  public final double[] extentCents;
  public final double[] driftCentsPerCycle;

  /** Scans a line without gaps. Frames too near its ends for any window keep a fit of 0. */
  public SlidingSinusoidFit(double[] cents, Limits limits) {
    fit = new double[cents.length];
    rateHz = new double[cents.length];
    extentCents = new double[cents.length];
    driftCentsPerCycle = new double[cents.length];
    double mean = Series.mean(cents);
    float[] x = new float[cents.length + 32];
    double[] sums = new double[cents.length + 1];
    double[] squares = new double[cents.length + 1];
    for (int i = 0; i < cents.length; i++) {
      x[i] = (float) (cents[i] - mean);
      sums[i + 1] = sums[i] + x[i];
      squares[i + 1] = squares[i] + (double) x[i] * x[i];
    }
    int first = (int) Math.floor(step(limits.minRateHz())) - 1;
    int last = (int) Math.ceil(step(limits.maxRateHz())) + 1;
    float[][] projections = new float[3][x.length];
    for (int step = first; step <= last; step++) {
      Basis basis = BASES.computeIfAbsent(step, Basis::new);
      int windows = cents.length - basis.length + 1;
      if (windows > 0) {
        basis.project(x, windows, projections);
        keepBetter(basis, windows, projections, sums, squares);
      }
    }
  }

  private static double step(double hz) {
    return RATES_PER_OCTAVE * Math.log(hz / USUAL_RATE_HZ) / Math.log(2);
  }

  private void keepBetter(
      Basis basis, int windows, float[][] projections, double[] sums, double[] squares) {
    int length = basis.length;
    for (int i = 0; i < windows; i++) {
      double sum = sums[i + length] - sums[i];
      double slope = projections[0][i];
      double variance = squares[i + length] - squares[i] - sum * sum / length - slope * slope;
      double cos = projections[1][i];
      double sin = projections[2][i];
      double explained = cos * cos + sin * sin;
      // The small constant keeps rounding noise on a flat line from fitting well.
      double share = Math.min(1, explained / (Math.abs(variance) + 0.01 * length)) - basis.cost;
      int centre = i + length / 2;
      if (share > fit[centre]) {
        fit[centre] = share;
        rateHz[centre] = basis.rateHz;
        extentCents[centre] = Math.sqrt(2 * explained / length);
        driftCentsPerCycle[centre] = Math.abs(slope - sin * basis.slopeOfSine) * basis.slopeToDrift;
      }
    }
  }

  /** A slope, a cosine and a sine, orthonormal to each other and to a constant. */
  private static final class Basis {
    final double rateHz;
    final double cost;
    final int length;
    final double slopeToDrift;
    // A sine has a slope of its own across the window, which is no drift.
    final double slopeOfSine;
    private final float[][] rows = new float[3][];
    private final int[] shifts;

    Basis(int step) {
      double octaves = (double) step / RATES_PER_OCTAVE;
      rateHz = USUAL_RATE_HZ * Math.pow(2, octaves);
      cost = COST_PER_SQUARE_OCTAVE * Math.min(COSTLIEST_OCTAVES, octaves * octaves);
      double periodFrames = Curve.FRAMES_PER_S / rateHz;
      int reach = (int) Math.round(WINDOW_CYCLES * periodFrames / 2);
      length = 2 * reach + 1;
      shifts = Kernels.consecutive(length);
      double[][] shapes = new double[4][length];
      for (int i = 0; i < length; i++) {
        shapes[0][i] = 1;
        shapes[1][i] = i - reach;
        shapes[2][i] = Math.cos(2 * Math.PI * (i - reach) / periodFrames);
        shapes[3][i] = Math.sin(2 * Math.PI * (i - reach) / periodFrames);
      }
      double[] sine = shapes[3].clone();
      for (int k = 0; k < shapes.length; k++) {
        orthonormalise(shapes, k);
      }
      slopeOfSine =
          MathArrays.linearCombination(sine, shapes[1])
              / MathArrays.linearCombination(sine, shapes[3]);
      Arrays.setAll(rows, k -> Series.toFloats(shapes[k + 1]));
      slopeToDrift = (shapes[1][1] - shapes[1][0]) * periodFrames;
    }

    private static void orthonormalise(double[][] shapes, int k) {
      double[] shape = shapes[k];
      for (int j = 0; j < k; j++) {
        double[] earlier = shapes[j];
        double overlap = MathArrays.linearCombination(shape, earlier);
        Arrays.setAll(shape, i -> shape[i] - overlap * earlier[i]);
      }
      MathArrays.scaleInPlace(1 / MathArrays.safeNorm(shape), shape);
    }

    void project(float[] x, int windows, float[][] projections) {
      int wholeVectors = (windows + 31) / 32 * 32;
      for (int k = 0; k < rows.length; k++) {
        Kernels.best()
            .weightedSum(rows[k], 0, shifts, length, x, 0, projections[k], 0, wholeVectors);
      }
    }
  }
}
