package undula.analysis;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import undula.io.audio.AudioReader;
import undula.io.audio.AudioTrack;
import undula.io.audio.Excerpt;
import undula.io.audio.VideoReader;
import undula.io.files.BadFile;
import undula.io.files.Decimals;
import undula.io.links.Sync;
import undula.music.Analysis;
import undula.music.Curve;
import undula.music.Filming;
import undula.music.Part;
import undula.music.Settings;
import undula.pipeline.Pipeline;
import undula.pipeline.model.Lineup;
import undula.pipeline.model.Players;
import undula.pipeline.parts.PartNotes;
import undula.pipeline.parts.Transcription;
import undula.published.driedger.Bank;
import undula.signal.Span;
import undula.signal.Spool;
import undula.signal.UnusableInput;
import undula.video.Film;
import undula.video.MotionModel;
import undula.video.fusion.AudioVisualFusion;

/** The analysis of a recording with a picture. */
final class FilmAnalysis {
  // Of the time that the whole takes.
  private static final double WATCHING_SHARE = 0.7;

  /** Analyses the sound alone. */
  interface Listening {
    Transcription with(Companions companions, DoubleConsumer progress) throws IOException;
  }

  /** Where in a recording of some length a separate film starts. */
  private record Placement(double startS, double recordingS) {}

  private final Request request;
  private final Settings settings;
  private final Corrections corrections;
  private final Companions companions;
  private final Footage footage;
  private final Excerpt excerpt;
  private final UnusedOptions unused;
  private final List<String> warnings = new ArrayList<>();

  /** Takes the corrections as the user gave them, and the companions in the analysis's time. */
  FilmAnalysis(Request request, Excerpt excerpt) {
    this.request = request;
    this.excerpt = excerpt;
    unused = new UnusedOptions(request);
    settings = request.settings();
    corrections = request.corrections();
    companions = request.companions();
    footage = request.footage();
  }

  private AudioVisualFusion fusion(Film film) {
    return new AudioVisualFusion(
        settings, film, Objects.requireNonNullElseGet(footage.model(), MotionModel::shipped));
  }

  Analysis silent(Path file, DoubleConsumer progress) throws IOException {
    Film film = Film.watch(file, excerpt, settings, footage.hands(), 0, 0, progress);
    if (film.players().isEmpty()) {
      throw new BadFile(file, "it holds no sound, and no player moves in its picture");
    }
    AudioVisualFusion fusion = fusion(film);
    double durationS = Curve.timeS(film.frames());
    Corrections within = corrections.within(excerpt);
    Curve hz = within.pitchHz();
    unused.withoutSound();
    Transcription seen;
    if (hz == null) {
      List<Span> notes =
          within.givenNotes().stream().map(note -> Span.during(note.time())).toList();
      seen =
          Transcription.of(
              Lineup.of(film.players().size(), Lineup.Player.UNHEARD),
              durationS,
              fusion.unheard(notes));
    } else {
      Transcription given = Pipeline.ofPitchTrack(new Curve(hz.slice(0, film.frames())), settings);
      seen = given.with(fusion.withParts(given.parts(), false));
    }
    return built(seen, fusion, new Filming(0, true));
  }

  /** Analyses sound and picture. */
  Analysis sounding(Path recording, Listening listening, DoubleConsumer progress)
      throws IOException {
    Placement placement =
        footage.film() == null ? new Placement(0, 0) : placement(recording, footage.film());
    Film film = watched(recording, placement, share -> progress.accept(WATCHING_SHARE * share));
    int players = film.players().size();
    DoubleConsumer rest = share -> progress.accept(WATCHING_SHARE + (1 - WATCHING_SHARE) * share);
    if (players == 0) {
      warnings.addAll(
          film.warnings().isEmpty()
              ? List.of("no player moves in the picture, so only the sound was analysed")
              : film.warnings());
      Transcription heard = listening.with(companions, rest);
      unused.withSound(heard.lineup()).withoutPicture();
      return built(heard, UnaryOperator.identity());
    }
    AudioVisualFusion fusion = fusion(film);
    Optional<Players> voices = voices(fusion, players);
    Transcription heard = listening.with(voices.map(companions::with).orElse(companions), rest);
    unused.withSound(heard.lineup());
    // A link may have brought a score after all, and its parts keep their notes.
    List<PartNotes> parts =
        voices.isPresent() && !heard.lineup().isWritten()
            ? fusion.withVoices(heard.parts())
            : fusion.withParts(heard.parts(), heard.accompanied() && !companions.nameParts());
    return built(heard.with(parts), fusion, new Filming(placement.startS(), false));
  }

