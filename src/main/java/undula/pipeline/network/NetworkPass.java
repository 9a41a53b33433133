package undula.pipeline.network;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import undula.music.Settings;
import undula.pipeline.model.PitchLimits;
import undula.signal.Levels;
import undula.signal.Sound;
import undula.signal.Span;
import undula.signal.Spool;

/** Runs the soloist network through a whole recording, for a source that must hear all of it. */
public final class NetworkPass {
  // With its margins, a block fills three of the network's tiles.
  private static final int BLOCK_FRAMES = 3200;
  private static final int MARGIN_FRAMES = 128;

  /**
   * A stretch of the recording.
   *
   * @param own the frames of {@code sound} that are no margin
   */
  public record Block(Sound sound, Span own, Posteriorgram posteriors) {}

  private NetworkPass() {}

  /** Joins what is taken from each block, in order of time. */
  public static <R> List<R> over(Spool spool, Settings settings, Function<Block, List<R>> take) {
    List<Span> blocks =
        IntStream.iterate(0, from -> from < spool.frames(), from -> from + BLOCK_FRAMES)
            .mapToObj(from -> new Span(from, Math.min(spool.frames(), from + BLOCK_FRAMES)))
            .toList();
    return spool.pass(blocks, frames -> take.apply(block(spool, frames, settings)));
  }

  private static Block block(Spool spool, Span frames, Settings settings) {
    Sound sound = spool.sound(frames.widened(MARGIN_FRAMES));
    double[] levelsDb = Levels.of(sound);
    double thresholdDb = settings.get(PitchLimits.LEVEL_THRESHOLD);
    return new Block(
        sound,
        frames.shifted(-sound.firstFrame()),
        new Posteriorgram(sound, sound.frames(), frame -> levelsDb[frame] > thresholdDb, settings));
  }
}
