package undula.hosts.extractor;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import undula.analysis.Analyser;
import undula.music.Analysis;
import undula.music.Note;
import undula.music.NoteFilter;
import undula.music.Parameter;
import undula.music.Part;
import undula.music.Pitch;
import undula.music.Region;
import undula.music.Settings;
import undula.music.Trace;
import undula.pipeline.model.Limits;
import undula.pipeline.model.PitchLimits;
import undula.pipeline.sources.voices.MultiPitch;
import undula.pipeline.sources.voices.Voices;
import undula.present.text.LabelText;
import undula.published.li.PublishedDetector;
import undula.score.ScoreFile;
import undula.signal.UnusableInput;

/** The {@code ensemble} plugin: each player, by the linked score or from the sound alone. */
final class EnsembleExtractor {
  private static final Parameter PART =
      Parameter.number(
              "part",
              "Part",
              "",
              0,
              ScoreFile.MOST_PARTS,
              0,
              "The part to show, counted from 1. 0 shows all")
          .inStepsOf(1);
  private static final Parameter VOICES =
      Parameter.number(
              "voices",
              "Voices",
              "",
              0,
              Voices.MOST,
              0,
              "The most who may play, where no score is linked. 0 estimates it")
          .inStepsOf(1);

  private static final Output REGIONS =
      Output.regions(
          "ensemble-regions",
          "Vibrato of the parts",
          "cents",
          "Each passage of vibrato, labelled with its part, rate and extent");
  private static final Output NOTES =
      Output.notes(
          "ensemble-notes",
          "Notes of the parts",
          "Hz",
          "Each note, labelled with its part, its name and its vibrato");
  private static final Output PITCH =
      Output.curve(
          "ensemble-f0",
          "Pitch of the parts",
          "Hz",
          "The fundamental frequency. Choose one part, or set the layer's plot type to points");

  static final Extractor PLUGIN =
      new Extractor(
          "ensemble",
          "Undula Ensemble",
          "Measures each player's notes and vibrato, with the score that 'undula link' has tied to the recording, or from the sound alone",
          List.of(
              Runs.CHANNEL,
              PART,
              VOICES,
              Pitch.A4,
              Limits.MIN_RATE,
              Limits.MAX_RATE,
              Limits.MIN_EXTENT,
              Limits.MAX_EXTENT,
              PitchLimits.LEVEL_THRESHOLD,
              PublishedDetector.PARAMETER,
              MultiPitch.METHOD,
              NoteFilter.MIN_CONFIDENCE,
              NoteFilter.MIN_NOTE_LENGTH),
          List.of(REGIONS, NOTES, PITCH),
          EnsembleExtractor::start);

  private EnsembleExtractor() {}

  private static Extractor.Run start(
      Settings settings, int rateHz, int channels, Consumer<Feature> features) {
    Analyser analyser = Runs.analyser(settings).withVoices((int) settings.get(VOICES)).withLinks();
    return Runs.ofStream(
        analyser.stream(rateHz, channels),
        analysis -> features(analysis, (int) settings.get(PART)),
        features);
  }

  private static Stream<Feature> features(Analysis analysis, int chosen) {
    NoteFilter filter = NoteFilter.of(analysis.settings());
    List<Part> parts =
        analysis.parts().stream().filter(part -> chosen == 0 || part.number() == chosen).toList();
    if (parts.isEmpty()) {
      throw new UnusableInput("there is no part " + chosen + ", only " + analysis.parts().size());
    }
    boolean scored =
        analysis.parts().stream()
            .flatMap(part -> part.notes().stream())
            .anyMatch(note -> !note.place().note().isEmpty());

    List<Feature> features = new ArrayList<>();
    for (Part part : parts) {
      String prefix = (scored ? part.title() : "Voice " + part.number() + " (no score)") + ": ";
      for (Region region : part.regions()) {
        features.add(
            Feature.ofRegion(REGIONS, region, prefix + LabelText.of(region, part, filter)));
      }
      for (Note note : part.notes()) {
        if (!note.name().isEmpty()) {
          features.add(Feature.ofNote(NOTES, note, prefix + LabelText.of(note, filter)));
        }
      }
      double[] f0Hz = part.curve(Trace.F0_HZ).slice(0, analysis.frames());
      Feature.ofCurve(PITCH, Trace.F0_HZ, 0, f0Hz, features::add);
    }
    return features.stream();
  }
}
