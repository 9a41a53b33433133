package undula.pipeline.sources.voices;

import java.util.List;
import java.util.function.Supplier;
import undula.music.Settings;
import undula.pipeline.model.NoteHypothesis;
import undula.pipeline.model.PitchLimits;
import undula.pipeline.model.Players;
import undula.published.dinesh.PitchModel;
import undula.signal.Range;
import undula.signal.Span;
import undula.signal.Spool;

/**
 * The notes of each player of a recording, found without a score.
 *
 * @param count of the voices. They run from high to low, unless the players' activity numbers them
 * @param leftOut how many notes lie beyond the user's limits of pitch
 */
public record Voices(List<NoteHypothesis> notes, int count, int leftOut) {
  public static final int MOST = 8;

  /** Only the published method asks for the model. */
  public static Voices of(
      Spool spool, Settings settings, Supplier<PitchModel> model, Players told) {
    Range limits = PitchLimits.cents(settings);
    List<HeardNote> all = MultiPitch.byNetwork(spool, settings);
    List<HeardNote> heard = within(all, limits);
    // The published method cannot tell a faint echo from a player, so the network counts for it
    // too.
    List<Span> likely = heard.stream().filter(HeardNote::isLikely).map(HeardNote::frames).toList();
    int count =
        Math.max(told.least(), Polyphony.players(likely, told.count() > 0 ? told.count() : MOST));
    Players players = told.isWatched() ? told : Players.of(count);
    return new Voices(
        MultiPitch.isPublished(settings)
            ? Streaming.published(
                within(MultiPitch.published(spool, settings, model.get(), players), limits),
                players)
            : Streaming.of(heard, players),
        count,
        (int) all.stream().filter(HeardNote::isLikely).count() - likely.size());
  }

  private static List<HeardNote> within(List<HeardNote> notes, Range limitsCents) {
    return notes.stream().filter(note -> limitsCents.holds(note.medianCents())).toList();
  }
}
