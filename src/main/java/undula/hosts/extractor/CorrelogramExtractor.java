package undula.hosts.extractor;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import undula.music.Parameter;
import undula.music.Settings;
import undula.pipeline.model.PitchLimits;
import undula.published.gleiser.Correlogram;
import undula.published.gleiser.CorrelogramPicture;
import undula.signal.Chunk;
import undula.study.batch.Run;

/** The {@code correlogram} plugin. */
final class CorrelogramExtractor implements Extractor {
  private static final Output CORRELOGRAM =
      Output.picture(
          "correlogram",
          "Correlogram",
          CorrelogramPicture.AXIS,
          "How well the sound repeats at the period of each pitch. F0 is the highest strong line");

  @Override
  public String id() {
    return "correlogram";
  }

  @Override
  public String name() {
    return "Undula Correlogram";
  }

  @Override
  public String description() {
    return "Shows the candidates for F0, after Gleiser, Friberg and Granqvist (1998)";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        ChunkRun.CHANNEL,
        Correlogram.WINDOW,
        CorrelogramPicture.GAMMA,
        PitchLimits.LEVEL_THRESHOLD);
  }

  @Override
  public List<Output> outputs() {
    return List.of(CORRELOGRAM);
  }

  @Override
  public Run start(Settings settings, int rateHz, int channels, Consumer<Feature> features) {
    return new ChunkRun(settings, rateHz, channels, chunk -> columns(chunk, settings), features);
  }

  private static List<Feature> columns(Chunk chunk, Settings settings) {
    float[][] columns = CorrelogramPicture.of(chunk.sound(), chunk.own(), settings);
    return IntStream.range(0, columns.length)
        .mapToObj(i -> Feature.ofFrame(CORRELOGRAM, chunk.frames().from() + i, columns[i]))
        .toList();
  }
}
