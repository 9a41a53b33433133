package undula.pipeline.model;

import undula.music.Curve;
import undula.signal.Series;
import undula.signal.Span;

/**
 * One passage of vibrato in a note.
 *
 * @param periodFrames the rough length of a cycle at each of its frames
 * @param confidence from 0 to 1: a detector's score for its shape, or in a marked note its
 *     probability
 */
@SuppressWarnings("ArrayRecordComponent")
public record Passage(Span span, double[] periodFrames, double confidence) {
  /** That of the rate at which vibrato gathers in every instrument and voice. */
  public static final double USUAL_PERIOD_FRAMES = Curve.FRAMES_PER_S / 5.8;

  public double roughRateHz() {
    return Curve.FRAMES_PER_S / Series.median(periodFrames);
  }

  /** The part within some frames, which it must overlap. */
  public Passage cutTo(Span frames) {
    Span kept = span.within(frames);
    return new Passage(kept, kept.shifted(-span.from()).of(periodFrames), confidence);
  }

  public Passage shifted(int frames) {
    return new Passage(span.shifted(frames), periodFrames, confidence);
  }
}
