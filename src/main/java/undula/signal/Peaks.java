package undula.signal;

/** Peaks between samples. */
public final class Peaks {
  /** How many samples either side of a position {@link #valueAt} reads. */
  public static final int REACH = 12;

  private static final int STEPS = 16;
  private static final float[][] TAPS = new float[STEPS][];

  static {
    for (int step = 0; step < STEPS; step++) {
      TAPS[step] = Windows.sinc(REACH, (double) step / STEPS, 0.5);
    }
  }

  private Peaks() {}

  /** Where the parabola through three neighbouring values turns, from -1 to 1. */
  public static double vertex(double before, double at, double after) {
    double curvature = before - 2 * at + after;
    return curvature == 0 ? 0 : Math.max(-1, Math.min(1, 0.5 * (before - after) / curvature));
  }

  /** The value of the parabola through three neighbouring values, at an offset from the middle. */
  public static double parabola(double before, double at, double after, double offset) {
    return at + 0.5 * offset * (after - before + offset * (before - 2 * at + after));
  }

  /** A band-limited signal's value, at the sixteenth of a sample nearest to the position. */
  public static double valueAt(float[] values, double position) {
    return atStep(values, (int) Math.round(position * STEPS));
  }

  /**
   * The position of the band-limited peak within a sample of {@code index}. A parabola through
   * whole samples would bend a narrow vibrato, which moves the peak by only a fraction of one.
   */
  public static double exactPosition(float[] values, int index) {
    double rough = index + vertex(values[index - 1], values[index], values[index + 1]);
    int step = (int) Math.round(rough * STEPS);
    // A quarter of a sample apart: close enough for a parabola, far enough for rounding.
    int apart = STEPS / 4;
    double offset =
        vertex(atStep(values, step - apart), atStep(values, step), atStep(values, step + apart));
    return (step + offset * apart) / STEPS;
  }

  private static double atStep(float[] values, int step) {
    float[] taps = TAPS[step % STEPS];
    int from = step / STEPS - (REACH - 1);
    double sum = 0;
    for (int i = 0; i < taps.length; i++) {
      sum += taps[i] * (double) values[from + i];
    }
    return sum;
  }
}
