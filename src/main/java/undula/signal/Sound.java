package undula.signal;

/**
 * A stretch of mono sound at the rate that every analysis works at, addressed in frames of 10 ms.
 */
public final class Sound {
  /** It holds the highest F0, 4,200 Hz, and the harmonics that carry the pitch of lower notes. */
  public static final int RATE_HZ = 16_000;

  public static final int HOP_SAMPLES = 160;

  /** The frames of sound held before the first frame and after the last, for windows to reach. */
  public static final int PADDING_FRAMES = 24;

  private final float[] samples;
  private final int firstFrame;

  /** Takes the samples of whole frames from {@code firstFrame} on, with the padding around them. */
  public Sound(float[] samples, int firstFrame) {
    this.samples = samples;
    this.firstFrame = firstFrame;
  }

  /** The same sound through a first-order high-pass, which tilts what lies below the corner. */
  public Sound highPassed(double cornerHz) {
    double keep = Math.exp(-2 * Math.PI * cornerHz / RATE_HZ);
    float[] out = new float[samples.length];
    double state = 0;
    for (int i = 1; i < out.length; i++) {
      state = keep * (state + samples[i] - samples[i - 1]);
      // Digital silence must come out as silence, not as a tail of slow denormal numbers.
      state = Math.abs(state) < 1e-15 ? 0 : state;
      out[i] = (float) state;
    }
    return new Sound(out, firstFrame);
  }

  /**
   * The same sound with its frames laid so many samples earlier, or if that is negative, later.
   * Each is numbered as the recording's frame nearest to it.
   */
  public Sound delayed(int delaySamples) {
    int frames = (int) Math.round((double) delaySamples / HOP_SAMPLES);
    float[] later = new float[samples.length + frames * HOP_SAMPLES];
    int from = Math.max(0, -delaySamples);
    int to = Math.max(0, delaySamples);
    System.arraycopy(samples, from, later, to, Math.min(samples.length - from, later.length - to));
    return new Sound(later, firstFrame - frames);
  }

  public float[] samples() {
    return samples;
  }

  /** The number, in the whole recording, of this stretch's frame 0. */
  public int firstFrame() {
    return firstFrame;
  }

  public int frames() {
    return samples.length / HOP_SAMPLES - 2 * PADDING_FRAMES;
  }

  /** The index of the sample at the centre of one of this stretch's frames. */
  public int centre(int frame) {
    return (frame + PADDING_FRAMES) * HOP_SAMPLES;
  }
}
