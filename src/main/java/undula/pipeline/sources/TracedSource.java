package undula.pipeline.sources;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import undula.io.audio.Excerpt;
import undula.music.Curve;
import undula.music.Settings;
import undula.pipeline.model.Lineup;
import undula.pipeline.model.NoteHypothesis;
import undula.pipeline.model.Precision;
import undula.pipeline.network.SoloInstrument;
import undula.pipeline.sources.dry.Glitches;
import undula.pipeline.sources.dry.SoloPitch;

/** One line through the correlogram, or by another tracker, whatever else may sound. */
public final class TracedSource implements NoteSource {
  private final Settings settings;
  private final Curve guideHz;
  private final AtomicInteger chordFrames = new AtomicInteger();

  public TracedSource(Settings settings, Curve guideHz) {
    this.settings = settings;
    this.guideHz = guideHz;
  }

  static SoloPitch.Contour trace(FramedChunk chunk, Curve guideHz, Settings settings) {
    return new SoloPitch(settings, SoloInstrument.compassCents(settings))
        .contour(chunk.sound(), chunk.levelsDb(), chunk.cents(guideHz));
  }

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
    SoloPitch.Contour contour = trace(chunk, guideHz, settings);
    chordFrames.addAndGet(contour.sharedFrames(chunk.own()));
    return Optional.of(
        NoteHypothesis.ofTrack(chunk.frames().from(), Glitches.mended(contour.cents())));
  }

  @Override
  public List<String> warnings() {
    return chordFrames.get() <= Curve.FRAMES_PER_S
        ? List.of()
        : List.of(
            "for "
                + Math.round(Curve.timeS(chordFrames.get()) / settings.get(Excerpt.TRANSFER_SPEED))
                + " s two notes seem to sound at once, and the pitch given lies below both; a score or --mode auto tells them apart");
  }
}
