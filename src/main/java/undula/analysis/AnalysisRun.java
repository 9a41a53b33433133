package undula.analysis;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import undula.io.audio.AudioReader;
import undula.io.audio.AudioTrack;
import undula.io.audio.Excerpt;
import undula.io.audio.VideoReader;
import undula.io.files.BadFile;
import undula.music.Analysis;
import undula.music.Curve;
import undula.music.Settings;
import undula.published.driedger.Bank;
import undula.signal.UnusableInput;
import undula.video.fusion.AudioVisualFusion;

/** Runs one analysis of a file or of a pitch track, with options that have been checked. */
record AnalysisRun(
    Settings settings, Corrections corrections, Companions companions, Footage footage) {

  Analysis ofRecording(Path recording, DoubleConsumer progress) throws IOException {
    VideoReader.Contents contents = VideoReader.contents(recording);
    if (contents.audioTracks() < 2 || AudioTrack.of(settings) > 0) {
      return analyse(recording, contents, progress);
    }
    // The result's settings name the track, so that its files are made from the same one.
    AudioTrack track =
        AudioTrack.firstWithSound(recording, contents.audioTracks(), Excerpt.of(settings));
    return new AnalysisRun(
            settings.with(AudioTrack.PARAMETER.id(), track.number()),
            corrections.withWarnings(track.warning().stream().toList()),
            companions,
            footage)
        .analyse(recording, contents, progress);
  }

  Analysis ofPitchTrack(Curve hz) {
    Excerpt excerpt = Excerpt.of(settings);
    return built(
        Assembly.ofPitchTrack(settings, Corrections.within(excerpt, hz)),
        excerpt,
        unused().withoutSound().withoutPicture());
  }

  private Analysis analyse(Path recording, VideoReader.Contents contents, DoubleConsumer progress)
      throws IOException {
    boolean watched =
        (contents.film() || footage.film() != null)
            && !settings.text(AudioVisualFusion.EVIDENCE).equals("sound");
    boolean silentFilm = watched && !contents.sound() && footage.film() == null;
    Excerpt excerpt = silentFilm ? Excerpt.of(settings) : excerptOf(recording);
    Companions within = companions.within(excerpt);
    if (!watched) {
      Transcription heard = listen(recording, excerpt, within, progress);
      return built(heard, excerpt, unused().withSound(heard.kind()).withoutPicture());
    }
    FilmAnalysis film = new FilmAnalysis(settings, corrections, within, footage, excerpt);
    boolean oneLine =
        corrections.implyOnePlayer()
            || settings.get(ChunkAnalysis.MODE) != 0
            || Bank.isPublished(settings);
    try {
      return silentFilm
          ? film.silent(recording, progress)
          : film.sounding(
              recording,
              (known, share) -> listen(recording, excerpt, known, share),
              oneLine && !companions.isEnsemble(),
              progress);
    } catch (UncheckedIOException e) {
      throw BadFile.of(recording, Objects.requireNonNull(e.getCause()));
    }
  }

  private Excerpt excerptOf(Path recording) throws BadFile {
    Excerpt asked = Excerpt.of(settings);
    if (asked.speed() == 1) {
      return asked;
    }
    try (AudioReader reader = AudioReader.open(recording, AudioTrack.of(settings))) {
      return asked.atRate(reader.rateHz());
    } catch (UnusableInput e) {
      throw new BadFile(recording, String.valueOf(e.getMessage()));
    }
  }

  private UnusedOptions unused() {
    return new UnusedOptions(settings, corrections, companions, footage);
  }

  private Analysis built(Transcription heard, Excerpt excerpt, UnusedOptions unused) {
    return heard
        .withWarnings(unused.warnings())
        .analysis(settings, corrections, excerpt, UnaryOperator.identity());
  }

  private Transcription listen(
      Path recording, Excerpt excerpt, Companions known, DoubleConsumer progress)
      throws IOException {
    try (AudioReader reader = AudioReader.open(recording, AudioTrack.of(settings));
        AnalysisStream stream =
            new AnalysisStream(
                settings,
                corrections,
                known,
                footage,
                excerpt,
                reader.rateHz(),
                reader.channels())) {
      stream.skipToExcerpt();
      double lengthS = excerpt.analysedS(reader.roughDurationS());
      // An ensemble is only read at first, and analysed at the end.
      double reading = known.isEnsemble() ? 0.1 : 1;
      List<String> warnings =
          reader.read(
              excerpt,
              (channels, count) -> {
                stream.push(channels, 0, count);
                progress.accept(
                    lengthS > 0 ? reading * Math.min(1, stream.durationS() / lengthS) : 0);
              });
      return stream.transcription(
          warnings, share -> progress.accept(reading + (1 - reading) * share));
    } catch (UncheckedIOException e) {
      throw BadFile.of(recording, Objects.requireNonNull(e.getCause()));
    } catch (UnusableInput e) {
      throw new BadFile(recording, String.valueOf(e.getMessage()));
    }
  }
}
