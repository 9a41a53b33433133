package undula.pipeline.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.apache.commons.math3.util.MathArrays;
import undula.music.Curve;
import undula.music.Cycle;
import undula.signal.Peaks;
import undula.signal.Series;
import undula.signal.Span;

/** The peaks and troughs of one passage, and what follows from them. Times are in frames. */
public final class Cycles {
  /** Fewer give no rate. */
  public static final int LEAST_HALF_CYCLES = 2;

  // Smoothing by this share of a period takes out noise and keeps the shape. Its loss is undone.
  private static final double SMOOTHING_PERIODS = 0.08;

  // Where a vibrato starts at once, the moving centre alone makes a lobe of up to 1 / pi.
  private static final double FAINT_EDGE_SHARE = 0.4;
  // A slide into the note is far larger than the swings after it.
  private static final double LARGE_EDGE_SHARE = 2.5;

  private static final int LEAST_HALF_CYCLES_TO_SPARE = 6;
  private static final int LEAST_PERIODS_FOR_MEDIAN = 12;
  private static final double SLIDE_CENTS_PER_HALF_CYCLE = 20;
  private static final int SHAPE_SAMPLES = 16;
  private static final FastFourierTransformer FFT =
      new FastFourierTransformer(DftNormalization.STANDARD);

  private final double[] cents;
  private final double[] centre;
  private final double[] modulation;
  private final List<Turn> turns;

  /** A peak (sign 1) or a trough (sign -1). */
  private record Turn(double time, double cents, double height, int sign) {}

  /**
   * Finds the turns of a passage.
   *
   * @param periodFrames the rough length of a cycle at each frame
   */
  public Cycles(double[] cents, double[] periodFrames) {
    this.cents = cents;
    centre = Series.meanOverPeriod(cents, periodFrames);
    continueSlide(0, 1, periodFrames[0]);
    continueSlide(cents.length - 1, -1, periodFrames[cents.length - 1]);
    modulation = MathArrays.ebeSubtract(cents, centre);
    double sigma = SMOOTHING_PERIODS * Series.median(periodFrames);
    double[] smooth = Series.smooth(modulation, sigma);
    turns = new ArrayList<>();
    for (Span lobe :
        Span.where(cents.length, i -> true, i -> (smooth[i] > 0) != (smooth[i - 1] > 0))) {
      double angle = 2 * Math.PI * sigma / periodFrames[(lobe.from() + lobe.to()) / 2];
      turn(smooth, lobe, Math.exp(-angle * angle / 2)).ifPresent(turns::add);
    }
    dropRipples(periodFrames);
    while (turns.size() > 2 && isOddEdge(0, 1)) {
      turns.remove(0);
    }
    while (turns.size() > 2 && isOddEdge(turns.size() - 1, -1)) {
      turns.remove(turns.size() - 1);
    }
    retime();
  }

  /**
   * The mean is level for half a cycle at either end, which on a slide would bend the outer turn.
   */
  private void continueSlide(int edge, int inwards, double period) {
    int half = (int) Math.round(period / 2);
    if (3 * half < centre.length) {
      double first = centre[edge + 2 * half * inwards] - centre[edge + half * inwards];
      double second = centre[edge + 3 * half * inwards] - centre[edge + 2 * half * inwards];
      if (Math.abs(second) > SLIDE_CENTS_PER_HALF_CYCLE
          && first / second > 0.5
          && first / second < 2) {
        for (int i = 0; i < half; i++) {
          centre[edge + i * inwards] = centre[edge + half * inwards] - first * (half - i) / half;
        }
      }
    }
  }

  private Optional<Turn> turn(double[] smooth, Span lobe, double smoothingGain) {
    int top = lobe.from();
    for (int i = lobe.from(); i < lobe.to(); i++) {
      top = Math.abs(smooth[i]) > Math.abs(smooth[top]) ? i : top;
    }
    // At the very edge the pitch may still be on its way.
    if (top < 2 || top > smooth.length - 3) {
      return Optional.empty();
    }
    double offset = Peaks.vertex(smooth[top - 1], smooth[top], smooth[top + 1]);
    double peak =
        Peaks.parabola(smooth[top - 1], smooth[top], smooth[top + 1], offset) / smoothingGain;
    double time = top + offset;
    return Optional.of(new Turn(time, centre[top] + peak, Math.abs(peak), peak > 0 ? 1 : -1));
  }

