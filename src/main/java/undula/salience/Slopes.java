package undula.salience;

import undula.music.Pitch;

/**
 * The peaks of every other frame on a grid of pitch, with how fast each rises or falls. A grid fine
 * enough to show a narrow vibrato by position alone would be ten times as large.
 */
public final class Slopes {
  public static final int CHANNELS = 9;
  public static final int BINS = 256;
  public static final int FRAME_STEP = 2;
  static final double STEP_CENTS = 100.0 / 3;
  static final double LOWEST_CENTS = Pitch.cents(Partials.LOWEST_HZ);

  // As far as the widest and fastest vibrato moves in a frame.
  private static final float FURTHEST_CENTS = 130;
  // In cents a frame: the top speed of a vibrato of ±8 cents, and of ±50.
  private static final float NARROW_SLOPE = 3;
  private static final float WIDE_SLOPE = 20;
  // A vibrato's slope changes by a third in a frame. Noise and beats make a peak jump about.
  private static final float SMOOTH_BEND_CENTS = 4;
  private static final float RANGE_DB = 60;

  // A wide vibrato crosses this many bins either side, so two channels are spread as far.
  private static final int SPREAD_BINS = 4;
  private static final int SHARP_CHANNELS = 6;

  private Slopes() {}

  /** Adds a frame's rows, one for each channel and so far apart, to zeros in a picture. */
  public static void draw(Partials partials, int frame, float[] picture, int from, int stride) {
    for (int bin = 0; bin < BINS; bin++) {
      picture[from + (CHANNELS - 1) * stride + bin] = 2f * bin / BINS - 1;
    }
    if (frame < 1 || frame + 1 >= partials.frames()) {
      return;
    }
    float[] cents = partials.cents(frame);
    float[] levelsDb = partials.levelsDb(frame);
    float[] backs = stepsTo(cents, partials.cents(frame - 1));
    float[] ons = stepsTo(cents, partials.cents(frame + 1));
    float topDb = -Float.MAX_VALUE;
    for (float levelDb : levelsDb) {
      topDb = Math.max(topDb, levelDb);
    }
    float[] values = new float[SHARP_CHANNELS];
    for (int p = 0; p < cents.length; p++) {
      float slope = (ons[p] - backs[p]) / 2;
      float speed = Math.abs(slope);
      float bend = Math.abs(ons[p] + backs[p]);
      float room = SMOOTH_BEND_CENTS + speed / 2;
      boolean linked = Math.max(Math.abs(ons[p]), Math.abs(backs[p])) < FURTHEST_CENTS;
      float weight = partials.weights(frame)[p];
      float smooth = linked ? weight * room / (room + bend) : 0;
      // The factors give the channels a like spread.
      values[0] = 2 * weight;
      values[1] = 2 * weight * Math.max(0, 1 + (levelsDb[p] - topDb) / RANGE_DB);
      values[2] = 3 * smooth;
      values[3] = 5 * smooth * slope / (speed + NARROW_SLOPE);
      values[4] = 8 * smooth * slope / (speed + WIDE_SLOPE);
      values[5] = 5 * smooth * speed / (speed + NARROW_SLOPE);
      float bin = (float) Math.max(0, (cents[p] - LOWEST_CENTS) / STEP_CENTS);
      int at = from + (int) bin;
      float upper = bin - (int) bin;
      for (int channel = 0; channel < SHARP_CHANNELS; channel++, at += stride) {
        picture[at] += values[channel] * (1 - upper);
        picture[at + 1] += values[channel] * upper;
      }
      for (int i = Math.max(-(int) bin, 1 - SPREAD_BINS); i <= SPREAD_BINS; i++) {
        float share = (1 - Math.abs(i - upper) / SPREAD_BINS) / 2;
        picture[at + i] += share * values[4];
        picture[at + stride + i] += share * values[5];
      }
    }
  }

  /** From each peak to the nearest one of another frame. */
  private static float[] stepsTo(float[] cents, float[] others) {
    float[] steps = new float[cents.length];
    for (int p = 0, nearest = 0; p < cents.length; p++) {
      while (nearest + 1 < others.length && others[nearest] + others[nearest + 1] < 2 * cents[p]) {
        nearest++;
      }
      steps[p] = others.length == 0 ? FURTHEST_CENTS : others[nearest] - cents[p];
    }
    return steps;
  }
}
