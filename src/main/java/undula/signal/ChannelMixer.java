package undula.signal;

/**
 * Makes one channel of many: a chosen one, or their mean. A channel that opposes the ones before it
 * is turned over first, so that a miswired microphone cannot cancel the sound. It works in fixed
 * blocks, so the result does not depend on how the sound is pushed.
 */
public final class ChannelMixer {
  /** Takes the first {@code count} samples of a buffer that is then used again. */
  public interface Sink {
    void accept(float[] samples, int count);
  }

  // Spaced microphones are out of phase on single notes, so the verdict rests on some seconds.
  private static final double KEPT_PER_BLOCK = 0.9;
  private static final double OPPOSED = -0.7;
  private static final int FADE_SHARE = 10;
  // Far beyond full scale, and small enough for sums of squares in floats.
  private static final float LOUDEST = 1e9f;

  private final int firstChannel;
  private final Sink sink;
  private final float[][] block;
  private final float[] mixed;
  private final int[] signs;
  private final double[][] sums;
  private int filled;
  private boolean damaged;

  /**
   * Prepares a mixer.
   *
   * @param chosen the channel to take, counted from 1, or 0 for all
   */
  public ChannelMixer(int rateHz, int channels, int chosen, Sink sink) {
    this.sink = sink;
    firstChannel = Math.max(0, chosen - 1);
    mixed = new float[rateHz / 2];
    block = new float[chosen > 0 ? 1 : channels][mixed.length];
    signs = new int[block.length];
    sums = new double[block.length][3];
  }

  public void push(float[][] channels, int from, int count) {
    for (int done = 0; done < count; ) {
      int now = Math.min(count - done, mixed.length - filled);
      for (int c = 0; c < block.length; c++) {
        System.arraycopy(channels[firstChannel + c], from + done, block[c], filled, now);
      }
      done += now;
      filled += now;
      if (filled == mixed.length) {
        flush();
      }
    }
  }

  /** Whether any sample was no number or absurdly large. Such samples count as silence. */
  public boolean sawDamage() {
    return damaged;
  }

  /** Passes on what is left at the end. */
  public void flush() {
    for (float[] channel : block) {
      for (int i = 0; i < filled; i++) {
        if (!(Math.abs(channel[i]) < LOUDEST)) {
          channel[i] = 0;
          damaged = true;
        }
      }
    }
    System.arraycopy(block[0], 0, mixed, 0, filled);
    for (int c = 1; c < block.length; c++) {
      add(c);
    }
    for (int i = 0; block.length > 1 && i < filled; i++) {
      mixed[i] /= block.length;
    }
    sink.accept(mixed, filled);
    filled = 0;
  }

  private void add(int c) {
    float[] channel = block[c];
    double cross = KEPT_PER_BLOCK * sums[c][0];
    double own = KEPT_PER_BLOCK * sums[c][1];
    double others = KEPT_PER_BLOCK * sums[c][2];
    for (int i = 0; i < filled; i++) {
      cross += channel[i] * mixed[i];
      own += channel[i] * channel[i];
      others += mixed[i] * mixed[i];
    }
    sums[c] = new double[] {cross, own, others};
    int before = signs[c];
    boolean opposed = cross < (before < 0 ? 0 : OPPOSED * Math.sqrt(own * others));
    signs[c] = opposed ? -1 : 1;
    int fade = before == -signs[c] ? mixed.length / FADE_SHARE : 0;
    for (int i = 0; i < filled; i++) {
      float gain = i < fade ? before * (1 - 2f * i / fade) : signs[c];
      mixed[i] += gain * channel[i];
    }
  }
}