  /** A brief, shallow crossing of the centre is a ripple on the lobe around it. */
  private void dropRipples(double[] periodFrames) {
    for (int i = 1; i + 1 < turns.size(); i++) {
      Turn before = turns.get(i - 1);
      Turn after = turns.get(i + 1);
      if (after.time - before.time < 0.6 * Series.at(periodFrames, turns.get(i).time)) {
        int lower = before.height < after.height ? i - 1 : i;
        turns.subList(lower, lower + 2).clear();
        i = Math.max(0, i - 2);
      }
    }
  }

  /**
   * A swell delays a turn and a decay brings it forward, by the growth of the logarithm of the
   * extent over the square of the angular rate. A vibrato that dies away would seem to speed up.
   */
  private void retime() {
    List<Turn> found = List.copyOf(turns);
    // The smoothing shifts it the same way.
    double share = 1 / (4 * Math.PI * Math.PI) + SMOOTHING_PERIODS * SMOOTHING_PERIODS;
    for (int i = 1; i + 1 < found.size(); i++) {
      Turn turn = found.get(i);
      Turn before = found.get(i - 1);
      Turn after = found.get(i + 1);
      double late = Math.log(after.height / before.height) * (after.time - before.time) * share;
      turns.set(i, new Turn(turn.time - late, turn.cents, turn.height, turn.sign));
    }
  }

  private boolean isOddEdge(int edge, int inwards) {
    double inner = (turns.get(edge + inwards).height + turns.get(edge + 2 * inwards).height) / 2;
    double share = turns.get(edge).height / inner;
    return share < FAINT_EDGE_SHARE || share > LARGE_EDGE_SHARE;
  }

  public int halfCycles() {
    return Math.max(0, turns.size() - 1);
  }

  /** The time of a peak or trough, counted from 0 up to {@link #halfCycles}. */
  public double time(int turn) {
    return turns.get(turn).time;
  }

  /**
   * The half cycles that rate and extent rest on. A vibrato that swells in or dies away bends its
   * first and last turn inwards, so those are left out where enough others remain.
   */
  public Span measured() {
    int spared = halfCycles() >= LEAST_HALF_CYCLES_TO_SPARE ? 1 : 0;
    return new Span(spared, halfCycles() - spared);
  }

  /**
   * The time that the {@link #measured} half cycles take, from a straight line through the times of
   * their turns. A faint turn is timed less exactly, and counts for less.
   */
  public double lengthFrames() {
    Span halves = measured();
    List<Turn> used = turns.subList(halves.from(), halves.to() + 1);
    double usual = Series.median(used.stream().mapToDouble(Turn::height).toArray());
    double[] weights =
        used.stream().mapToDouble(turn -> Math.pow(Math.min(1, turn.height / usual), 2)).toArray();
    return halves.length() * Series.slope(used.stream().mapToDouble(Turn::time).toArray(), weights);
  }

  /** The length of the cycle that starts at each {@link #measured} turn. They overlap by half. */
  public double[] periods() {
    return IntStream.range(measured().from(), measured().to() - 1)
        .mapToDouble(half -> time(half + 2) - time(half))
        .toArray();
  }

  public double fittedRateHz() {
    return Curve.FRAMES_PER_S * measured().length() / (2 * lengthFrames());
  }

  /**
   * How far the fitted rate lies from that of the median cycle, as after a jump of the phase. It is
   * 0 where the cycles are too few to have a usual one.
   */
  double rateDisagreementHz() {
    double[] periods = periods();
    return periods.length < LEAST_PERIODS_FOR_MEDIAN
        ? 0
        : Math.abs(fittedRateHz() - Curve.FRAMES_PER_S / Series.median(periods));
  }

