package undula.hosts.extractor;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import undula.analysis.Analyser;
import undula.analysis.AnalysisStream;
import undula.music.Analysis;
import undula.music.Cycle;
import undula.music.Interval;
import undula.music.Note;
import undula.music.NoteFilter;
import undula.music.Parameter;
import undula.music.Part;
import undula.music.Region;
import undula.music.Settings;
import undula.music.Slide;
import undula.music.Trace;
import undula.present.text.LabelText;
import undula.published.li.PublishedDetector;

/** The {@code vibrato} plugin: what {@code undula analyse} finds. */
final class VibratoExtractor {
  private static final Output REGIONS =
      Output.regions(
          "regions",
          "Vibrato regions",
          "cents",
          "Each passage of vibrato. Its value is the extent, and its label gives the rate too");
  private static final Output NOTES =
      Output.notes(
          "notes",
          "Notes",
          "Hz",
          "Each note at its centre pitch, labelled with its name and its vibrato");
  private static final Output SLIDES =
      Output.regions(
          "slides",
          "Slides",
          "cents",
          "Each portamento, scoop and fall of the soloist. Its value is the interval, negative downwards");
  private static final Output SOLO =
      Output.regions(
          "solo",
          "Solo and tutti",
          "",
          "Each stretch in which the soloist plays, with the value 1, or only others do, with 0");
  private static final Output CYCLES =
      Output.regions(
          "cycles",
          "Vibrato cycles",
          "cycles/s",
          "Each cycle of vibrato. Its value is the rate, and its label gives the extent too");

  private static final String NO_SOLOIST =
      "no soloist was heard; the mode mix finds a section's vibrato";
  private static final Map<Trace, Output> CURVES = new EnumMap<>(Trace.class);

  static {
    curve(Trace.F0_HZ, "f0", "Pitch", "Hz", 0, 0);
    // With the unit Hz, Sonic Visualiser would draw it on the scale of the pitch.
    curve(Trace.RATE_HZ, "rate", "Vibrato rate", "cycles/s", 3, 11);
    curve(Trace.EXTENT_CENTS, "extent", "Vibrato extent", "cents", 0, 25);
    curve(Trace.LEVEL_DB, "level", "Sound level", "dB", 0, 0);
    curve(Trace.MODULATION_CENTS, "modulation", "Isolated vibrato", "cents from centre", -25, 25);
  }

  static final Extractor PLUGIN =
      new Extractor(
          "vibrato",
          "Undula Vibrato",
          "Finds vibrato, and measures its rate and extent, note by note and as curves",
          parameters(),
          Stream.of(List.of(REGIONS, NOTES), CURVES.values(), List.of(SLIDES, SOLO, CYCLES))
              .flatMap(Collection::stream)
              .toList(),
          VibratoExtractor::start);

  private VibratoExtractor() {}

  private static void curve(Trace trace, String id, String name, String unit, int from, int to) {
    CURVES.put(trace, Output.curve(id, name, unit, trace.description()).scaled(from, to));
  }

  private static List<Parameter> parameters() {
    List<Parameter> all = new Analyser().settings().parameters();
    // Those of ensembles and films come last.
    return all.subList(0, all.indexOf(PublishedDetector.PARAMETER));
  }

  private static Extractor.Run start(
      Settings settings, int rateHz, int channels, Consumer<Feature> features) {
    AnalysisStream stream = Runs.analyser(settings).stream(rateHz, channels);
    stream.listen(
        (trace, firstFrame, values) -> {
          Output output = CURVES.get(trace);
          if (output != null) {
            Feature.ofCurve(output, trace, firstFrame, values, features);
          }
        });
    return Runs.ofStream(
        stream,
        analysis -> {
          if (analysis.foundNoSoloist()) {
            Feature.warn(NO_SOLOIST);
          }
          return lastFeatures(analysis);
        },
        features);
  }

  static Stream<Feature> lastFeatures(Analysis analysis) {
    return Stream.concat(
        analysis.parts().stream().flatMap(part -> features(analysis, part)), stretches(analysis));
  }

  private static Stream<Feature> stretches(Analysis analysis) {
    if (analysis.foundNoSoloist()) {

      return Stream.of(
          Feature.of(SOLO, new Interval(analysis.startS(), analysis.endS()), 0, NO_SOLOIST));
    }
    return Stream.concat(
        analysis.soloStretches().stream().map(time -> Feature.of(SOLO, time, 1, "solo")),
        analysis.tuttiStretches().stream().map(time -> Feature.of(SOLO, time, 0, "tutti")));
  }

  private static Stream<Feature> features(Analysis analysis, Part part) {
    NoteFilter filter = NoteFilter.of(analysis.settings());
    String whose = analysis.hasSoloist() && part.number() > 1 ? "Others: " : "";
    List<Feature> features = new ArrayList<>();
    for (Region region : part.regions()) {
      features.add(Feature.ofRegion(REGIONS, region, whose + LabelText.of(region, part, filter)));
      boolean counts = filter.counts(region, part);
      for (Cycle cycle : region.cycles()) {
        String label = LabelText.ofPassage(cycle.rateHz(), cycle.extentCents(), counts);
        features.add(Feature.of(CYCLES, cycle.time(), (float) cycle.rateHz(), whose + label));
      }
    }
    for (Note note : part.notes()) {
      features.add(Feature.ofNote(NOTES, note, whose + LabelText.of(note, filter)));
    }
    for (Slide slide : part.slides()) {
      features.add(Feature.ofSlide(SLIDES, slide, LabelText.of(slide, filter)));
    }
    return features.stream();
  }
}
