package undula.signal;

import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_1D;

/**
 * Splits sound with masks on its short-time spectrum. The last output is what the others leave, so
 * they all sum to the input.
 */
public final class Splitter {
  /** The share of each bin that goes to each output but the last. */
  public interface Masks {
    /** Fills masks that are all zero, for the spectrum at a time. */
    void fill(double timeS, double binHz, float[][] masks);
  }

  /** Takes some samples of each channel of one output. */
  public interface Sink {
    void accept(int output, float[][] channels, int from, int to);
  }

  // Resolves a cello's harmonics, and still follows a vibrato.
  private static final double WINDOW_S = 0.08;
  private static final int OVERLAP = 4;
  // The sum of so many overlapping squared Hann windows.
  private static final float GAIN = OVERLAP * 3f / 8;

  private final int rateHz;
  private final Masks masks;
  private final Sink sink;
  private final int size;
  private final int hop;
  private final float[] window;
  private final FloatFFT_1D fft;
  private final float[][] input;
  private final float[][][] outputs;
  private final float[][] shares;
  private long firstSample;
  private long pushed;

  public Splitter(int rateHz, int channels, int outputCount, Masks masks, Sink sink) {
    this.rateHz = rateHz;
    this.masks = masks;
    this.sink = sink;
    size = 1 << Math.round(Math.log(WINDOW_S * rateHz) / Math.log(2));
    hop = size / OVERLAP;
    window = Windows.hann(size);
    fft = new FloatFFT_1D(size);
    input = new float[channels][size];
    outputs = new float[outputCount][channels][size];
    shares = new float[outputCount - 1][size / 2];
    firstSample = (long) hop - size;
  }

  public void push(float[][] channels, int count) {
    for (int done = 0; done < count; ) {
      int filled = (int) (pushed - firstSample);
      int now = Math.min(count - done, size - filled);
      for (int c = 0; c < input.length; c++) {
        for (int i = 0; i < now; i++) {
          float sample = channels[c][done + i];
          input[c][filled + i] = Float.isFinite(sample) ? sample : 0;
        }
      }
      done += now;
      pushed += now;
      if (filled + now == size) {
        step();
      }
    }
  }

  public void finish() {
    while (firstSample < pushed) {
      step();
    }
  }

  private void step() {
    Arrays.stream(shares).forEach(mask -> Arrays.fill(mask, 0));
    masks.fill((firstSample + size / 2.0) / rateHz, (double) rateHz / size, shares);
    float[][] rest = outputs[shares.length];
    for (int c = 0; c < input.length; c++) {
      split(c);
      for (int i = 0; i < hop; i++) {
        rest[c][i] = input[c][i];
        for (int o = 0; o < shares.length; o++) {
          rest[c][i] -= outputs[o][c][i];
        }
      }
    }
    for (int o = 0; o < outputs.length; o++) {
      if (firstSample >= 0) {
        sink.accept(o, outputs[o], 0, (int) Math.min(hop, pushed - firstSample));
      }
      advance(outputs[o]);
    }
    advance(input);
    firstSample += hop;
  }

  private void split(int channel) {
    float[] spectrum = new float[size];
    for (int i = 0; i < size; i++) {
      spectrum[i] = window[i] * input[channel][i];
    }
    fft.realForward(spectrum);
    float[] part = new float[size];
    for (int o = 0; o < shares.length; o++) {
      for (int i = 0; i < size; i++) {
        part[i] = i < 2 ? 0 : shares[o][i / 2] * spectrum[i];
      }
      fft.realInverse(part, true);
      for (int i = 0; i < size; i++) {
        outputs[o][channel][i] += window[i] * part[i] / GAIN;
      }
    }
  }

  private void advance(float[][] channels) {
    for (float[] channel : channels) {
      System.arraycopy(channel, hop, channel, 0, size - hop);
      Arrays.fill(channel, size - hop, size, 0);
    }
  }
}
