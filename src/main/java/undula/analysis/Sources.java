package undula.analysis;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import undula.io.audio.Excerpt;
import undula.io.files.BadFile;
import undula.io.links.Links;
import undula.music.Curve;
import undula.music.Parameter;
import undula.music.Settings;
import undula.pipeline.Pipeline;
import undula.pipeline.model.Lineup;
import undula.pipeline.model.Players;
import undula.pipeline.parts.ChunkAnalysis;
import undula.pipeline.sources.DrySoloSource;
import undula.pipeline.sources.NoteSource;
import undula.pipeline.sources.ScoreSource;
import undula.pipeline.sources.SoloistSource;
import undula.pipeline.sources.TracedSource;
import undula.pipeline.sources.TrackSource;
import undula.pipeline.sources.VoicesSource;
import undula.published.dinesh.PitchModel;
import undula.published.driedger.Bank;
import undula.published.driedger.TemplateMatching;
import undula.score.Score;
import undula.score.ScoreFile;
import undula.signal.Spool;
import undula.signal.UnusableInput;

/** Chooses who proposes the notes. A new source needs one line here. */
final class Sources {
  static final Parameter MODE =
      Parameter.choice(
          "mode",
          "Mode",
          List.of("auto", "solo", "mix"),
          "Whether to follow the soloist through any hall or accompaniment, to trace one dry line,"
              + " which is faster, or to find only the notes with vibrato, whoever plays them");

  private Sources() {}

  /** Empty if the whole recording must be heard first. */
  static Optional<ChunkAnalysis> forStream(Request request, Excerpt excerpt) {
    Settings settings = request.settings();
    if (request.companions().nameParts()) {
      return Optional.empty();
    }
    Corrections within = request.corrections().within(excerpt);
    return Optional.of(
        Bank.isPublished(settings)
            ? new TemplateMatching(settings)
            : new Pipeline(streaming(within, settings), within.givenNotes(), settings));
  }

  private static List<NoteSource> streaming(Corrections corrections, Settings settings) {
    Curve guideHz = corrections.guideHz();
    if (corrections.pitchHz() != null) {
      return List.of(new TrackSource(corrections.pitchHz()));
    }
    return switch (settings.text(MODE)) {
      case "solo" -> List.of(new TracedSource(settings, guideHz));
      case "mix" -> List.of(new SoloistSource(settings, guideHz, Lineup.NOBODY));
      default ->
          List.of(
              new DrySoloSource(settings, guideHz),
              new SoloistSource(settings, guideHz, Lineup.SOLOIST));
    };
  }

  /** The score, or else a linked one, or else the voices. */
  static NoteSource forWhole(
      Request request, Spool spool, double durationS, Consumer<String> warnings) {
    Companions companions = request.companions();
    Function<Score, NoteSource> scored =
        score -> ScoreSource.of(score, spool, companions.transposition(), request.settings());
    if (companions.score() != null) {
      return scored.apply(companions.score());
    }
    Optional<Path> linked =
        !companions.linked()
            ? Optional.empty()
            : new Links(Links.usualFolder(), warnings)
                .find(spool, durationS)
                .map(link -> link.companions().get("score"));
    try {
      if (linked.isPresent()) {
        return scored.apply(ScoreFile.read(linked.get()));
      }
    } catch (BadFile | UnusableInput e) {
      warnings.accept("the linked score was left out: " + e.getMessage());
    }
    return VoicesSource.of(
        spool,
        Objects.requireNonNullElse(companions.players(), Players.atMost(0)),
        () -> Objects.requireNonNullElseGet(companions.model(), PitchModel::shipped),
        request.settings());
  }
}
