package undula.signal;

import java.util.Arrays;

/**
 * A trained support vector machine with a Gaussian kernel. Using one needs no OpenCV.
 *
 * @param scales with {@code means}, they standardise the features
 */
@SuppressWarnings("ArrayRecordComponent")
public record Svm(
    float[] means, float[] scales, float gamma, float bias, float[] weights, float[][] vectors) {
  public boolean takes(int features) {
    return means.length == features
        && scales.length == features
        && weights.length == vectors.length
        && Arrays.stream(vectors).allMatch(vector -> vector.length == features);
  }

  public float[] standard(double[] features) {
    float[] standard = new float[features.length];
    for (int i = 0; i < standard.length; i++) {
      standard[i] = (float) (features[i] - means[i]) * scales[i];
    }
    return standard;
  }

  /** Above 0 for a yes, and about 1 for a clear one. */
  public double margin(double[] features) {
    float[] x = standard(features);
    double sum = bias;
    for (int v = 0; v < vectors.length; v++) {
      float square = 0;
      for (int i = 0; i < x.length; i++) {
        square += (x[i] - vectors[v][i]) * (x[i] - vectors[v][i]);
      }
      sum += weights[v] * Math.exp(-gamma * square);
    }
    return sum;
  }
}
