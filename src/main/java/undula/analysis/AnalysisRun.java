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
import undula.pipeline.Pipeline;
import undula.pipeline.parts.Transcription;
import undula.signal.UnusableInput;
import undula.video.fusion.AudioVisualFusion;

/** Runs one analysis of a file or of a pitch track, with options that have been checked. */
record AnalysisRun(Request request) {
  // Of the time that an ensemble takes. It is only read at first, and analysed at the end.
  private static final double READING_SHARE = 0.1;

  Analysis ofRecording(Path recording, DoubleConsumer progress) throws IOException {
    Settings settings = request.settings();
    VideoReader.Contents contents = VideoReader.contents(recording);
    if (contents.audioTracks() < 2 || AudioTrack.of(settings) > 0) {
      return analyse(recording, contents, progress);
    }
    // The result's settings name the track, so that its files are made from the same one.
    AudioTrack track =
        AudioTrack.firstWithSound(recording, contents.audioTracks(), Excerpt.of(settings));
    return new AnalysisRun(
            request
                .with(settings.with(AudioTrack.PARAMETER.id(), track.number()))
                .with(request.corrections().withWarnings(track.warning().stream().toList())))
        .analyse(recording, contents, progress);
  }

  Analysis ofPitchTrack(Curve hz) {
    Excerpt excerpt = Excerpt.of(request.settings());
    return new AnalysisBuilder(request, excerpt)
        .of(
            Pipeline.ofPitchTrack(Corrections.within(excerpt, hz), request.settings())
                .withWarnings(
                    new UnusedOptions(request).withoutSound().withoutPicture().warnings()),
            UnaryOperator.identity());
  }

  private Analysis analyse(Path recording, VideoReader.Contents contents, DoubleConsumer progress)
      throws IOException {
    boolean ownFilm = request.footage().film() == null;
    boolean watched =
        (contents.film() || !ownFilm)
            && !request.settings().text(AudioVisualFusion.EVIDENCE).equals("sound");
    boolean silentFilm = watched && !contents.sound() && ownFilm;
    try {
      Excerpt excerpt = silentFilm ? Excerpt.of(request.settings()) : excerptOf(recording);
      Request within = request.with(request.companions().within(excerpt));
      if (!watched) {
        return new AnalysisBuilder(within, excerpt)
            .ofSound(listen(recording, excerpt, within, progress));
      }
      FilmAnalysis film = new FilmAnalysis(within, excerpt);
      return silentFilm
          ? film.silent(recording, progress)
          : film.sounding(
              recording,
              (known, share) -> listen(recording, excerpt, within.with(known), share),
              progress);
    } catch (UncheckedIOException e) {
      throw BadFile.of(recording, Objects.requireNonNull(e.getCause()));
    } catch (UnusableInput e) {
      throw new BadFile(recording, String.valueOf(e.getMessage()));
    }
  }

  private Excerpt excerptOf(Path recording) throws BadFile {
    Excerpt asked = Excerpt.of(request.settings());
    if (asked.speed() == 1) {
      return asked;
    }
    try (AudioReader reader = AudioReader.open(recording, AudioTrack.of(request.settings()))) {
      return asked.atRate(reader.rateHz());
    }
  }

  private static Transcription listen(
      Path recording, Excerpt excerpt, Request request, DoubleConsumer progress)
      throws IOException {
    try (AudioReader reader = AudioReader.open(recording, AudioTrack.of(request.settings()));
        AnalysisStream stream =
            new AnalysisStream(
                request,
                Sources.forStream(request, excerpt),
                excerpt,
                reader.rateHz(),
                reader.channels())) {
      stream.skipToExcerpt();
      double lengthS = excerpt.analysedS(reader.roughDurationS());
      double reading = request.companions().nameParts() ? READING_SHARE : 1;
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
    }
  }
}
