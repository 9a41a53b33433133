package undula.dsp;

/**
 * A stretch of a recording that is analysed by itself.
 *
 * @param sound its frames, with a margin either side for context
 * @param own the frames of {@code sound} that it answers for
 * @param soundingFrames the frame of {@code sound} from which on the input is digital silence. A
 *     host pads the end with that, so nothing is reported there
 */
public record Chunk(Sound sound, Span own, int soundingFrames) {
  /** The frames that it answers for, counted in the whole recording. */
  public Span frames() {
    return own.shifted(sound.firstFrame());
  }
}
