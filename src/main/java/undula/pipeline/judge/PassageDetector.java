package undula.pipeline.judge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import undula.music.Curve;
import undula.music.Pitch;
import undula.pipeline.measure.Cycles;
import undula.pipeline.measure.SlidingSinusoidFit;
import undula.pipeline.model.Limits;
import undula.pipeline.model.Passage;
import undula.signal.Series;
import undula.signal.Span;

/**
 * Finds the passages of vibrato in a pitch line. A sliding fit marks where the pitch swings like a
 * sinusoid about one note; enough of that makes a passage, and its cycles then set its edges.
 */
final class PassageDetector {
  /**
   * How clear a swing must be.
   *
   * @param leastFit the share of the variance that a sinusoid must explain
   * @param wobbleCents a straight note's pitch wobbles by this much, so such swings count for less
   * @param mostDriftCents in a cycle; a centre that moves faster is a glide, a scale or speech
   * @param leastMiddleShare of the time in the middle half of a wide swing; a trill has less
   */
  record Strictness(
      double leastFit, double wobbleCents, double mostDriftCents, double leastMiddleShare) {
    static final Strictness SOLO = new Strictness(0.6, 3, 40, LEAST_MIDDLE_SHARE);

    /** Where the refiner hears vibrato. */
    static final Strictness VOUCHED = new Strictness(0.4, 3, 70, LEAST_MIDDLE_SHARE);

    /** Where a person says that there is vibrato. */
    static final Strictness FORCED = new Strictness(0.3, 1.5, 120, 0);

    /**
     * A hand's motion, scaled to cents. Fingering and shifts move it more than they do the pitch.
     */
    static final Strictness HAND = new Strictness(0.7, 9, 60, LEAST_MIDDLE_SHARE);
  }

  // In cycles of perfect fit. The wobble of a straight note seldom keeps one rate for longer.
  private static final double LEAST_EVIDENCE = 0.63;
  // A wide vibrato's centre is less steady.
  private static final double MOST_DRIFT_EXTENTS = 0.3;
  private static final double UNBROKEN_FIT = 0.85;
  // A change of note in step with the vibrato drifts for less.
  private static final double LEAST_SLIDE_CYCLES = 1;
  private static final double SAME_RATE_SHARE = 0.18;
  private static final double SAME_EXTENT_SHARE = 0.35;
  private static final double EDGE_WINDOWS = 0.45;
  private static final double OVERHANG_CYCLES = 0.35;
  // The smallest trill is a semitone, played a little narrow.
  private static final double LEAST_TRILL_CENTS = 35;
  private static final double LEAST_MIDDLE_SHARE = 0.26;

  private final double[] cents;
  private final Limits limits;
  private final Strictness strictness;
  private final SlidingSinusoidFit scan;

  private final BitSet onSlide = new BitSet();
  private final BitSet slideMiddles = new BitSet();

  /** Takes a line without gaps or leaps. */
  PassageDetector(double[] cents, Limits limits, Strictness strictness) {
    this(cents, limits, strictness, new SlidingSinusoidFit(cents, limits));
  }

  private PassageDetector(
      double[] cents, Limits limits, Strictness strictness, SlidingSinusoidFit scan) {
    this.strictness = strictness;
    this.cents = cents;
    this.limits = limits;
    this.scan = scan;
    Span.where(cents.length, i -> scan.fit[i] > UNBROKEN_FIT && fits(i))
        .forEach(this::followOnSlide);
  }

  /**
   * A scale is a swing on a slope too. So on a slide, only a clear swing counts that goes on
   * unchanged on the note before or after. One that runs through both is a passage for each.
   */
  private void followOnSlide(Span run) {
    for (Span drifting : Span.where(run.to(), i -> i >= run.from() && !isLevel(i))) {
      boolean left = drifting.from() > run.from();
      boolean reached = drifting.to() < run.to();
      if ((left || reached) && drifting.length() >= LEAST_SLIDE_CYCLES * period(drifting.from())) {
        int level = reached ? drifting.to() : drifting.from() - 1;
        if (IntStream.range(drifting.from(), drifting.to()).allMatch(i -> isAlike(i, level))) {
          onSlide.set(drifting.from(), drifting.to());
          slideMiddles.set((drifting.from() + drifting.to()) / 2, left && reached);
        }
      }
    }
  }

  private boolean isAlike(int frame, int other) {
    return Math.abs(Math.log(scan.rateHz[frame] / scan.rateHz[other])) < SAME_RATE_SHARE
        && Math.abs(Math.log(scan.extentCents[frame] / scan.extentCents[other]))
            < SAME_EXTENT_SHARE;
  }

  PassageDetector with(Strictness other) {
    return new PassageDetector(cents, limits, other, scan);
  }

  /** From 0 to 1: how much the pitch around a frame looks like vibrato. */
  private double support(int frame) {
    if (!swings(frame)) {
      return 0;
    }
    double width = Math.min(2, scan.extentCents[frame] / strictness.wobbleCents);
    double weight = Math.max(0.2, Math.log(1.5 * width) / Math.log(3));
    return weight * (scan.fit[frame] - strictness.leastFit) / (1 - strictness.leastFit);
  }

