package undula.salience;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import undula.dsp.Range;
import undula.dsp.Series;
import undula.dsp.Span;
import undula.music.Pitch;

/** The chance of vibrato in a mix, for each moment and fundamental. */
public final class Chances {
  /** Below this, a vibrato must speak for itself. */
  public static final double UNLIKELY = 0.1;

  /** From here on, calling it vibrato gains more than it loses. */
  public static final double PLAUSIBLE = 0.3;

  public static final double LIKELY = 0.5;

  static final int BINS = 96;
  static final int STEP_FRAMES = 4;
  static final double BIN_CENTS = 2 * Slopes.STEP_CENTS;

  private static final double LOWEST_CENTS = Slopes.LOWEST_CENTS + Slopes.STEP_CENTS / 2;
  static final double HIGHEST_CENTS = cents(BINS - 1);

  private static final double NEGLIGIBLE_LOG_ODDS = -12;
  // A pitch lies between two bins, and a wide vibrato's is a bin less certain.
  private static final double ROOM_BINS = 1.65;
  // Templates often take a low harmonic for the fundamental, or the other way round.
  private static final double[] AKIN_CENTS = intervals(2, 3, 4).toArray();
  private static final double[] RIVAL_CENTS = intervals(2, 3, 4, 5, 6).toArray();

  private final float[][] odds;
  private final double least;

  private Chances(float[][] odds, double least) {
    this.odds = odds;
    this.least = least;
  }

  /** Takes over the array. */
  static Chances ofLogOdds(float[][] values) {
    for (float[] row : values) {
      for (int bin = 0; bin < BINS; bin++) {
        row[bin] = row[bin] < NEGLIGIBLE_LOG_ODDS ? 0 : (float) Math.exp(row[bin]);
      }
    }
    return new Chances(values, 0);
  }

  private static DoubleStream intervals(double... ratios) {
    return DoubleStream.concat(
        DoubleStream.of(0),
        Arrays.stream(ratios).map(Pitch::harmonicCents).flatMap(up -> DoubleStream.of(up, -up)));
  }

  /** The same, but ruling nothing out. */
  public Chances open() {
    return new Chances(odds, UNLIKELY);
  }

  static double cents(double bin) {
    return LOWEST_CENTS + bin * BIN_CENTS;
  }

  private static boolean isKnown(double cents) {
    return cents <= HIGHEST_CENTS;
  }

  int steps() {
    return odds.length;
  }

  private int step(int frame) {
    return Math.max(0, Math.min(odds.length - 1, frame / STEP_FRAMES));
  }

  private double chance(int step, double fromBin, double toBin) {
    double sum = 0;
    for (int bin = Math.max(0, (int) Math.ceil(fromBin)); bin <= toBin && bin < BINS; bin++) {
      sum += odds[step][bin];
    }
    return sum / (1 + sum);
  }

  double inBin(int step, int bin) {
    return chance(step, bin, bin);
  }

  /** Of a note with this very fundamental. */
  double ofNote(int step, double cents) {
    double bin = (cents - LOWEST_CENTS) / BIN_CENTS;
    return chance(step, bin - ROOM_BINS, bin + ROOM_BINS);
  }

  /** At any pitch. */
  double at(int frame) {
    return Math.max(least, chance(step(frame), 0, BINS));
  }

  /** At a pitch, or at one that it may have been mistaken for. */
  public double at(int frame, double cents) {
    double none = 1;
    for (double interval : AKIN_CENTS) {
      none *= 1 - ofNote(step(frame), cents + interval);
    }
    return Math.max(isKnown(cents) ? least : UNLIKELY, 1 - none);
  }

  /** The same for each of some frames. */
  public double[] during(Span frames, double cents) {
    int first = step(frames.from() - 1);
    double[] coarse = new double[step(frames.to()) - first + 2];
    Arrays.setAll(coarse, i -> at((first + i) * STEP_FRAMES, cents));
    double[] each = new double[frames.length()];
    // A step is centred on its second frame.
    Arrays.setAll(each, i -> Series.at(coarse, (frames.from() + i - 1.0) / STEP_FRAMES - first));
    return each;
  }

  /** The ratio to a supposed fundamental of the one that is clearly likelier, or else 1. */
  public double likeliestRatio(Span frames, double cents, Range allowedCents) {
    double best = 0;
    double most = meanOfNote(frames, cents) + UNLIKELY / 2;
    for (double interval : RIVAL_CENTS) {
      double rival = cents + interval;
      boolean allowed = rival >= allowedCents.from() && rival <= allowedCents.to();
      double chance = allowed && isKnown(cents) ? meanOfNote(frames, rival) : 0;
      if (chance > most) {
        most = chance;
        best = interval;
      }
    }
    return Math.exp(best / Pitch.CENTS_PER_NEPER);
  }

  private double meanOfNote(Span frames, double cents) {
    double[] each = new double[step(frames.to() - 1) - step(frames.from()) + 1];
    Arrays.setAll(each, i -> ofNote(step(frames.from()) + i, cents));
    return Series.mean(each);
  }
}
