package undula.synthesis.retouch;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.math3.util.MathUtils;
import org.jspecify.annotations.Nullable;
import undula.music.Curve;
import undula.music.Figure;
import undula.music.Note;
import undula.signal.Series;
import undula.signal.Span;
import undula.signal.Whittaker;
import undula.synthesis.rules.Envelope;
import undula.synthesis.rules.Played;

/** The old and the new pitch of one note, for each frame that may be changed. */
final class PitchChange {
  /** The change sets in and ends over so many frames. */
  static final double FADE_FRAMES = 5;

  // Of the vibrato's rate. What is slower is the centre pitch, which stays.
  private static final double CENTRE_CUTOFF_SHARE = 0.17;
  private static final double PHASE_SIGMA_CYCLES = 0.6;
  // A larger swing of a harmonic's level would no longer follow the first one's line.
  private static final double MOST_FLUCTUATION_SCALE = 2;
  private static final int SPEED_PASSES = 2;
  private static final double LEAST_WEIGHT = 1e-4;

  final double[] cents;
  final double[] newCents;

  /** Of the old vibrato, or the usual one in a straight note. */
  final double rateHz;

  final double extentCents;
  private final double[] weights;
  private final double[] swing;
  private final Function<double[], UnaryOperator<double[]>> fluctuation;

  /**
   * Works out the new pitch.
   *
   * @param cents known in every frame
   * @param ruled the vibrato that takes the place of the note's own, if there is one
   */
  PitchChange(Note note, Span frames, double[] cents, Target target, @Nullable Played ruled) {
    this.cents = cents;
    rateHz = note.figures().get(Figure.RATE_HZ).orElse(Target.RATE.defaultValue());
    extentCents = note.figures().get(Figure.EXTENT_CENTS).orElse(0);
    double[] own = each(frame -> frame);
    weights = each(frame -> Math.pow(fade(frame), 2) + LEAST_WEIGHT);
    swing =
        note.hasVibrato()
            ? MathArrays.ebeSubtract(
                cents,
                Whittaker.smooth(cents, weights, CENTRE_CUTOFF_SHARE * rateHz / Curve.FRAMES_PER_S))
            : new double[cents.length];
    double[] newSwing;
    if (ruled == null) {
      Function<double[], UnaryOperator<double[]>> moved =
          Double.isNaN(target.rateHz()) ? at -> UnaryOperator.identity() : moved(target.rateHz());
      double scale = target.scale(extentCents);
      newSwing = MathArrays.scale(scale, moved.apply(own).apply(swing));
      fluctuation =
          at -> {
            UnaryOperator<double[]> inTime = moved.apply(at);
            return values ->
                MathArrays.scale(Math.min(MOST_FLUCTUATION_SCALE, scale), inTime.apply(values));
          };
    } else {
      newSwing = ruledSwing(ruled, frames, target);
      fluctuation = at -> note.hasVibrato() ? following(newSwing, at) : UnaryOperator.identity();
    }
    newCents = withSwing(newSwing);
  }

  /** From 0 at either end to 1, at a frame counted from the first. */
  double fade(double frame) {
    double share =
        Math.max(0, Math.min(1, Math.min(frame, cents.length - 1 - frame) / FADE_FRAMES));
    return share * share * (3 - 2 * share);
  }

  /**
   * What becomes of the quick changes of a harmonic. The instrument's resonances and the room's
   * echo make them out of the swing, so they change as it does.
   *
   * @param frames where each of its values lies
   */
  UnaryOperator<double[]> fluctuation(double[] frames) {
    return fluctuation.apply(frames);
  }

  /** For values at some frames: the same at the new rate. */
  private Function<double[], UnaryOperator<double[]>> moved(double newHz) {
    double[] step = each(frame -> 2 * Math.PI * rateHz * Curve.timeS(frame));
    LocalMean mean = new LocalMean(weights, PHASE_SIGMA_CYCLES * Curve.FRAMES_PER_S / rateHz);
    double[] re = mean.of(each(frame -> swing[frame] * Math.cos(step[frame])));
    double[] im = mean.of(each(frame -> -swing[frame] * Math.sin(step[frame])));
    double[] cycles = new double[cents.length];
    double angle = 0;
    for (int i = 0; i < cycles.length; i++) {
      angle = MathUtils.normalizeAngle(Math.atan2(im[i], re[i]), angle);
      cycles[i] =
          Math.max((step[i] + angle) / (2 * Math.PI), i == 0 ? -1 : cycles[i - 1] + LEAST_WEIGHT);
    }
    // The envelope and the centre stay where they are, so the rate is measured on the result, and
    // the speed corrected.
    double speed = newHz / StrongestRate.hz(cents, rateHz);
    for (int pass = 0; pass < SPEED_PASSES; pass++) {
      double[] moved = moved(cycles, speed).apply(each(frame -> frame)).apply(swing);
      speed *= newHz / StrongestRate.hz(withSwing(moved), newHz);
    }
    return moved(cycles, speed);
  }

  private double[] withSwing(double[] newSwing) {
    return each(frame -> cents[frame] + fade(frame) * (newSwing[frame] - swing[frame]));
  }

  private Function<double[], UnaryOperator<double[]>> moved(double[] cycles, double speed) {
    double middle = cycles[cycles.length / 2];
    return frames -> {
      double[] old = Arrays.stream(frames).map(frame -> Series.at(cycles, frame)).toArray();
      double[] faster =
          Arrays.stream(old).map(phase -> middle + speed * (phase - middle)).toArray();
      Span usable =
          new Span(
              (int) Series.positionOf(frames, FADE_FRAMES / 2),
              1 + (int) Series.positionOf(frames, cents.length - 1 - FADE_FRAMES / 2));
      return new Rephasing(old, faster, usable)::of;
    };
  }

  private double[] ruledSwing(Played ruled, Span frames, Target target) {
    Envelope given = ruled.envelope();
    double[] timesS = each(frame -> Curve.timeS(frames.from() + frame) - ruled.time().startS());
    double[] swingingS =
        Arrays.stream(timesS).filter(timeS -> given.extentCents(timeS) > 0).toArray();
    double speed = target.speed(Arrays.stream(swingingS).map(given::rateHz).average().orElse(1));
    double scale =
        target.scale(Arrays.stream(swingingS).map(given::extentCents).average().orElse(1));
    Played played =
        new Played(
            ruled.part(),
            ruled.time(),
            ruled.cents(),
            false,
            given.with(hz -> speed * hz, extent -> scale * extent));
    double[] unit = played.swing(0.001, (int) (1000 * ruled.time().durationS()) + 2);
    return each(i -> played.envelope().extentCents(timesS[i]) * Series.at(unit, 1000 * timesS[i]));
  }

  /** Puts in place of a fluctuation the part of it that follows the swing, along the new swing. */
  private UnaryOperator<double[]> following(double[] newSwing, double[] frames) {
    double[] old =
        Arrays.stream(frames).map(frame -> fade(frame) * Series.cubicAt(swing, frame)).toArray();
    double most = MOST_FLUCTUATION_SCALE * extentCents;
    double[] fresh =
        Arrays.stream(frames)
            .map(frame -> Math.max(-most, Math.min(most, Series.cubicAt(newSwing, frame))))
            .toArray();
    return values ->
        MathArrays.scale(Series.dot(values, old) / (Series.dot(old, old) + LEAST_WEIGHT), fresh);
  }

  private double[] each(IntToDoubleFunction ofFrame) {
    return IntStream.range(0, cents.length).mapToDouble(ofFrame).toArray();
  }
}
