package undula.signal;

/**
 * A stretch of a recording that is analysed by itself.
 *
 * @param sound its frames, with a margin either side for context
 * @param own the frames of {@code sound} that it answers for
 * @param soundingFrames the frame of {@code sound} from which on the input is digital silence. A
 *     host pads the end with that, so nothing is reported there
 * @param firstPeakS when the recording's first notes are loudest
 */
public record Chunk(Sound sound, Span own, int soundingFrames, double firstPeakS) {
  /** The frames that it answers for, counted in the whole recording. */
  public Span frames() {
    return own.shifted(sound.firstFrame());
  }

  /**
   * The delay that puts the first peak on a multiple of so many frames of the sound, with less than
   * that of digital silence in front. It is negative where there was more.
   */
  public int delayToGridSamples(int gridFrames) {
    int grid = gridFrames * Sound.HOP_SAMPLES;
    long peak =
        Math.round(firstPeakS * Sound.RATE_HZ) - (long) sound.firstFrame() * Sound.HOP_SAMPLES;
    int silent = 0;
    while (silent < (soundingFrames - 1) * Sound.HOP_SAMPLES
        && sound.samples()[sound.centre(0) + silent] == 0) {
      silent++;
    }
    return Math.floorMod(silent - peak, grid) - silent;
  }

  /** The same frames of the recording, of a {@linkplain Sound#delayed delayed} sound. */
  public Chunk delayed(int delaySamples) {
    if (delaySamples == 0) {
      return this;
    }
    Sound later = sound.delayed(delaySamples);
    int added = sound.firstFrame() - later.firstFrame();
    return new Chunk(later, own.shifted(added), soundingFrames + added, firstPeakS);
  }
}
