package undula.pipeline.sources;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import undula.music.Settings;
import undula.pipeline.model.Lineup;
import undula.pipeline.model.NoteHypothesis;
import undula.pipeline.model.PitchLimits;
import undula.pipeline.model.Players;
import undula.pipeline.model.Precision;
import undula.pipeline.sources.voices.Voices;
import undula.published.dinesh.PitchModel;
import undula.signal.Span;
import undula.signal.Spool;

/** Each player's notes, found in a whole recording without a score. */
public record VoicesSource(Lineup lineup, List<NoteHypothesis> found, List<String> warnings)
    implements NoteSource {
  /** Only the published method asks for the model. */
  public static VoicesSource of(
      Spool spool, Players players, Supplier<PitchModel> model, Settings settings) {
    Voices voices = Voices.of(spool, settings, model, players);
    int heard = voices.count();
    List<String> warnings = new ArrayList<>();
    if (heard < players.count()) {
      warnings.add(
          "only %s of the %s voices %s heard, and reported; for players who take turns or double each other, give --activity or a score"
              .formatted(heard, players.count(), heard == 1 ? "is" : "are"));
    }
    PitchLimits.leftOut(voices.leftOut()).ifPresent(warnings::add);
    return new VoicesSource(Lineup.of(heard, Lineup.Player.UNNAMED), voices.notes(), warnings);
  }

  @Override
  public Precision precision() {
    return Precision.EXPECTED;
  }

  @Override
  public Optional<List<NoteHypothesis>> notes(FramedChunk chunk) {
    return Optional.of(
        found.stream()
            .filter(note -> note.frames().overlap(chunk.frames()) > 0)
            .map(note -> cut(note, note.frames().within(chunk.frames())))
            .toList());
  }

  private static NoteHypothesis cut(NoteHypothesis note, Span frames) {
    return new NoteHypothesis(
        note.part(),
        frames,
        frames.shifted(-note.frames().from()).of(note.coarseCents()),
        note.probability());
  }
}
