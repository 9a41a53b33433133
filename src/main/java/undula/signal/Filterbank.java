package undula.signal;

/** Triangular bands on a log-frequency axis, each at least one bin of the transform wide. */
public final class Filterbank {
  private final int[] firstBins;
  private final float[][] weights;

  /** For a transform of {@code size} samples. The centres must be evenly spaced in pitch. */
  public Filterbank(double[] centresHz, int size) {
    firstBins = new int[centresHz.length];
    weights = new float[centresHz.length][];
    for (int band = 0; band < centresHz.length; band++) {
      double centre = centresHz[band] * size / Sound.RATE_HZ;
      double width = Math.max(1, centre * (centresHz[1] / centresHz[0] - 1));
      firstBins[band] = (int) (centre - width) + 1;
      weights[band] = new float[(int) (centre + width) + 1 - firstBins[band]];
      for (int i = 0; i < weights[band].length; i++) {
        weights[band][i] = (float) (1 - Math.abs(firstBins[band] + i - centre) / width);
      }
    }
  }

  /** The bins of the transform below this one are read. */
  public int endBin() {
    return firstBins[firstBins.length - 1] + weights[weights.length - 1].length;
  }

  /** The weighted sum of one band's bins. */
  public float sum(int band, float[] bins) {
    float[] triangle = weights[band];
    int first = firstBins[band];
    float sum = 0;
    for (int i = 0; i < triangle.length; i++) {
      sum += triangle[i] * bins[first + i];
    }
    return sum;
  }
}
