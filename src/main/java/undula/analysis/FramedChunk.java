package undula.analysis;

import java.util.Arrays;
import java.util.List;
import undula.dsp.Chunk;
import undula.dsp.Sound;
import undula.music.Settings;
import undula.pitch.Levels;
import undula.pitch.SoloPitch;
import undula.soloist.Posteriorgram;
import undula.vibrato.Envelopes;
import undula.vibrato.Line;

/** A chunk with its frames laid in one way, and the level of each. */
final class FramedChunk {
  final Chunk chunk;

  /** NaN in digital silence. */
  final double[] levelsDb;

  private final double thresholdDb;
  private final double offsetFrames;

  private FramedChunk(Chunk given, int delaySamples, Settings settings) {
    chunk = given.delayed(delaySamples);
    double delayFrames = (double) delaySamples / Sound.HOP_SAMPLES;
    offsetFrames = delayFrames - Math.round(delayFrames);
    thresholdDb = settings.get(SoloPitch.LEVEL_THRESHOLD);
    levelsDb = Envelopes.asPublished(settings) ? Levels.asPublished(sound()) : Levels.of(sound());
    Arrays.fill(levelsDb, chunk.soundingFrames(), levelsDb.length, Levels.SILENCE_DB);
    Arrays.setAll(levelsDb, i -> levelsDb[i] > Levels.SILENCE_DB ? levelsDb[i] : Double.NaN);
  }

  /** On the recording's own frames. */
  static FramedChunk fromStart(Chunk chunk, Settings settings) {
    return new FramedChunk(chunk, 0, settings);
  }

  /** With the network's strides counted from the first peak, whatever lies in front of that. */
  static FramedChunk fromFirstPeak(Chunk chunk, Settings settings) {
    return new FramedChunk(chunk, chunk.delayToGridSamples(Posteriorgram.STRIDE_FRAMES), settings);
  }

  Sound sound() {
    return chunk.sound();
  }

  boolean audible(int frame) {
    return levelsDb[frame] > thresholdDb;
  }

  /** Lines that were found on these frames, on the recording's, and cut to the chunk. */
  List<Line> inRecording(List<Line> lines) {
    List<Line> moved =
        offsetFrames == 0
            ? lines
            : lines.stream().map(line -> line.resampled(offsetFrames)).toList();
    return Line.within(moved, chunk.frames());
  }
}
