package undula.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import undula.fusion.AudioVisualFusion;
import undula.media.AudioTrack;
import undula.music.Parameter;
import undula.music.Settings;
import undula.pitch.SoloPitch;
import undula.salience.Bank;
import undula.vibrato.Limits;
import undula.vibrato.PublishedDetector;
import undula.video.Film;
import undula.voices.MultiPitch;

/**
 * Names the options that were given, and had no effect on a recording. One command can hold
 * recordings of several kinds, so they are not refused.
 */
final class UnusedOptions {
  private final Settings settings;
  private final Corrections corrections;
  private final Companions companions;
  private final Footage footage;
  private final List<String> warnings = new ArrayList<>();

  UnusedOptions(
      Settings settings, Corrections corrections, Companions companions, Footage footage) {
    this.settings = settings;
    this.corrections = corrections;
    this.companions = companions;
    this.footage = footage;
  }

  UnusedOptions withSound(Transcription.Kind kind) {
    if (kind.hasPlayers()) {
      add(
          "where each player is measured",
          set(ChunkAnalysis.MODE, SoloPitch.TRACKER, SoloPitch.WINDOW));
    } else if (corrections.pitchHz() != null) {
      add(
          "with a given pitch track",
          set(SoloPitch.TRACKER, SoloPitch.WINDOW, SoloPitch.LEVEL_THRESHOLD));
    } else if (settings.get(SoloPitch.TRACKER) != 0) {
      add("with another tracker than the correlogram", set(SoloPitch.WINDOW));
    }
    if (kind != Transcription.Kind.VOICES) {
      add(
          "unless voices are found",
          set(MultiPitch.METHOD),
          given("pitch-model", companions.model() != null));
    }
    if (kind != Transcription.Kind.SCORE) {
      add("without a score", given("transpose", companions.transposition().isPresent()));
    }
    return ofTemplates();
  }

  UnusedOptions withoutSound() {
    add(
        "without sound",
        set(
            Analyser.CHANNEL,
            AudioTrack.PARAMETER,
            ChunkAnalysis.MODE,
            SoloPitch.LEVEL_THRESHOLD,
            SoloPitch.TRACKER,
            SoloPitch.WINDOW,
            Bank.TEMPLATES,
            PublishedDetector.PARAMETER,
            MultiPitch.METHOD),
        corrections.pitchHz() != null
            ? Stream.of()
            : set(SoloPitch.MIN_PITCH, SoloPitch.MAX_PITCH, Limits.MIN_EXTENT, Limits.MAX_EXTENT),
        given("guide", corrections.guideHz().frames() > 0),
        given("score", companions.score() != null),
        given("transpose", companions.transposition().isPresent()),
        given(
            companions.players() != null && companions.players().activity().isEmpty()
                ? "voices"
                : "activity",
            companions.players() != null),
        given("pitch-model", companions.model() != null));
    return ofTemplates();
  }

  UnusedOptions withoutPicture() {
    add(
        "where no player is watched",
        set(Film.PLAYERS, Film.MOTION, Film.PLAY_REST),
        given("evidence", settings.text(AudioVisualFusion.EVIDENCE).equals("picture")),
        given("hand", !footage.hands().isEmpty()),
        given("motion-model", footage.model() != null));
    return this;
  }

  private UnusedOptions ofTemplates() {
    if (!Bank.isPublished(settings)) {
      add("without the published templates", set(Bank.THRESHOLD));
    }
    if (!settings.text(Bank.TEMPLATES).equals("driedger-own")) {
      add("without the templates driedger-own", set(Bank.RATE_STEP, Bank.EXTENT_STEP));
    }
    return this;
  }

  List<String> warnings() {
    return warnings;
  }

  private Stream<String> set(Parameter... parameters) {
    return Stream.of(parameters)
        .filter(parameter -> settings.get(parameter) != parameter.defaultValue())
        .map(Parameter::id);
  }

  private static Stream<String> given(String option, boolean isGiven) {
    return isGiven ? Stream.of(option) : Stream.of();
  }

  @SafeVarargs
  private void add(String where, Stream<String>... groups) {
    List<String> options = new ArrayList<>();
    for (Stream<String> group : groups) {
      group.forEach(option -> options.add("--" + option));
    }
    if (!options.isEmpty()) {
      warnings.add(
          String.join(", ", options)
              + (options.size() == 1 ? " has" : " have")
              + " no effect "
              + where);
    }
  }
}
