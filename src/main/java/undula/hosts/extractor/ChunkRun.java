package undula.hosts.extractor;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import undula.analysis.Analyser;
import undula.io.files.InputLimits;
import undula.music.Parameter;
import undula.music.Settings;
import undula.signal.Chunk;
import undula.signal.Intake;

/** A run whose features each come from one chunk of the recording. */
final class ChunkRun implements Extractor.Run {
  /** The same parameter as the analysis has. */
  static final Parameter CHANNEL = new Analyser().settings().parameter("channel");

  private final Intake<List<Feature>> intake;

  ChunkRun(
      Settings settings,
      int rateHz,
      int channels,
      Function<Chunk, List<Feature>> work,
      Consumer<Feature> features) {
    InputLimits.checkFormat(rateHz, channels);
    int channel = (int) settings.get(CHANNEL);
    intake = new Intake<>(rateHz, channels, channel, work, found -> found.forEach(features));
  }

  @Override
  public void push(float[][] channels, int from, int count) {
    intake.push(channels, from, count);
  }

  @Override
  public void finish() {
    intake.finish();
  }

  @Override
  public void close() {
    intake.close();
  }
}
