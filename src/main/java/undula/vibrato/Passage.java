package undula.vibrato;

import undula.dsp.Span;

/**
 * One passage of vibrato in a line.
 *
 * @param periodFrames the rough length of a cycle at each of its frames
 */
@SuppressWarnings("ArrayRecordComponent")
public record Passage(Span span, double[] periodFrames, double confidence) {
  public Passage with(double newConfidence) {
    return new Passage(span, periodFrames, newConfidence);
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
