package undula.pipeline.sources.voices;

import java.util.Random;
import java.util.stream.IntStream;
import undula.signal.Kernels;

/**
 * A small perceptron with rectified hidden layers, which gives the chance of a yes.
 *
 * @param weights for each layer, a row for each input and then one of biases
 */
@SuppressWarnings("ArrayRecordComponent")
record Network(int[] widths, float[][] weights) {
  static Network random(Random random, int... widths) {
    float[][] weights = new float[widths.length - 1][];
    for (int layer = 0; layer < weights.length; layer++) {
      weights[layer] = new float[(widths[layer] + 1) * widths[layer + 1]];
      for (int i = 0; i < widths[layer] * widths[layer + 1]; i++) {
        weights[layer][i] = (float) (random.nextGaussian() / Math.sqrt(widths[layer]));
      }
    }
    return new Network(widths, weights);
  }

  boolean takes(int inputs) {
    return widths.length == weights.length + 1
        && widths[0] == inputs
        && widths[weights.length] == 1
        && IntStream.range(0, weights.length)
            .allMatch(layer -> weights[layer].length == (widths[layer] + 1) * widths[layer + 1]);
  }

  float chance(float[] inputs) {
    return activations(inputs)[weights.length][0];
  }

  /** The values of every layer, from the inputs to the chance. */
  float[][] activations(float[] inputs) {
    float[][] values = new float[widths.length][];
    values[0] = inputs;
    for (int layer = 0; layer < weights.length; layer++) {
      int width = widths[layer + 1];
      // Most inputs are 0, and are skipped.
      float[] factors = new float[widths[layer] + 1];
      int[] rows = new int[factors.length];
      int count = 0;
      for (int i = 0; i < factors.length; i++) {
        factors[count] = i < widths[layer] ? values[layer][i] : 1;
        rows[count] = i * width;
        count += factors[count] == 0 ? 0 : 1;
      }
      float[] out = new float[width];
      Kernels.best().weightedSum(factors, 0, rows, count, weights[layer], 0, out, 0, width);
      for (int i = 0; i < width; i++) {
        out[i] =
            layer + 1 < weights.length
                ? Math.max(0, out[i])
                : (float) (1 / (1 + Math.exp(-out[i])));
      }
      values[layer + 1] = out;
    }
    return values;
  }
}
