package undula.signal;

import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_1D;

/** The Fourier transform of one windowed stretch of sound at a time. Not for several threads. */
public final class Spectrum {
  private final float[] window;
  private final FloatFFT_1D fft;
  private final float[] bins;
  private final double scale;

  /** Takes a window, which is padded with zeros to {@code size} samples. */
  public Spectrum(float[] window, int size) {
    this.window = window;
    fft = new FloatFFT_1D(size);
    bins = new float[size];
    double sum = 0;
    for (float weight : window) {
      sum += weight;
    }
    scale = 2 / (sum * sum);
  }

  /** Transforms the samples around an index. */
  public void take(float[] samples, int centre) {
    int from = centre - window.length / 2;
    for (int i = 0; i < window.length; i++) {
      bins[i] = window[i] * samples[from + i];
    }
    Arrays.fill(bins, window.length, bins.length, 0);
    fft.realForward(bins);
  }

  /** The distance between bins, for sound at the analysis rate. */
  public double binHz() {
    return (double) Sound.RATE_HZ / bins.length;
  }

  /** The bins from 1 up to here can be read. */
  public int bins() {
    return bins.length / 2;
  }

  public double re(int bin) {
    return bins[2 * bin];
  }

  public double im(int bin) {
    return bins[2 * bin + 1];
  }

  /** The mean square of a sinusoid that peaks in this bin. */
  public double power(int bin) {
    return scale * (re(bin) * re(bin) + im(bin) * im(bin));
  }
}
