package undula.study.batch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleConsumer;
import undula.analysis.Analyser;
import undula.io.audio.Recorder;
import undula.io.files.BadFile;
import undula.io.files.Drafts;
import undula.io.files.Outputs;
import undula.io.files.Stems;
import undula.io.results.Tables;
import undula.music.Analysis;
import undula.present.plot.Plot;
import undula.synthesis.rules.MidiWriter;
import undula.synthesis.rules.Performance;
import undula.synthesis.violin.Instrument;
import undula.synthesis.violin.Mixer;

/** Writes a performance, in the kind of file that each name's ending asks for. */
public final class Rendering {
  public static final List<String> ENDINGS = List.of("wav", "flac", "mid", "midi", "csv", "png");

  private Rendering() {}

  /** Returns a warning for each file that was set aside. */
  public static List<String> write(
      Performance performance,
      Instrument instrument,
      Path score,
      List<Path> files,
      boolean force,
      DoubleConsumer progress)
      throws IOException {
    try (Drafts drafts = new Drafts()) {
      for (Path file : files) {
        String ending = Stems.ending(file);
        String title = String.valueOf(score.getFileName());
        switch (ending) {
          case "mid", "midi" -> drafts.add(file, out -> MidiWriter.write(performance, out));
          case "csv" -> drafts.add(file, out -> Tables.curves(curves(performance), out));
          case "png" ->
              drafts.add(file, out -> Plot.write(curves(performance), title, "dB from forte", out));
          default -> {
            try (Recorder writer =
                Recorder.lossless(
                    Drafts.open(drafts.reserve(file)), ending.equals("flac"), Instrument.RATE_HZ)) {
              Mixer.play(performance, instrument, writer::add, progress);
              writer.finish();
            } catch (IOException e) {
              throw BadFile.of(file, e);
            }
          }
        }
      }
      return Outputs.of(score, force).publish(drafts);
    }
  }

  private static Analysis curves(Performance performance) {
    return new Analysis(
        performance.durationS(), new Analyser().settings(), performance.parts(), List.of());
  }
}
