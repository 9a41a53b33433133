package undula.batch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import undula.alignment.Alignment;
import undula.analysis.Analyser;
import undula.dsp.Spool;
import undula.links.Link;
import undula.links.Links;
import undula.media.AudioReader;
import undula.media.BadFile;
import undula.music.Part;
import undula.score.Score;
import undula.score.ScoreFile;
import undula.voices.Sample;

/** Reads whole recordings, for the commands that do more than analyse them. */
public final class Recordings {
  private Recordings() {}

  /** The notes of a solo, to learn from. */
  public static List<Sample> samples(Path solo) throws IOException {
    Part part = new Analyser().with("mode", "solo").analyse(solo).parts().get(0);
    try (Spool spool = new Spool()) {
      AudioReader.spool(solo, spool);
      return Sample.of(spool, part);
    }
  }

  /** Ties a score to a recording, if it fits. */
  public static void link(Path recording, Path score, Links links) throws IOException {
    Score read = ScoreFile.read(score);
    try (Spool spool = new Spool()) {
      double durationS = AudioReader.spool(recording, spool);
      Alignment.of(read, spool);
      links.add(recording, spool, durationS, Map.of("score", score));
    } catch (IllegalArgumentException e) {
      throw new BadFile(recording, String.valueOf(e.getMessage()));
    }
  }

  /** Removes the link of the recording at a path, or else of another copy of its sound. */
  public static void unlink(Path recording, Links links) throws IOException {
    if (links.remove(recording)) {
      return;
    }
    try (Spool spool = new Spool()) {
      Link link =
          links
              .find(spool, AudioReader.spool(recording, spool))
              .orElseThrow(() -> new BadFile(recording, "it has no link"));
      links.remove(Path.of(link.recording()));
    }
  }
}
