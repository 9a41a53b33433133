package undula.vibrato;

import undula.dsp.Span;

/**
 * One passage of vibrato in a line.
 *
 * @param periodFrames the rough length of a cycle at each of its frames
 */
@SuppressWarnings("ArrayRecordComponent")
public record Passage(Span span, double[] periodFrames, double confidence) {
  Passage shifted(int frames) {
    return new Passage(span.shifted(frames), periodFrames, confidence);
  }
}
