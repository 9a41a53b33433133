package undula.network;

/**
 * One hidden layer on standardised inputs. {@code training/perceptron.py} has the same. An unknown
 * input counts as its mean, and none counts as further out than training showed.
 */
public final class Perceptron {
  private final float[] mean;
  private final float[] scale;
  private final float[] least;
  private final float[] most;
  private final float[] hiddenWeights;
  private final float[] hiddenBiases;
  private final float[] headWeights;
  private final float[] headBiases;

  public Perceptron(Weights weights, String name) {
    mean = weights.values(name + ".mean");
    scale = weights.values(name + ".scale");
    least = weights.values(name + ".least");
    most = weights.values(name + ".most");
    hiddenWeights = weights.values(name + ".hidden.weight");
    hiddenBiases = weights.values(name + ".hidden.bias");
    headWeights = weights.values(name + ".head.weight");
    headBiases = weights.values(name + ".head.bias");
  }

  public double[] outputs(double[] inputs) {
    // Training starts from weights without inputs.
    if (mean.length > 0 && inputs.length != mean.length) {
      throw new IllegalStateException(
          "the weights are for " + mean.length + " inputs, not " + inputs.length);
    }
    double[] x = new double[mean.length];
    for (int i = 0; i < x.length; i++) {
      double inside = Math.max(least[i], Math.min(most[i], inputs[i]));
      x[i] = Double.isNaN(inside) ? 0 : (inside - mean[i]) / scale[i];
    }
    double[] hidden = affine(hiddenWeights, hiddenBiases, x);
    for (int i = 0; i < hidden.length; i++) {
      // SiLU, which is smooth, so that a small change of the evidence moves the output little.
      hidden[i] /= 1 + Math.exp(-hidden[i]);
    }
    return affine(headWeights, headBiases, hidden);
  }

  private static double[] affine(float[] weights, float[] biases, double[] x) {
    double[] out = new double[biases.length];
    for (int row = 0; row < out.length; row++) {
      out[row] = biases[row];
      for (int i = 0; i < x.length; i++) {
        out[row] += weights[row * x.length + i] * x[i];
      }
    }
    return out;
  }
}
