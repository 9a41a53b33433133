package undula.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import undula.music.GivenNote;
import undula.music.Settings;
import undula.pipeline.judge.GivenNoteLines;
import undula.pipeline.measure.Envelopes;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.network.Posteriorgram;
import undula.pipeline.sources.dry.SoloPitch;
import undula.signal.Chunk;
import undula.signal.Levels;
import undula.signal.Sound;
import undula.signal.Span;

/** A chunk with its frames laid in one way, and the level of each. */
final class FramedChunk {
  final Chunk chunk;

  /** NaN in digital silence. */
  final double[] levelsDb;

  private final double thresholdDb;
  private final double offsetFrames;
  private final Settings settings;
  private @Nullable Posteriorgram posteriors;

  private FramedChunk(Chunk given, int delaySamples, Settings settings) {
    this.settings = settings;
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

  /** The soloist network runs when this is first asked for. */
  Posteriorgram posteriors() {
    if (posteriors == null) {
      posteriors = new Posteriorgram(sound(), chunk.soundingFrames(), this::audible, settings);
    }
    return posteriors;
  }

  /** The lines at the pitches of a user's notes, given all that were found on these frames. */
  Map<GivenNote, List<MeasuredNote>> givenLines(List<GivenNote> notes, List<MeasuredNote> found) {
    List<GivenNote> inChunk =
        notes.stream()
            .filter(note -> Span.during(note.time()).overlap(chunk.frames()) > 0)
            .toList();
    Map<GivenNote, List<MeasuredNote>> lines =
        new GivenNoteLines(sound(), settings).of(inChunk, found, this::posteriors);
    lines.replaceAll((note, pieces) -> inRecording(pieces));
    return lines;
  }

  /** Lines that were found on these frames, on the recording's, and cut to the chunk. */
  List<MeasuredNote> inRecording(List<MeasuredNote> lines) {
    List<MeasuredNote> moved =
        offsetFrames == 0
            ? lines
            : lines.stream().map(line -> line.resampled(offsetFrames)).toList();
    return MeasuredNote.within(moved, chunk.frames());
  }
}
