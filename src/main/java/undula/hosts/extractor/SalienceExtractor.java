package undula.hosts.extractor;

import java.util.List;
import java.util.function.Consumer;
import undula.analysis.AnalysisStream;
import undula.music.Parameter;
import undula.music.Settings;
import undula.music.Trace;
import undula.pipeline.model.Limits;
import undula.pipeline.model.PitchLimits;
import undula.pipeline.salience.Salience;
import undula.published.driedger.Bank;
import undula.signal.Span;
import undula.study.batch.Run;

/** The {@code salience} plugin. */
final class SalienceExtractor implements Extractor {
  private static final Output PICTURE =
      Output.picture(
          "salience",
          "Vibrato salience",
          Salience.AXIS,
          "Where the spectrogram shows vibrato, from 0 to 1");
  private static final Output PEAK =
      Output.of(
              "salience-peak",
              "Peak salience",
              "",
              Output.Shape.CURVE,
              "Each frame's highest salience")
          .scaled(0, 1);
  private static final Output RATE =
      Output.of(
              "salience-rate",
              "Best rate",
              "cycles/s",
              Output.Shape.CURVE,
              "The rate of the most salient vibrato")
          .scaled(3, 11);
  private static final Output EXTENT =
      Output.of(
              "salience-extent",
              "Best extent",
              "cents",
              Output.Shape.CURVE,
              "The extent of the most salient vibrato")
          .scaled(0, 25);
  private static final Output REGIONS =
      Output.of(
          "salience-regions",
          "Salient regions",
          "cents",
          Output.Shape.REGIONS,
          "Each passage of vibrato found");

  @Override
  public String id() {
    return "salience";
  }

  @Override
  public String name() {
    return "Undula Salience";
  }

  @Override
  public String description() {
    return "Shows vibrato in the spectrogram of a mix, after Driedger, Balke, Ewert and Müller (2016)";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        ChunkRun.CHANNEL,
        Limits.MIN_RATE,
        Limits.MAX_RATE,
        Limits.MIN_EXTENT,
        Limits.MAX_EXTENT,
        PitchLimits.LEVEL_THRESHOLD,
        Bank.TEMPLATES,
        Bank.THRESHOLD,
        Bank.RATE_STEP,
        Bank.EXTENT_STEP);
  }

  @Override
  public List<Output> outputs() {
    return List.of(PICTURE, PEAK, RATE, EXTENT, REGIONS);
  }

  @Override
  public Run start(Settings settings, int rateHz, int channels, Consumer<Feature> features) {
    AnalysisStream stream =
        StreamRun.analyser(settings).with("mode", "mix").stream(rateHz, channels);
    double least = Bank.isPublished(settings) ? settings.get(Bank.THRESHOLD) : 0;
    stream.listenToSalience(salience -> emit(salience, least, features));
    return new StreamRun(
        stream,
        analysis ->
            analysis.parts().stream()
                .flatMap(part -> part.regions().stream())
                .map(region -> Feature.ofRegion(REGIONS, region, "")),
        features);
  }

  private static void emit(Salience salience, double least, Consumer<Feature> features) {
    int first = salience.frames().from();
    double[] peaks = salience.peaks();
    for (int i = 0; i < salience.soundingFrames(); i++) {
      float[] column = new float[Salience.AXIS.bins()];
      for (int bin = 0; bin < column.length; bin++) {
        column[bin] = salience.at(i, bin);
      }
      features.accept(Feature.ofFrame(PICTURE, first + i, column));
      features.accept(Feature.ofFrame(PEAK, first + i, (float) peaks[i]));
    }
    for (Span run : Span.where(salience.soundingFrames(), i -> peaks[i] > least)) {
      int from = first + run.from();
      Feature.ofCurve(RATE, Trace.RATE_HZ, from, run.of(salience.ratesHz()), features);
      Feature.ofCurve(EXTENT, Trace.EXTENT_CENTS, from, run.of(salience.extentsCents()), features);
    }
  }
}
