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

/** What the plugins share in starting on a recording. */
final class Runs {
  /** The same parameter as the analysis has. */
  static final Parameter CHANNEL = new Analyser().settings().parameter("channel");

  private Runs() {}

  /** An analyser with a plugin's settings. */
  static Analyser analyser(Settings settings) {
    Analyser analyser = new Analyser();
    for (Parameter parameter : analyser.settings().parameters()) {
      analyser = analyser.with(parameter.id(), settings.get(parameter));
    }
    return analyser;
  }

  /** A run of the whole analysis, whose notes and regions come at the end. */
  static Extractor.Run ofStream(
      AnalysisStream stream, Function<Analysis, Stream<Feature>> last, Consumer<Feature> features) {
    Runnable finish =
        () -> {
          Analysis analysis = stream.finish();
          analysis.warnings().forEach(Feature::warn);
          last.apply(analysis).sorted(Comparator.comparingDouble(Feature::timeS)).forEach(features);
        };
    return new Extractor.Run(stream::push, finish, stream::close);
  }
}
