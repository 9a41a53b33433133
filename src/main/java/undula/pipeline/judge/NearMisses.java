package undula.pipeline.judge;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import undula.io.files.Decimals;
import undula.music.Curve;
import undula.music.Parameter;
import undula.pipeline.measure.Cycles;
import undula.pipeline.model.Leaps;
import undula.pipeline.model.Limits;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.model.Passage;
import undula.pipeline.model.Reliability;
import undula.signal.Series;
import undula.signal.Span;

/** Regular swings that only the limits of rate and extent keep from being vibrato. */
public final class NearMisses {
  private static final int LEAST_FRAMES = 50;
  // Of a straight note's pitch. Nothing steadier can hold a swing.
  private static final double LEAST_SPREAD_CENTS = 1.5;
  // Melody and drift make slow swings by chance, so more is asked than of vibrato.
  private static final int LEAST_HALF_CYCLES = 5;
  private static final double LEAST_SHAPE_SCORE = 0.75;
  // A hint is worth giving if it concerns this much of what would then be vibrato.
  private static final double LEAST_HINTED_SHARE = 0.1;
  // Beyond this factor a swing is no longer just outside a limit.
  private static final double HINTED_FACTOR = 2;

  private record Miss(int frames, double rateHz, double extentCents) {}

  private final Limits limits;
  private final List<Miss> misses = new ArrayList<>();
  private final double transferSpeed;
  private int vibratoFrames;

  public NearMisses(Limits limits, double transferSpeed) {
    this.transferSpeed = transferSpeed;
    this.limits = limits;
  }

  /** Enters them into a note. By the user's own measure, such a note has no vibrato. */
  static void mark(MeasuredNote note, Limits limits) {
    double[] cents = note.row(MeasuredNote.Row.CENTS);
    double[] confidence = note.row(MeasuredNote.Row.CONFIDENCE);
    for (Span free :
        Span.where(cents.length, i -> Double.isNaN(confidence[i]), i -> Leaps.into(cents, i))) {
      if (free.length() >= LEAST_FRAMES && Series.spread(free.of(cents)) > LEAST_SPREAD_CENTS) {
        for (Passage found :
            new PassageDetector(free.of(cents), limits.widened(), PassageDetector.Strictness.SOLO)
                .passages()) {
          mark(note, found.shifted(free.from()), limits);
        }
      }
    }
  }

  private static void mark(MeasuredNote note, Passage passage, Limits limits) {
    Span frames = passage.span();
    Cycles cycles = new Cycles(frames.of(note.row(MeasuredNote.Row.CENTS)), passage.periodFrames());
    if (cycles.halfCycles() >= LEAST_HALF_CYCLES
        && passage.confidence() > LEAST_SHAPE_SCORE
        && !limits.allow(cycles.fittedRateHz(), cycles.extentCents())) {
      note.fill(MeasuredNote.Row.STRAIGHT, frames, Reliability.of(note, passage).confidence());
      note.fill(MeasuredNote.Row.MISSED_RATE_HZ, frames, cycles.fittedRateHz());
      note.fill(MeasuredNote.Row.MISSED_EXTENT_CENTS, frames, cycles.extentCents());
    }
  }

  /** Counts those in a note, and its vibrato. */
  public void add(MeasuredNote note) {
    note.passages().forEach(passage -> vibratoFrames += passage.span().length());
    if (note.has(MeasuredNote.Row.MISSED_RATE_HZ)) {
      double[] ratesHz = note.row(MeasuredNote.Row.MISSED_RATE_HZ);
      for (Span run : Span.where(ratesHz.length, i -> !Double.isNaN(ratesHz[i]))) {
        misses.add(
            new Miss(
                run.length(),
                Series.median(run.of(ratesHz)),
                Series.median(run.of(note.row(MeasuredNote.Row.MISSED_EXTENT_CENTS)))));
      }
    }
  }

  /** One for each limit that keeps out a fair amount, with the value that would let it in. */
  public List<String> hints() {
    List<String> hints = new ArrayList<>();
    hint(Limits.MIN_RATE, limits.minRateHz(), Miss::rateHz, -1, "slower").ifPresent(hints::add);
    hint(Limits.MAX_RATE, limits.maxRateHz(), Miss::rateHz, 1, "faster").ifPresent(hints::add);
    hint(Limits.MIN_EXTENT, limits.minExtentCents(), Miss::extentCents, -1, "narrower")
        .ifPresent(hints::add);
    hint(Limits.MAX_EXTENT, limits.maxExtentCents(), Miss::extentCents, 1, "wider")
        .ifPresent(hints::add);
    return hints;
  }

  private Optional<String> hint(
      Parameter option, double limit, ToDoubleFunction<Miss> figure, int direction, String word) {
    ToDoubleFunction<Miss> factor = miss -> Math.pow(figure.applyAsDouble(miss) / limit, direction);
    List<Miss> beyond =
        misses.stream()
            .filter(miss -> factor.applyAsDouble(miss) > 1)
            .filter(miss -> factor.applyAsDouble(miss) < HINTED_FACTOR)
            .sorted(Comparator.comparingDouble(factor))
            .toList();
    int frames = beyond.stream().mapToInt(Miss::frames).sum();
    if (frames < Math.max(Curve.FRAMES_PER_S, LEAST_HINTED_SHARE * (frames + vibratoFrames))) {
      return Optional.empty();
    }
    Miss usual = beyond.get(beyond.size() / 2);
    double furthest = figure.applyAsDouble(beyond.get(beyond.size() - 1));
    double admitting = option.nearest(direction * Math.ceil(2 * furthest * (direction + 0.05)) / 2);
    return Optional.of(
        "for %s s the pitch swings regularly at about %s Hz and ±%s cents, which is %s than the limit; with --%s %s it counts as vibrato"
            .formatted(
                Decimals.format(Curve.timeS(frames) / transferSpeed, 1),
                Decimals.format(usual.rateHz, 1),
                Decimals.format(usual.extentCents, 0),
                word,
                option.id(),
                option.format(admitting)));
  }
}