  /** Roughly: from the first and the last turn alone. */
  public double rateHz() {
    return Curve.FRAMES_PER_S
        * measured().length()
        / (2 * (time(measured().to()) - time(measured().from())));
  }

  /** Half the distance from a turn to the next. */
  public double extentCents(int halfCycle) {
    Turn from = turns.get(halfCycle);
    return from.sign * (from.cents - turns.get(halfCycle + 1).cents) / 2;
  }

  public double extentCents() {
    Span halves = measured();
    return IntStream.range(halves.from(), halves.to()).mapToDouble(this::extentCents).sum()
        / halves.length();
  }

  /**
   * The turns at which the {@link #measured} whole cycles start. They do not overlap, so that a
   * lopsided shape is not read as jitter. A spare half is the first, since notes end in the most
   * telling cycle.
   */
  IntStream firstTurns() {
    Span halves = measured();
    return IntStream.iterate(
        halves.from() + halves.length() % 2, turn -> turn < halves.to(), turn -> turn + 2);
  }

  /** The Fourier series of the cycle that starts at a turn. */
  Cycle.Shape shape(int turn) {
    double start = time(turn);
    double period = time(turn + 2) - start;
    double first = Series.cubicAt(cents, start);
    // A slide or a swell leaves the ends apart, which would pass for a sawtooth.
    double drift = Series.cubicAt(cents, start + period) - first;
    double[] samples = new double[SHAPE_SAMPLES];
    Arrays.setAll(
        samples,
        i -> Series.cubicAt(cents, start + period * i / SHAPE_SAMPLES) - drift * i / SHAPE_SAMPLES);
    Complex[] harmonics = FFT.transform(samples, TransformType.FORWARD);
    Complex unit = harmonics[1].divide(harmonics[1].abs());
    Complex second = harmonics[2].divide(harmonics[1].multiply(unit));
    Complex third = harmonics[3].divide(harmonics[1].multiply(unit).multiply(unit));
    return new Cycle.Shape(
        second.getReal(), -second.getImaginary(), third.getReal(), -third.getImaginary());
  }

  /** The pitch with the vibrato taken out. */
  public double[] centreCents() {
    return centre;
  }

  public double[] modulationCents() {
    return modulation;
  }

  /** The frames between the first turn and the last. */
  public Span inner() {
    return new Span((int) Math.ceil(time(0)), (int) time(halfCycles()) + 1);
  }

  /** The vibrato's phase at each frame of {@link #inner}: 0 at a peak, pi at a trough. */
  public double[] phases() {
    Span inner = inner();
    double[] phases = new double[inner.length()];
    for (int i = inner.from(), half = 0; i < inner.to(); i++) {
      while (half + 1 < halfCycles() && time(half + 1) < i) {
        half++;
      }
      double along = (i - time(half)) / (time(half + 1) - time(half));
      phases[i - inner.from()] = Math.PI * (along + (turns.get(half).sign > 0 ? 0 : 1));
    }
    return phases;
  }

  /** The correlation of the modulation with a sinusoid through its own turns. */
  double sinusoidLikeness() {
    double[] sinusoid = phases();
    int from = inner().from();
    for (int i = 0, half = 0; i < sinusoid.length; i++) {
      half += half + 1 < halfCycles() && time(half + 1) < from + i ? 1 : 0;
      sinusoid[i] = extentCents(half) * Math.cos(sinusoid[i]);
    }
    return Series.correlation(modulation, from, sinusoid, 0, sinusoid.length);
  }

  /**
   * The share of the time that the pitch spends in the middle half of its swing. A sinusoid spends
   * a third there; a trill sits on its two notes and hurries through.
   */
  public double middleShare() {
    int middle = 0;
    int all = 0;
    for (int half = 0; half < halfCycles(); half++) {
      double mean = (turns.get(half).cents + turns.get(half + 1).cents) / 2;
      for (double t = time(half); t < time(half + 1); t += 0.25, all++) {
        middle += Math.abs(Series.cubicAt(cents, t) - mean) < extentCents(half) / 2 ? 1 : 0;
      }
    }
    return (double) middle / all;
  }
}
