package undula.pipeline.judge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import undula.music.Curve;
import undula.music.Settings;
import undula.pipeline.measure.Cycles;
import undula.pipeline.measure.MeasuredPassage;
import undula.pipeline.measure.NoteMeasurer;
import undula.pipeline.model.Limits;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.model.MeasuredNote.Row;
import undula.pipeline.model.NoteHypothesis;
import undula.pipeline.model.Passage;
import undula.pipeline.model.Precision;
import undula.pipeline.model.Reliability;
import undula.published.li.HandFit;
import undula.signal.Series;
import undula.signal.Span;

/**
 * A left hand's displacement, scaled as if it were a pitch in cents, and the vibrato in it. All
 * frames are counted in the recording.
 *
 * @param shown the frames that the film covers
 * @param vibrato a note for each passage, whose pitch is the displacement
 */
@SuppressWarnings("ArrayRecordComponent")
public record HandSwing(double[] cents, Span shown, List<MeasuredNote> vibrato) {
  /** A shorter swing matches any vibrato at some lag. */
  public static final int LEAST_FRAMES = 25;

  // Two unrelated vibratos are often this much alike for a few cycles.
  private static final double CHANCE_CORRELATION = 0.6;
  // Nine values in ten lie within this quantile and its mirror image.
  private static final double MARGIN_QUANTILE = 0.95;

  /** Where a displacement swings regularly enough to be proposed as a note. */
  public static List<Span> regularSpans(double[] cents, Limits limits) {
    return new PassageDetector(cents, limits, PassageDetector.Strictness.HAND)
        .passages().stream().map(Passage::span).toList();
  }

  /**
   * Measures and judges the notes that are proposed in a displacement, as those of a pitch track.
   * The refiner's margins are for sound, so each passage gets one from its own cycles instead.
   *
   * @param framesPerS the film's
   */
  public static HandSwing judged(
      double[] cents,
      Span shown,
      List<NoteHypothesis> proposed,
      double framesPerS,
      Settings settings) {
    List<MeasuredNote> measured =
        new NoteMeasurer(null, Series.unknown(cents.length), settings)
            .measure(proposed, Precision.UNCHECKED, List.of());
    List<MeasuredNote> vibrato = new ArrayList<>();
    for (MeasuredNote note : new NoteJudge(settings).judge(measured, List.of())) {
      for (MeasuredPassage passage : MeasuredPassage.in(note)) {
        MeasuredNote own = note.cutTo(passage.span());
        own.put(
            new Span(0, own.frames()),
            new Reliability(
                passage.reliability().confidence(),
                rateMarginHz(passage.cycles(), framesPerS),
                Double.NaN));
        vibrato.add(own);
      }
    }
    return new HandSwing(cents, shown, vibrato);
  }

  /**
   * Student's interval for the mean rate of the cycles, since a hand does not start and stop with
   * its note, and so averages other cycles than the sound does. To that comes the timing of the
   * first and the last turn, each to within a frame of the film. NaN for a single cycle, which has
   * no scatter.
   */
  private static double rateMarginHz(Cycles cycles, double framesPerS) {
    double[] ratesHz =
        Arrays.stream(cycles.periods()).map(period -> Curve.FRAMES_PER_S / period).toArray();
    if (ratesHz.length < 2) {
      return Double.NaN;
    }
    double scatterHz = Series.spread(ratesHz) / Math.sqrt(cycles.measured().length() / 2.0);
    double timingS = Math.sqrt(2.0 / 12) / framesPerS;
    double timingHz = cycles.fittedRateHz() * timingS / Curve.timeS(cycles.lengthFrames());
    return Math.hypot(
        new TDistribution(ratesHz.length - 1).inverseCumulativeProbability(MARGIN_QUANTILE)
            * scatterHz,
        new NormalDistribution().inverseCumulativeProbability(MARGIN_QUANTILE) * timingHz);
  }

  /** The pieces of its vibrato that lie within some frames, and are long enough to tell. */
  List<MeasuredNote> vibratoIn(Span frames) {
    return MeasuredNote.within(vibrato, frames).stream()
        .filter(piece -> piece.frames() >= LEAST_FRAMES)
        .toList();
  }

  /** How a note's pitch follows the hand in some frames of the recording. */
  HandFit fit(MeasuredNote note, Span frames) {
    return HandFit.of(frames.shifted(-note.span().from()).of(note.row(Row.CENTS)), frames, cents);
  }

  /**
   * How long the hand swings with a note's pitch. A frame counts in full only for a perfect fit.
   */
  public double agreeingFrames(MeasuredNote note) {
    double frames = 0;
    for (MeasuredNote seen : vibratoIn(note.span())) {
      double aboveChance = Math.max(0, fit(note, seen.span()).correlation() - CHANCE_CORRELATION);
      frames +=
          (seen.frames() - LEAST_FRAMES) * Math.pow(aboveChance / (1 - CHANCE_CORRELATION), 2);
    }
    return frames;
  }
}
