package undula.pipeline.salience;

import undula.signal.Chunk;
import undula.signal.PitchAxis;
import undula.signal.Series;
import undula.signal.Span;

/** The salience spectrogram of a stretch of a recording. */
public final class Salience {
  /** From A1 to G#8, in fifths of a semitone. */
  public static final PitchAxis AXIS = new PitchAxis(33, 116, 5);

  private static final int FULL = 120;

  private final Span frames;
  private final int soundingFrames;
  private final byte[][] values;
  private final double[] peaks;
  private final double[] ratesHz;
  private final double[] extentsCents;

  /** Nothing is salient yet. */
  public Salience(Chunk chunk) {
    frames = chunk.frames();
    soundingFrames = chunk.own().overlap(new Span(0, chunk.soundingFrames()));
    values = new byte[frames.length()][AXIS.bins()];
    peaks = new double[frames.length()];
    ratesHz = Series.unknown(frames.length());
    extentsCents = Series.unknown(frames.length());
  }

  /** Raises the salience at a pitch, to a value from 0 to 1 that a vibrato gives it. */
  public void draw(int frame, double cents, double value, double rateHz, double extentCents) {
    int i = frame - frames.from();
    if (i >= 0
        && i < values.length
        && raise(values[i], AXIS.bin(cents), FULL * value)
        && value > peaks[i]) {
      peaks[i] = value;
      ratesHz[i] = rateHz;
      extentsCents[i] = extentCents;
    }
  }

  private static boolean raise(byte[] column, double position, double value) {
    int bin = (int) Math.round(position);
    boolean inside = bin >= 0 && bin < column.length;
    if (inside && value > column[bin]) {
      column[bin] = (byte) Math.round(value);
    }
    return inside;
  }

  /** Counted in the whole recording. */
  public Span frames() {
    return frames;
  }

  /** How many of them come before digital silence, such as a host pads the end with. */
  public int soundingFrames() {
    return soundingFrames;
  }

  /** From 0 to 1. Here and below, the index counts from the first frame. */
  public float at(int index, int bin) {
    return (float) values[index][bin] / FULL;
  }

  /** Each frame's highest salience. */
  public double[] peaks() {
    return peaks;
  }

  /** The rate of each frame's most salient vibrato; NaN where there is none. */
  public double[] ratesHz() {
    return ratesHz;
  }

  public double[] extentsCents() {
    return extentsCents;
  }
}
