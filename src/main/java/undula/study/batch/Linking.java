package undula.study.batch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import undula.analysis.Analyser;
import undula.io.audio.AudioReader;
import undula.io.audio.AudioTrack;
import undula.io.audio.Excerpt;
import undula.io.audio.Recorder;
import undula.io.files.BadFile;
import undula.io.files.Drafts;
import undula.io.files.InputGuard;
import undula.io.files.Outputs;
import undula.io.links.Link;
import undula.io.links.Links;
import undula.io.links.Motion;
import undula.music.Analysis;
import undula.signal.Spool;

/** Ties companions to recordings, and unties them. */
public record Linking(Links links, Consumer<String> warnings) {

  /**
   * Links a score, a film or both, if they fit. A recording that is a film is its own film.
   *
   * @param companions by their role: {@code score} and {@code video}
   */
  public void link(
      Path recording, Map<String, Path> companions, Analyser analyser, DoubleConsumer progress)
      throws IOException {
    Map<String, Path> all = new TreeMap<>(companions);
    try (Spool spool = new Spool()) {
      InputGuard guard =
          new InputGuard(Stream.concat(Stream.of(recording), companions.values().stream()));
      double durationS = AudioReader.spool(recording, AudioTrack.of(analyser.settings()), spool);
      Analysis analysis = analyser.analyse(recording, progress);
      analysis.warnings().forEach(warnings);
      if (analysis.filming().isPresent()) {
        all.putIfAbsent("video", recording);
      } else if (all.containsKey("video") || !all.containsKey("score")) {
        throw new BadFile(
            all.getOrDefault("video", recording),
            "it shows no players, so there is nothing to link");
      }
      guard.checkUnchanged();
      links.add(recording, spool, durationS, all, Motion.of(analysis));
    }
  }

  /** Removes the link of the recording at a path, or else of another copy of its sound. */
  public void unlink(Path recording) throws IOException {
    if (links.remove(recording)) {
      return;
    }
    try (Spool spool = new Spool()) {
      Link link =
          links
              .find(spool, AudioReader.spool(recording, 0, spool))
              .orElseThrow(() -> new BadFile(recording, "it has no link"));
      links.remove(Path.of(link.recording()));
      warnings.accept("it sounds like a copy of " + link.recording() + ", whose link was removed");
    }
  }

  /** Writes a film's sound as a WAV file, on the film's clock, and returns the warnings. */
  public static List<String> writeSound(Path film, int track, Path target, boolean force)
      throws IOException {
    try (Drafts drafts = new Drafts()) {
      drafts.addFile(target, draft -> Recorder.convert(film, track, Excerpt.WHOLE, draft));
      return Outputs.ofRecording(film, force).publish(drafts);
    }
  }
}
