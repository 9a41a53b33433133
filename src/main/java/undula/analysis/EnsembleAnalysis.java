package undula.analysis;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import undula.alignment.Alignment;
import undula.ensemble.Ensemble;
import undula.io.audio.Excerpt;
import undula.io.files.BadFile;
import undula.io.links.Links;
import undula.music.GivenNote;
import undula.music.Pitch;
import undula.music.Settings;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.network.NetworkTracks;
import undula.pipeline.parts.PartNotes;
import undula.pipeline.sources.voices.PitchModel;
import undula.pipeline.sources.voices.Players;
import undula.pipeline.sources.voices.Voices;
import undula.score.Score;
import undula.score.ScoreFile;
import undula.signal.Chunk;
import undula.signal.Span;
import undula.signal.Spool;
import undula.signal.UnusableInput;

/** The analysis of each player, which starts once the whole recording has been heard. */
final class EnsembleAnalysis {
  /** About how often the sound is gone through. */
  static final int PASSES = 6;

  // As a chunk has.
  private static final int CONTEXT_FRAMES = 200;

  private EnsembleAnalysis() {}

  static Ensemble measure(
      Spool spool,
      double durationS,
      Settings settings,
      Companions companions,
      List<String> warnings) {
    Ensemble ensemble = ofAnySource(spool, durationS, settings, companions, warnings);
    ensemble.warning().ifPresent(warnings::add);
    return ensemble;
  }

  /** The lines at the pitches of a user's notes, given those that were found. */
  static Map<GivenNote, List<MeasuredNote>> givenLines(
      Spool spool, List<GivenNote> notes, List<PartNotes> parts, Settings settings) {
    GivenPieces pieces = new GivenPieces();
    if (!Corrections.areBare(notes)) {
      List<MeasuredNote> found = parts.stream().flatMap(part -> part.lines().stream()).toList();
      spool
          .inBlocks(
              CONTEXT_FRAMES,
              (sound, own) ->
                  List.of(
                      FramedChunk.fromStart(new Chunk(sound, own, sound.frames(), 0), settings)
                          .givenLines(
                              notes,
                              MeasuredNote.within(
                                  found, new Span(0, sound.frames()).shifted(sound.firstFrame())))))
          .forEach(pieces::add);
    }
    return pieces.joined();
  }

  private static Ensemble ofAnySource(
      Spool spool,
      double durationS,
      Settings settings,
      Companions companions,
      List<String> warnings) {
    if (companions.score() != null) {
      return withScore(spool, companions.score(), companions.transposition(), settings, warnings);
    }
    Optional<Path> linked =
        !companions.linked()
            ? Optional.empty()
            : new Links(Links.usualFolder(), warnings::add)
                .find(spool, durationS)
                .map(link -> link.companions().get("score"));
    try {
      if (linked.isPresent()) {
        return withScore(
            spool, ScoreFile.read(linked.get()), companions.transposition(), settings, warnings);
      }
    } catch (BadFile | UnusableInput e) {
      warnings.add("the linked score was left out: " + e.getMessage());
    }
    PitchModel model = Objects.requireNonNullElseGet(companions.model(), PitchModel::shipped);
    Players players = Objects.requireNonNullElse(companions.players(), Players.atMost(0));
    NetworkTracks tracks = new NetworkTracks(spool, settings);
    Voices voices = Voices.of(spool, tracks, settings, model, players);
    int heard = voices.players().count();
    if (heard < players.count()) {
      warnings.add(
          "only %s of the %s voices %s heard, and reported; for players who take turns or double each other, give --activity or a score"
              .formatted(heard, players.count(), heard == 1 ? "is" : "are"));
    }
    return Ensemble.of(spool, tracks, voices, settings);
  }

  private static Ensemble withScore(
      Spool spool,
      Score score,
      OptionalInt transposition,
      Settings settings,
      List<String> warnings) {
    NetworkTracks tracks = new NetworkTracks(spool, settings);
    Alignment alignment = Alignment.of(score, spool, settings, transposition);
    warnings.addAll(alignment.warnings(Excerpt.of(settings)::fileS));
    return Ensemble.of(spool, tracks, score, alignment, settings);
  }
}
