package undula.salience;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;
import undula.dsp.Range;
import undula.dsp.Series;
import undula.music.Pitch;

/**
 * How far the partials of a mix swing with a given pitch line. The line is its own template here,
 * so any shape counts. Beats move each partial in its own way, and do not agree.
 */
public final class Agreement {
  private static final double LEAST_BLUR_CENTS = 3;
  private static final double BLUR_EXTENTS = 0.6;
  // Noise follows any line this much better than the best straight one, now and then.
  private static final double MARGIN = 0.02;
  private static final int OFFSETS_PER_BLUR = 3;
  public static final int HARMONICS = 20;
  private static final int MOST_DIVISOR = 4;
  private static final int MOST_MULTIPLE = 8;
  // Harmonics that hold less than this share of the agreement do not define a fundamental.
  private static final double NEGLIGIBLE_SHARE = 0.07;

  private static final double RICH_AGREEMENT = 2;

  private final Partials partials;
  private final int firstFrame;
  private final double[] cents;
  private final double[] centreCents;
  private final double blurCents;
  private final int offsets;
  private final DoublePredicate explainedCents;
  private final Map<Long, Double> known = new HashMap<>();

  /**
   * Prepares for one passage.
   *
   * @param centreCents the line without its vibrato
   * @param explainedCents the partials that belong to other notes, and do not count
   */
  public Agreement(
      Partials partials,
      int firstFrame,
      double[] cents,
      double[] centreCents,
      double extentCents,
      DoublePredicate explainedCents) {
    this.partials = partials;
    this.firstFrame = firstFrame;
    this.cents = cents;
    this.centreCents = centreCents;
    this.explainedCents = explainedCents;
    blurCents = LEAST_BLUR_CENTS + BLUR_EXTENTS * extentCents;
    offsets = (int) Math.ceil(extentCents / blurCents * OFFSETS_PER_BLUR);
  }

  /** From 0 to 1 for each harmonic of a fundamental at so many times the line's frequency. */
  public double[] ofHarmonics(double ratio) {
    double[] each = new double[HARMONICS];
    Arrays.setAll(
        each,
        h -> {
          double above = Pitch.harmonicCents((h + 1) * ratio);
          return known.computeIfAbsent(Math.round(above), key -> ofPartial(above));
        });
    return each;
  }

  /** The ratio to the line of the highest fundamental that has all the partials that agree. */
  public double fundamentalRatio(Range allowedCents) {
    double pitch = Series.mean(centreCents);
    double ratio = 1;
    double own = sum(ofHarmonics(1), 1);
    double most = NEGLIGIBLE_SHARE * 2 * own;
    for (int divisor = 2; divisor <= MOST_DIVISOR; divisor++) {
      double[] lower = ofHarmonics(1.0 / divisor);
      // What one other note's harmonics could give is no sign of a lower fundamental: a double
      // stop moves as one.
      double between = sum(lower, 1) - sum(lower, divisor) - otherNote(lower, divisor);
      if (between > most && pitch - Pitch.harmonicCents(divisor) >= allowedCents.from()) {
        most = between * (1 + 3 * NEGLIGIBLE_SHARE);
        ratio = 1.0 / divisor;
      }
    }
    double[] each = ofHarmonics(ratio);
    for (int multiple = MOST_MULTIPLE; multiple > 1; multiple--) {
      double rest = sum(each, 1) - sum(each, multiple);
      double other = otherNote(each, multiple);
      // Only a rich spectrum can show that it is two notes, and not one with gaps.
      boolean two = other < sum(each, multiple) && sum(each, 1) > RICH_AGREEMENT;
      if (rest - (two ? other : 0) < NEGLIGIBLE_SHARE * sum(each, 1)
          && pitch + Pitch.harmonicCents(ratio * multiple) <= allowedCents.to()) {
        return ratio * multiple;
      }
    }
    return ratio;
  }

  private static double sum(double[] each, int multiple) {
    double sum = 0;
    for (int h = multiple; h <= each.length; h += multiple) {
      sum += each[h - 1];
    }
    return sum;
  }

  private static double otherNote(double[] each, int multiple) {
    return IntStream.rangeClosed(3, each.length)
        .mapToDouble(h -> sum(each, h) - sum(each, ArithmeticUtils.lcm(h, multiple)))
        .max()
        .orElse(0);
  }

  private double ofPartial(double aboveCents) {
    if (explainedCents.test(Series.mean(centreCents) + aboveCents)) {
      return 0;
    }
    double along = 0;
    double[] straight = new double[2 * offsets + 1];
    double step = blurCents / OFFSETS_PER_BLUR;
    double room = offsets * step + 2 * blurCents;
    for (int i = 0; i < cents.length; i++) {
      float[] peaks = partials.cents(firstFrame + i);
      float[] weights = partials.weights(firstFrame + i);
      double centre = centreCents[i] + aboveCents;
      for (int p = partials.firstFrom(firstFrame + i, centre - room);
          p < peaks.length && peaks[p] < centre + room;
          p++) {
        along += weights[p] * nearness(peaks[p] - cents[i] - aboveCents);
        for (int o = 0; o < straight.length; o++) {
          straight[o] += weights[p] * nearness(peaks[p] - centre - (o - offsets) * step);
        }
      }
    }
    double lead = (along - Series.max(straight, 0, straight.length)) / cents.length;
    return Math.max(0, lead - MARGIN);
  }

  private double nearness(double offCents) {
    double off = offCents / blurCents;
    return off * off < 1 ? 1 - off * off : 0;
  }
}
