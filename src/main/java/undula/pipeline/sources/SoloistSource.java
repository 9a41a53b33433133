package undula.pipeline.sources;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import undula.music.Curve;
import undula.music.Settings;
import undula.pipeline.model.Lineup;
import undula.pipeline.model.NoteHypothesis;
import undula.pipeline.model.PitchLimits;
import undula.pipeline.model.Precision;
import undula.pipeline.network.SoloInstrument;

/**
 * The network's soloist as part 0, and then anyone else's vibrato.
 *
 * @param lineup without the soloist in it, only their vibrato is kept too
 */
public record SoloistSource(Settings settings, Curve guideHz, Lineup lineup) implements NoteSource {
  @Override
  public Precision precision() {
    return Precision.COARSE;
  }

  @Override
  public Optional<List<NoteHypothesis>> notes(FramedChunk chunk) {
    NoteDecoder decoder =
        new NoteDecoder(chunk.posteriors().guided(chunk.cents(guideHz)), chunk.frames().from());
    List<NoteHypothesis> soloist = decoder.soloist(SoloInstrument.compassCents(settings));
    return Optional.of(
        Stream.concat(
                soloist.stream(), decoder.others(soloist, PitchLimits.cents(settings)).stream())
            .toList());
  }
}
