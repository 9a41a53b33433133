package undula.signal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * A polyphase sinc resampler without state or delay: any stretch of the output can be made on any
 * thread, and is the same wherever the stretch begins.
 */
public final class Resampler {
  private static final int ZERO_CROSSINGS = 20;
  // Of the lower rate. It leaves room for interpolating the result's correlations.
  private static final double CUTOFF = 0.425;
  private static final int TILE_PERIODS = 128;

  private final int outputsPerPeriod;
  private final int inputsPerPeriod;
  private final int halfTaps;
  private final int rowLength;
  private final float[][] tapsOfPhase;
  private final int[][] shiftsOfPhase;

  // A batch has few sample rates, and the taps cost more to make than a short file to resample.
  private static final int MOST_KEPT = 8;
  private static final Map<Integer, Resampler> KEPT = new ConcurrentHashMap<>();

  /** A resampler to {@link Sound#RATE_HZ}. */
  public static Resampler toAnalysisRate(int fromHz) {
    if (KEPT.size() > MOST_KEPT) {
      KEPT.clear();
    }
    return KEPT.computeIfAbsent(fromHz, hz -> new Resampler(hz, Sound.RATE_HZ));
  }

  public Resampler(int fromHz, int toHz) {
    int common = ArithmeticUtils.gcd(fromHz, toHz);
    outputsPerPeriod = toHz / common;
    inputsPerPeriod = fromHz / common;
    double narrowing = Math.min(1, (double) toHz / fromHz);
    halfTaps = (int) Math.ceil(ZERO_CROSSINGS / narrowing);
    rowLength = TILE_PERIODS + 2 * halfTaps / inputsPerPeriod + 2;
    tapsOfPhase = new float[outputsPerPeriod][];
    shiftsOfPhase = new int[outputsPerPeriod][2 * halfTaps];
    for (int phase = 0; phase < outputsPerPeriod; phase++) {
      long position = (long) phase * inputsPerPeriod;
      double fraction = (double) (position % outputsPerPeriod) / outputsPerPeriod;
      tapsOfPhase[phase] = Windows.sinc(halfTaps, fraction, CUTOFF * narrowing);
      for (int tap = 0; tap < 2 * halfTaps; tap++) {
        int input = (int) (position / outputsPerPeriod) + tap;
        shiftsOfPhase[phase][tap] = input % inputsPerPeriod * rowLength + input / inputsPerPeriod;
      }
    }
  }

  /**
   * Makes {@code count} output samples from number {@code firstOutput} on.
   *
   * @param input the samples from number {@code firstInput} on; all others count as silence
   */
  public float[] resample(float[] input, long firstInput, long firstOutput, int count) {
    float[] output = new float[count];
    // Outputs of one phase read the input at a fixed stride, so it is dealt into rows.
    float[] rows = new float[inputsPerPeriod * rowLength];
    float[] ofPhase = new float[TILE_PERIODS];
    long lastPeriod = Math.floorDiv(firstOutput + count - 1, outputsPerPeriod);
    for (long period = Math.floorDiv(firstOutput, outputsPerPeriod);
        period <= lastPeriod;
        period += TILE_PERIODS) {
      int periods = (int) Math.min(TILE_PERIODS, lastPeriod + 1 - period);
      deal(input, (int) (period * inputsPerPeriod - (halfTaps - 1) - firstInput), periods, rows);
      for (int phase = 0; phase < outputsPerPeriod; phase++) {
        Kernels.best()
            .weightedSum(
                tapsOfPhase[phase],
                0,
                shiftsOfPhase[phase],
                2 * halfTaps,
                rows,
                0,
                ofPhase,
                0,
                periods);
        scatter(ofPhase, periods, output, (int) (period * outputsPerPeriod + phase - firstOutput));
      }
    }
    return output;
  }

  private void deal(float[] input, int from, int periods, float[] rows) {
    int at = from;
    for (int column = 0; column < periods + rowLength - TILE_PERIODS; column++) {
      for (int row = 0; row < inputsPerPeriod; row++, at++) {
        rows[row * rowLength + column] = at >= 0 && at < input.length ? input[at] : 0;
      }
    }
  }

  private void scatter(float[] ofPhase, int periods, float[] output, int from) {
    for (int n = 0, at = from; n < periods && at < output.length; n++, at += outputsPerPeriod) {
      if (at >= 0) {
        output[at] = ofPhase[n];
      }
    }
  }
}