  private boolean swings(int frame) {
    return fits(frame) && (isLevel(frame) || (onSlide.get(frame) && !slideMiddles.get(frame)));
  }

  private boolean fits(int frame) {
    return scan.fit[frame] > strictness.leastFit
        && scan.extentCents[frame] > Math.min(Strictness.SOLO.wobbleCents, limits.minExtentCents());
  }

  private boolean isLevel(int frame) {
    return scan.driftCentsPerCycle[frame]
        < strictness.mostDriftCents + MOST_DRIFT_EXTENTS * scan.extentCents[frame];
  }

  List<Passage> passages() {
    List<Span> cores = cores();
    List<Passage> passages = new ArrayList<>();
    for (int i = 0; i < cores.size(); i++) {
      Span core = cores.get(i);
      int from = i == 0 ? 0 : (cores.get(i - 1).to() + core.from()) / 2;
      int to = i + 1 == cores.size() ? cents.length : (core.to() + cores.get(i + 1).from()) / 2;
      passage(core, widened(core).within(new Span(from, to))).ifPresent(passages::add);
    }
    return passages;
  }

  /** Runs of swinging frames with enough evidence, joined where one vibrato falters briefly. */
  private List<Span> cores() {
    List<Span> cores = new ArrayList<>();
    for (Span run : Span.where(cents.length, this::swings)) {
      if (evidence(run) < LEAST_EVIDENCE) {
        continue;
      }
      int last = cores.size() - 1;
      if (last >= 0 && continues(cores.get(last), run)) {
        cores.set(last, new Span(cores.get(last).from(), run.to()));
      } else {
        cores.add(run);
      }
    }
    return cores;
  }

  private boolean continues(Span core, Span next) {
    return slideMiddles.get(core.to(), next.from()).isEmpty()
        && widened(core).to() >= widened(next).from()
        && Math.abs(centre(core.to() - 1, -1) - centre(next.from(), 1)) < Pitch.SAME_NOTE_CENTS;
  }

  /** The mean pitch over the cycle that runs from a frame in one direction. */
  private double centre(int frame, int direction) {
    int other = frame + direction * (int) Math.round(period(frame));
    return Series.mean(cents, Math.min(frame, other), Math.max(frame, other));
  }

  private double evidence(Span run) {
    double cycles = 0;
    for (int i = run.from(); i < run.to(); i++) {
      cycles += support(i) * scan.rateHz[i] / Curve.FRAMES_PER_S;
    }
    return cycles;
  }

  private double period(int frame) {
    return Curve.FRAMES_PER_S / scan.rateHz[frame];
  }

  /** A core holds the centres of windows; the vibrato reaches nearly as far as they do. */
  private Span widened(Span core) {
    double cycles = EDGE_WINDOWS * SlidingSinusoidFit.WINDOW_CYCLES;
    return new Span(
        core.from() - (int) (cycles * period(core.from())),
        core.to() + (int) (cycles * period(core.to() - 1)));
  }

  private Optional<Passage> passage(Span core, Span wide) {
    Cycles first = new Cycles(wide.of(cents), periods(core, wide));
    if (first.halfCycles() < Cycles.LEAST_HALF_CYCLES) {
      return Optional.empty();
    }
    double overhang = OVERHANG_CYCLES * Curve.FRAMES_PER_S / first.rateHz();
    Span span =
        new Span(
                (int) Math.round(first.time(0) - overhang),
                (int) Math.round(first.time(first.halfCycles()) + overhang) + 1)
            .shifted(wide.from())
            .within(wide);
    double[] periods = periods(core, span);
    Cycles cycles = new Cycles(span.of(cents), periods);
    if (cycles.halfCycles() < Cycles.LEAST_HALF_CYCLES
        || !limits.allow(cycles.rateHz(), cycles.extentCents())
        || (cycles.extentCents() > LEAST_TRILL_CENTS
            && cycles.middleShare() < strictness.leastMiddleShare)) {
      return Optional.empty();
    }
    double fit = Series.mean(scan.fit, core.from(), core.to());
    double confidence = fit * (1 - Math.exp(-evidence(core) / (1.5 * LEAST_EVIDENCE)));
    return Optional.of(new Passage(span, periods, confidence));
  }

  /** The scan's period, as a median over a few cycles: single windows can be far off. */
  private double[] periods(Span core, Span span) {
    double[] rates = new double[core.length()];
    Arrays.setAll(rates, i -> swings(core.from() + i) ? scan.rateHz[core.from() + i] : Double.NaN);
    double usualHz = Series.median(rates);
    int reach = (int) (1.5 * Curve.FRAMES_PER_S / usualHz);
    int stride = Math.max(1, reach / 3);
    double[] coarse = new double[rates.length / stride + 1];
    for (int k = 0; k < coarse.length; k++) {
      double hz = Series.median(rates, k * stride - reach, k * stride + reach + 1);
      coarse[k] = Curve.FRAMES_PER_S / (Double.isNaN(hz) ? usualHz : hz);
    }
    double[] periods = new double[span.length()];
    Arrays.setAll(
        periods, i -> Series.at(coarse, (double) (span.from() + i - core.from()) / stride));
    return periods;
  }
}
