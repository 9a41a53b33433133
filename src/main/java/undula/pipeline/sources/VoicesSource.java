package undula.pipeline.sources;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import undula.music.Settings;
import undula.pipeline.model.ExpectedNote;
import undula.pipeline.model.Lineup;
import undula.pipeline.model.NoteHypothesis;
import undula.pipeline.model.PitchLimits;
import undula.pipeline.model.Precision;
import undula.pipeline.sources.voices.PitchModel;
import undula.pipeline.sources.voices.Players;
import undula.pipeline.sources.voices.Voices;
import undula.signal.Spool;

/** Each player's notes, found in a whole recording without a score. */
public record VoicesSource(Lineup lineup, List<ExpectedNote> found, List<String> warnings)
    implements NoteSource {
  public static VoicesSource of(Spool spool, Players players, PitchModel model, Settings settings) {
    Voices voices = Voices.of(spool, settings, model, players);
    int heard = voices.players().count();
    List<String> warnings = new ArrayList<>();
    if (heard < players.count()) {
      warnings.add(
          "only %s of the %s voices %s heard, and reported; for players who take turns or double each other, give --activity or a score"
              .formatted(heard, players.count(), heard == 1 ? "is" : "are"));
    }
    List<ExpectedNote> found =
        voices.tracks().stream()
            .filter(track -> PitchLimits.cents(settings).holds(track.cents()))
            .map(track -> new ExpectedNote(track.voice(), track.frames(), track.cents()))
            .toList();
    PitchLimits.leftOut(voices.tracks().size() - found.size()).ifPresent(warnings::add);
    return new VoicesSource(Lineup.of(heard, Lineup.Player.UNNAMED), found, warnings);
  }

  @Override
  public Precision precision() {
    return Precision.EXPECTED;
  }

  @Override
  public Optional<List<NoteHypothesis>> notes(FramedChunk chunk) {
    return Optional.of(
        ExpectedPitch.of(chunk, found, List.of()).stream()
            .map(
                note ->
                    new NoteHypothesis(
                        note.part(), note.frames(), note.coarseCents(), note.probability()))
            .toList());
  }
}
