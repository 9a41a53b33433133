package undula.hosts.extractor;

import java.util.Comparator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import undula.analysis.Analyser;
import undula.analysis.AnalysisStream;
import undula.music.Analysis;
import undula.music.Parameter;
import undula.music.Settings;

/** A run of the whole analysis, whose notes and regions come at the end. */
final class StreamRun implements Extractor.Run {
  private final AnalysisStream stream;
  private final Function<Analysis, Stream<Feature>> lastFeatures;
  private final Consumer<Feature> features;

  StreamRun(
      AnalysisStream stream,
      Function<Analysis, Stream<Feature>> lastFeatures,
      Consumer<Feature> features) {
    this.stream = stream;
    this.lastFeatures = lastFeatures;
    this.features = features;
  }

  /** An analyser with a plugin's settings. */
  static Analyser analyser(Settings settings) {
    Analyser analyser = new Analyser();
    for (Parameter parameter : analyser.settings().parameters()) {
      analyser = analyser.with(parameter.id(), settings.get(parameter));
    }
    return analyser;
  }

  @Override
  public void push(float[][] channels, int from, int count) {
    stream.push(channels, from, count);
  }

  @Override
  public void finish() {
    Analysis analysis = stream.finish();
    analysis.warnings().forEach(Feature::warn);
    lastFeatures
        .apply(analysis)
        .sorted(Comparator.comparingDouble(Feature::timeS))
        .forEach(features);
  }

  @Override
  public void close() {
    stream.close();
  }
}
