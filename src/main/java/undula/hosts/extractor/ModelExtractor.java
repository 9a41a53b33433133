package undula.hosts.extractor;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import undula.music.Analysis;
import undula.music.Curve;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.music.Settings;
import undula.music.Trace;
import undula.synthesis.rules.Envelope;
import undula.synthesis.rules.Observed;
import undula.synthesis.rules.Reading;
import undula.synthesis.rules.Style;

/** The {@code model} plugin: the vibrato that the rules would give the notes of a solo. */
final class ModelExtractor {
  private static final Output RATE =
      Output.curve("model-rate", "Rate by the rules", "cycles/s", "To lay over the measured rate")
          .scaled(3, 11);
  private static final Output EXTENT =
      Output.curve(
              "model-extent", "Extent by the rules", "cents", "To lay over the measured extent")
          .scaled(0, 25);

  static final Extractor PLUGIN =
      new Extractor(
          "model",
          "Undula Model",
          "Shows the vibrato that the rules of Schoonderwaldt and Friberg (2001) give a solo's notes, at their own times and levels",
          List.of(
              Runs.CHANNEL,
              Style.RATE,
              Style.EXTENT,
              Style.LEVEL_EXTENT,
              Style.CHARGE_EXTENT,
              Style.CHARGE_RATE,
              Style.FINAL_RATE,
              Style.DELAY),
          List.of(RATE, EXTENT),
          ModelExtractor::start);

  private ModelExtractor() {}

  private static Extractor.Run start(
      Settings settings, int rateHz, int channels, Consumer<Feature> features) {
    return Runs.ofStream(
        Runs.analyser(settings).with("mode", "solo").stream(rateHz, channels),
        analysis -> features(analysis, settings),
        features);
  }

  private static Stream<Feature> features(Analysis analysis, Settings style) {
    List<Part> solo = analysis.parts().subList(0, 1);

    List<Feature> features = new ArrayList<>();
    for (Observed note : Observed.in(solo, Reading.ofHeard(solo), false, NoteFilter.DEFAULT)) {
      Envelope envelope = note.played(style).envelope();
      int first = Curve.frame(note.note().time().startS());
      for (int i = 0; i < Curve.frame(note.note().time().durationS()); i++) {
        double extentCents = envelope.extentCents(Curve.timeS(i));
        if (extentCents > 0) {
          float rate = Feature.rounded(envelope.rateHz(Curve.timeS(i)), Trace.RATE_HZ.decimals());
          float extent = Feature.rounded(extentCents, Trace.EXTENT_CENTS.decimals());
          features.add(Feature.ofFrame(RATE, first + i, rate));
          features.add(Feature.ofFrame(EXTENT, first + i, extent));
        }
      }
    }
    return features.stream();
  }
}
