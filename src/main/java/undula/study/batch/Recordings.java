package undula.study.batch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import undula.analysis.Analyser;
import undula.io.audio.AudioReader;
import undula.music.Part;
import undula.published.dinesh.Sample;
import undula.signal.Spool;

/** Reads the solos that models are learned from. */
public final class Recordings {
  private Recordings() {}

  /** What the sound of a solo says. */
  public static Part heard(Path solo) throws IOException {
    return new Analyser()
        .with("mode", "solo")
        .with("evidence", "sound")
        .analyse(solo)
        .parts()
        .get(0);
  }

  /** The notes of a solo, to learn from. */
  public static List<Sample> samples(Path solo) throws IOException {
    Part part = heard(solo);
    try (Spool spool = new Spool()) {
      AudioReader.spool(solo, 0, spool);
      return Sample.of(spool, part);
    }
  }
}
