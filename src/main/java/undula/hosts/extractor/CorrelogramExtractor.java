package undula.hosts.extractor;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import undula.io.files.InputLimits;
import undula.music.Settings;
import undula.pipeline.model.PitchLimits;
import undula.published.gleiser.Correlogram;
import undula.published.gleiser.CorrelogramPicture;
import undula.signal.Chunk;
import undula.signal.Intake;

/** The {@code correlogram} plugin. */
final class CorrelogramExtractor {
  private static final Output CORRELOGRAM =
      Output.picture(
          "correlogram",
          "Correlogram",
          CorrelogramPicture.AXIS,
          "How well the sound repeats at the period of each pitch. F0 is the highest strong line");

  static final Extractor PLUGIN =
      new Extractor(
          "correlogram",
          "Undula Correlogram",
          "Shows the candidates for F0, after Gleiser, Friberg and Granqvist (1998)",
          List.of(
              Runs.CHANNEL,
              Correlogram.WINDOW,
              CorrelogramPicture.GAMMA,
              PitchLimits.LEVEL_THRESHOLD),
          List.of(CORRELOGRAM),
          CorrelogramExtractor::start);

  private CorrelogramExtractor() {}

  private static Extractor.Run start(
      Settings settings, int rateHz, int channels, Consumer<Feature> features) {
    InputLimits.checkFormat(rateHz, channels);
    int channel = (int) settings.get(Runs.CHANNEL);
    Intake<List<Feature>> intake =
        new Intake<>(
            rateHz,
            channels,
            channel,
            chunk -> columns(chunk, settings),
            all -> all.forEach(features));
    return new Extractor.Run(intake::push, intake::finish, intake::close);
  }

  private static List<Feature> columns(Chunk chunk, Settings settings) {
    float[][] columns = CorrelogramPicture.of(chunk.sound(), chunk.own(), settings);
    return IntStream.range(0, columns.length)
        .mapToObj(i -> Feature.ofFrame(CORRELOGRAM, chunk.frames().from() + i, columns[i]))
        .toList();
  }
}
