package undula.salience;

import undula.dsp.Chunk;
import undula.dsp.PitchAxis;
import undula.dsp.Series;
import undula.dsp.Span;

/** The salience spectrogram of a stretch of a recording, and the spectrogram that it is of. */
public final class Salience {
  /** From A1 to G#8, in fifths of a semitone. */
  public static final PitchAxis AXIS = new PitchAxis(33, 116, 5);

  private static final int FULL = 120;
  private static final int FLOOR_DB = -127;

  private final Span frames;
  private final int soundingFrames;
  private final byte[][] values;
  private final byte[][] levels;
  private final double[] peaks;
  private final double[] ratesHz;
  private final double[] extentsCents;

  /** Nothing is salient yet. */
  public Salience(Chunk chunk, Partials partials) {
    frames = chunk.frames();
    soundingFrames = chunk.own().overlap(new Span(0, chunk.soundingFrames()));
    values = new byte[frames.length()][AXIS.bins()];
    levels = new byte[frames.length()][AXIS.bins()];
    peaks = new double[frames.length()];
    ratesHz = Series.unknown(frames.length());
    extentsCents = Series.unknown(frames.length());
    for (int i = 0; i < levels.length; i++) {
      int frame = chunk.own().from() + i;
      float[] cents = partials.cents(frame);
      for (int p = 0; p < cents.length; p++) {
        raise(levels[i], AXIS.bin(cents[p]), Math.min(0, partials.levelsDb(frame)[p]) - FLOOR_DB);
      }
    }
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

  /** The level of the spectral peak in a bin, or a floor if there is none. */
  public int levelDb(int index, int bin) {
    return levels[index][bin] + FLOOR_DB;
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
