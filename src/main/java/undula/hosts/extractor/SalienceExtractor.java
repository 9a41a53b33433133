package undula.hosts.extractor;

import java.util.List;
import java.util.function.Consumer;
import undula.analysis.AnalysisStream;
import undula.music.Settings;
import undula.music.Trace;
import undula.pipeline.model.Limits;
import undula.pipeline.model.PitchLimits;
import undula.pipeline.salience.Salience;
import undula.published.driedger.Bank;
import undula.signal.Span;

/** The {@code salience} plugin. */
final class SalienceExtractor {
  private static final Output PICTURE =
      Output.picture(
          "salience",
          "Vibrato salience",
          Salience.AXIS,
          "Where the spectrogram shows vibrato, from 0 to 1");
  private static final Output PEAK =
      Output.curve("salience-peak", "Peak salience", "", "Each frame's highest salience")
          .scaled(0, 1);
  private static final Output RATE =
      Output.curve("salience-rate", "Best rate", "cycles/s", "The rate of the most salient vibrato")
          .scaled(3, 11);
  private static final Output EXTENT =
      Output.curve(
              "salience-extent", "Best extent", "cents", "The extent of the most salient vibrato")
          .scaled(0, 25);
  private static final Output REGIONS =
      Output.regions(
          "salience-regions", "Salient regions", "cents", "Each passage of vibrato found");

  static final Extractor PLUGIN =
      new Extractor(
          "salience",
          "Undula Salience",
          "Shows vibrato in the spectrogram of a mix, after Driedger, Balke, Ewert and Müller (2016)",
          List.of(
              Runs.CHANNEL,
              Limits.MIN_RATE,
              Limits.MAX_RATE,
              Limits.MIN_EXTENT,
              Limits.MAX_EXTENT,
              PitchLimits.LEVEL_THRESHOLD,
              Bank.TEMPLATES,
              Bank.THRESHOLD,
              Bank.RATE_STEP,
              Bank.EXTENT_STEP),
          List.of(PICTURE, PEAK, RATE, EXTENT, REGIONS),
          SalienceExtractor::start);

  private SalienceExtractor() {}

  private static Extractor.Run start(
      Settings settings, int rateHz, int channels, Consumer<Feature> features) {
    AnalysisStream stream = Runs.analyser(settings).with("mode", "mix").stream(rateHz, channels);
    double least = Bank.isPublished(settings) ? settings.get(Bank.THRESHOLD) : 0;
    stream.listenToSalience(salience -> emit(salience, least, features));
    return Runs.ofStream(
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
