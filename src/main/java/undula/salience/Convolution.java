package undula.salience;

import java.util.Arrays;
import undula.dsp.Kernels;

/** One layer of a network. It keeps only the steps of its input that it still needs. */
final class Convolution {
  /**
   * What a layer has learned.
   *
   * @param steps how far each tap reaches in time
   * @param bins how far each tap reaches in pitch, at most one bin
   * @param weights for each output, by input and then by tap
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Weights(int[] steps, int[] bins, float[][] weights, float[] biases) {
    int inputs() {
      return weights[0].length / steps.length;
    }

    /** As the kernel takes them. Outputs that fill up the last four are 0. */
    float[][] inFours() {
      float[][] fours = new float[(biases.length + 3) / 4][4 * (1 + weights[0].length)];
      for (int output = 0; output < biases.length; output++) {
        fours[output / 4][output % 4] = biases[output];
        for (int i = 0; i < weights[output].length; i++) {
          fours[output / 4][4 * (i + 1) + output % 4] = weights[output][i];
        }
      }
      return fours;
    }

    int reachSteps() {
      return Arrays.stream(steps).max().orElse(0);
    }
  }

  /** A row for each channel, for the last few steps. Zeros lie between the rows. */
  static final class Rows {
    final float[] values;
    final int stride;
    private final int margin;
    private final int channels;
    private final int kept;

    Rows(int kept, int channels, int bins, int margin) {
      this.kept = kept;
      this.channels = (channels + 3) / 4 * 4;
      this.margin = margin;
      stride = bins + margin;
      values = new float[margin + kept * this.channels * stride];
    }

    int at(int step, int channel) {
      return margin + (Math.floorMod(step, kept) * channels + channel) * stride;
    }

    void clear(int step) {
      Arrays.fill(values, at(step, 0), at(step, channels), 0);
    }
  }

  private static final int MARGIN = 8;

  final Rows input;
  final int reachSteps;

  private final Kernels kernels = Kernels.best();
  private final float[][] fours;
  private final int bins;
  private final int[][] shifts;

  Convolution(Weights layer, int bins) {
    fours = layer.inFours();
    this.bins = bins;
    reachSteps = layer.reachSteps();
    input = new Rows(2 * reachSteps + 1, layer.inputs(), bins, MARGIN);
    int taps = layer.steps().length;
    shifts = new int[2 * reachSteps + 1][layer.inputs() * taps];
    for (int step = 0; step < shifts.length; step++) {
      int now = step;
      Arrays.setAll(
          shifts[step],
          i -> input.at(now + layer.steps()[i % taps], i / taps) + layer.bins()[i % taps]);
    }
  }

  /** Writes one step of the output, but nothing below a floor. */
  void write(int step, Rows output, float floor) {
    int[] terms = shifts[step % shifts.length];
    for (int four = 0; four < fours.length; four++) {
      int at = output.at(step, 4 * four);
      kernels.fourNeurons(
          fours[four], terms, input.values, floor, output.values, at, output.stride, bins);
    }
  }
}
