package undula.music;

import java.util.Arrays;

/** A value for every multiple of 10 ms from the start of the recording. NaN stands for unknown. */
public final class Curve {
  public static final int FRAMES_PER_S = 100;

  /** A curve that is unknown everywhere. */
  public static final Curve UNKNOWN = new Curve(new double[0]);

  private final int firstFrame;
  private final float[] values;

  /** Copies the values of frames 0, 1 and so on. */
  public Curve(double[] values) {
    this(0, values);
  }

  /** Copies the values of the frames from one on. Those before it are unknown. */
  public Curve(int firstFrame, double[] values) {
    this.firstFrame = firstFrame;
    this.values = new float[values.length];
    for (int frame = 0; frame < values.length; frame++) {
      this.values[frame] = (float) values[frame];
    }
  }

  public static double timeS(double frame) {
    return frame / FRAMES_PER_S;
  }

  /** The frame nearest to a time. */
  public static int frame(double timeS) {
    return (int) Math.floor(timeS * FRAMES_PER_S + 0.5);
  }

  /** How many frames lie in a recording of this length. */
  public static int framesIn(double durationS) {
    return (int) Math.ceil(durationS * FRAMES_PER_S - 1e-9);
  }

  public int frames() {
    return firstFrame + values.length;
  }

  /** The value of a frame; NaN if it is unknown or outside the curve. */
  public double at(int frame) {
    return frame >= firstFrame && frame < frames() ? values[frame - firstFrame] : Double.NaN;
  }

  /** The values of so many frames, from one on. */
  public double[] slice(int firstFrame, int count) {
    double[] slice = new double[count];
    Arrays.setAll(slice, i -> at(firstFrame + i));
    return slice;
  }
}
