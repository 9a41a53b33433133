package undula.pipeline.sources.voices;

import undula.signal.Span;

/**
 * One note that was found: pitches that must be linked, since they are close in time and height.
 *
 * @param chance the mean over its frames
 * @param voice counted from 0, or -1 before it has one
 */
public record Track(Span frames, double cents, double chance, int voice) {
  Track in(int newVoice, Span newFrames) {
    return new Track(newFrames, cents, chance, newVoice);
  }
}
