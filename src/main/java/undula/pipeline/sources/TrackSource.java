package undula.pipeline.sources;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import undula.music.Curve;
import undula.music.Pitch;
import undula.pipeline.model.Lineup;
import undula.pipeline.model.NoteHypothesis;
import undula.pipeline.model.Precision;
import undula.pipeline.sources.dry.Glitches;
import undula.signal.Span;

/** A user's pitch track. */
public record TrackSource(Curve hz) implements NoteSource {
  @Override
  public Lineup lineup() {
    return Lineup.SOLOIST;
  }

  @Override
  public Precision precision() {
    return Precision.UNCHECKED;
  }

  @Override
  public Optional<List<NoteHypothesis>> notes(FramedChunk chunk) {
    return Optional.of(notes(chunk.frames()));
  }

  /** It needs no sound. */
  public List<NoteHypothesis> notes(Span frames) {
    return NoteHypothesis.ofTrack(frames.from(), Glitches.mended(cents(hz, frames)));
  }

  /** NaN in rests. */
  static double[] cents(Curve hz, Span frames) {
    return Arrays.stream(hz.slice(frames.from(), frames.length()))
        .map(value -> value > 0 && Double.isFinite(value) ? Pitch.cents(value) : Double.NaN)
        .toArray();
  }
}
