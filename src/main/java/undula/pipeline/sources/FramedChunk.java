package undula.pipeline.sources;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import undula.music.Curve;
import undula.music.Settings;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.model.PitchLimits;
import undula.pipeline.network.Posteriorgram;
import undula.published.gleiser.FixedFilters;
import undula.signal.Chunk;
import undula.signal.Levels;
import undula.signal.Sound;
import undula.signal.Span;

/** A chunk with its frames laid in one way, the level of each, and what the network hears there. */
public final class FramedChunk {
  private final Chunk chunk;
  private final double[] levelsDb;
  private final double thresholdDb;
  private final double offsetFrames;
  private final Settings settings;
  private @Nullable Posteriorgram posteriors;

  /**
   * Lays the frames.
   *
   * @param fromFirstPeak whether the network's strides are counted from the first peak, so that it
   *     hears the same whatever lies in front. Otherwise the frames are the recording's own
   */
  public FramedChunk(Chunk given, boolean fromFirstPeak, Settings settings) {
    this.settings = settings;
    int delaySamples = fromFirstPeak ? given.delayToGridSamples(Posteriorgram.STRIDE_FRAMES) : 0;
    chunk = given.delayed(delaySamples);
    double delayFrames = (double) delaySamples / Sound.HOP_SAMPLES;
    offsetFrames = delayFrames - Math.round(delayFrames);
    thresholdDb = settings.get(PitchLimits.LEVEL_THRESHOLD);
    levelsDb =
        FixedFilters.areChosen(settings) ? FixedFilters.levelsDb(sound()) : Levels.of(sound());
    Arrays.fill(levelsDb, chunk.soundingFrames(), levelsDb.length, Levels.SILENCE_DB);
    Arrays.setAll(levelsDb, i -> levelsDb[i] > Levels.SILENCE_DB ? levelsDb[i] : Double.NaN);
  }

  public Sound sound() {
    return chunk.sound();
  }

  /** Those of the sound, counted in the recording. */
  public Span frames() {
    return new Span(0, sound().frames()).shifted(sound().firstFrame());
  }

  /** The frames of the sound that are no context. */
  public Span own() {
    return chunk.own();
  }

  /** For each frame of the sound; NaN in digital silence. */
  public double[] levelsDb() {
    return levelsDb;
  }

  public boolean audible(int frame) {
    return levelsDb[frame] > thresholdDb;
  }

  /** A user's line in Hz, as cents for each frame of the sound. */
  double[] cents(Curve hz) {
    return TrackSource.cents(hz, frames());
  }

  /** The soloist network runs when this is first asked for. */
  Posteriorgram posteriors() {
    if (posteriors == null) {
      posteriors = new Posteriorgram(sound(), chunk.soundingFrames(), this::audible, settings);
    }
    return posteriors;
  }

  /** Notes that were found on these frames, on the recording's, and without the context. */
  public List<MeasuredNote> inRecording(List<MeasuredNote> notes) {
    return MeasuredNote.within(
        notes.stream().map(note -> note.stored(offsetFrames)).toList(), chunk.frames());
  }
}