  /**
   * A recording's own picture is left out if it cannot be read. A separate film must be readable.
   */
  private Film watched(Path recording, Placement placement, DoubleConsumer progress)
      throws BadFile {
    Excerpt filmed = excerpt.inFilm(placement.startS());
    try {
      return Film.watch(
          Objects.requireNonNullElse(footage.film(), recording),
          filmed,
          settings,
          footage.hands(),
          excerpt.analysisS(filmed.startS() + placement.startS()),
          footage.film() == null ? 0 : Curve.frame(excerpt.analysedS(placement.recordingS())),
          progress);
    } catch (BadFile e) {
      if (footage.film() != null) {
        throw e;
      }
      return new Film(List.of(), 0, 0, List.of("the picture was left out: " + e.getMessage()));
    }
  }

  /** The voices to listen for, where the players who are seen have a say in that. */
  private Optional<Players> voices(AudioVisualFusion fusion, int players) {
    Players given = companions.players();
    boolean oneLine =
        !companions.nameParts()
            && (corrections.implyOnePlayer()
                || settings.get(Sources.MODE) != 0
                || Bank.isPublished(settings));
    if (companions.score() != null
        || oneLine
        || (given == null ? players == 1 : !given.activity().isEmpty())) {
      return Optional.empty();
    }
    Players sounding =
        settings.get(Film.PLAY_REST) != 0
            ? Players.watched(fusion.activity())
            : Objects.requireNonNullElse(given, Players.atMost(0)).atLeast(players);
    if (given != null && given.count() > 0 && given.count() != sounding.count()) {
      warnings.add(
          "--voices has no effect where the " + players + " players who are seen set the number");
    }
    return Optional.of(sounding);
  }

  private Analysis built(Transcription found, AudioVisualFusion fusion, Filming filming) {
    warnings.addAll(fusion.warnings(found.parts()));
    return built(found, fusion::withSight).with(filming);
  }

  private Analysis built(Transcription found, UnaryOperator<Part> finish) {
    return new AnalysisBuilder(request, excerpt)
        .of(found.withWarnings(warnings).withWarnings(unused.warnings()), finish);
  }

  /** Both sounds are taken whole: an excerpt could be matched with a repeat of its music. */
  private Placement placement(Path recording, Path film) throws IOException {
    try (Spool own = new Spool();
        Spool filmed = new Spool()) {
      double durationS = AudioReader.spool(recording, AudioTrack.of(settings), own);
      try {
        excerpt.checkStart("it", durationS);
      } catch (UnusableInput e) {
        throw new BadFile(recording, String.valueOf(e.getMessage()));
      }
      if (!VideoReader.contents(film).sound()) {
        warnings.add("the film has no sound, so it is taken to start with the recording");
        return new Placement(0, durationS);
      }
      AudioReader.spool(film, 0, filmed);
      double offsetS =
          Sync.offsetS(own, filmed)
              .orElseThrow(
                  () ->
                      new BadFile(
                          film,
                          "its sound is not found in "
                              + recording
                              + ", or is found in several places"));
      if (offsetS >= excerpt.endS()) {
        throw new BadFile(
            film,
            "it starts at %s s of the recording, after the excerpt"
                .formatted(Decimals.format(offsetS, 2)));
      }
      return new Placement(offsetS, durationS);
    }
  }
}
