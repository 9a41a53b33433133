package undula.pipeline.sources.voices;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import undula.signal.Kernels;

/** Fits a network to examples by Adam, on the cross-entropy. */
final class Learner {
  /** One question, with its answer. */
  @SuppressWarnings("ArrayRecordComponent")
  record Example(float[] cues, boolean yes) {}

  private static final int BATCH = 256;
  private static final float MOMENTUM = 0.9f;
  private static final float SQUARE_MOMENTUM = 0.99f;
  // Keeps the network from learning the few instruments that it hears.
  private static final float DECAY = 0.03f;

  private final Network network;
  private final float[][] means;
  private final float[][] squares;

  Learner(Network network) {
    this.network = network;
    means =
        Arrays.stream(network.weights())
            .map(layer -> new float[layer.length])
            .toArray(float[][]::new);
    squares = Arrays.stream(means).map(float[]::clone).toArray(float[][]::new);
  }

  /** Goes through the examples once, and returns their mean loss before they were learned. */
  double learn(List<Example> examples, double rate) {
    double loss = 0;
    for (int from = 0; from < examples.size(); from += BATCH) {
      loss += step(examples.subList(from, Math.min(examples.size(), from + BATCH)), (float) rate);
    }
    return loss / Math.max(1, examples.size());
  }

  private double step(List<Example> batch, float rate) {
    int last = network.weights().length;
    List<float[][]> values =
        batch.stream().map(example -> network.activations(example.cues)).toList();
    float[] errors = new float[batch.size()];
    double loss = 0;
    for (int b = 0; b < errors.length; b++) {
      errors[b] = values.get(b)[last][0] - (batch.get(b).yes ? 1 : 0);
      loss -= Math.log(1 - Math.abs(errors[b]) + 1e-7);
    }
    for (int layer = last - 1; layer >= 0; layer--) {
      float[] gradient = gradient(layer, values, errors);
      errors = layer > 0 ? back(layer, values, errors) : errors;
      update(layer, gradient, rate);
    }
    return loss;
  }

  private float[] gradient(int layer, List<float[][]> values, float[] errors) {
    int inputs = network.widths()[layer];
    int width = network.widths()[layer + 1];
    float[][] factors = new float[inputs + 1][values.size()];
    Arrays.fill(factors[inputs], 1);
    for (int b = 0; b < values.size(); b++) {
      float[] in = values.get(b)[layer];
      for (int i = 0; i < inputs; i++) {
        factors[i][b] = in[i];
      }
    }
    int[] rows = IntStream.range(0, values.size()).map(b -> b * width).toArray();
    float[] gradient = new float[(inputs + 1) * width];
    for (int i = 0; i <= inputs; i++) {
      Kernels.best()
          .weightedSum(factors[i], 0, rows, rows.length, errors, 0, gradient, i * width, width);
    }
    return gradient;
  }

  private float[] back(int layer, List<float[][]> values, float[] errors) {
    int inputs = network.widths()[layer];
    int width = network.widths()[layer + 1];
    float[] turned = new float[inputs * width];
    for (int i = 0; i < turned.length; i++) {
      turned[i] = network.weights()[layer][i % inputs * width + i / inputs];
    }
    int[] rows = IntStream.range(0, width).map(row -> row * inputs).toArray();
    float[] earlier = new float[values.size() * inputs];
    for (int b = 0; b < values.size(); b++) {
      Kernels.best()
          .weightedSum(errors, b * width, rows, width, turned, 0, earlier, b * inputs, inputs);
      float[] in = values.get(b)[layer];
      for (int i = 0; i < inputs; i++) {
        earlier[b * inputs + i] *= Math.signum(in[i]);
      }
    }
    return earlier;
  }

  private void update(int layer, float[] gradient, float rate) {
    float[] weights = network.weights()[layer];
    float[] mean = means[layer];
    float[] square = squares[layer];
    for (int i = 0; i < weights.length; i++) {
      // The tiny terms keep a dead unit's sums from becoming slow denormal numbers.
      mean[i] = MOMENTUM * mean[i] + (1 - MOMENTUM) * gradient[i] + 1e-20f;
      square[i] =
          SQUARE_MOMENTUM * square[i] + (1 - SQUARE_MOMENTUM) * gradient[i] * gradient[i] + 1e-12f;
      weights[i] -= rate * (mean[i] / (float) Math.sqrt(square[i]) + DECAY * weights[i]);
    }
  }
}
