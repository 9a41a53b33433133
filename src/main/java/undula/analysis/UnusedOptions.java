package undula.analysis;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import undula.music.Settings;
import undula.pipeline.model.Lineup;
import undula.published.driedger.Bank;

/**
 * The options that have no effect on an analysis, and why. The command refuses those that the other
 * options rule out. Those that only a recording rules out get a warning, since one run can hold
 * recordings of several kinds.
 */
final class UnusedOptions {
  private static final String PLAYERS_MEASURED = "where each player is measured";
  private static final String NO_VOICES = "unless voices are found";
  private static final String NO_SCORE = "without a score";
  private static final String FOR_SOLOS = "mode tracker window";
  private static final String FOR_VOICES = "multipitch pitch-model";
  private static final String FOR_PLAYERS = "players motion play-rest hand motion-model";

  private final Settings settings;
  private final Corrections corrections;
  private final Companions companions;
  private final Footage footage;

  /** By cause, such as "without sound". An option stands under its first. */
  private final Map<String, List<String>> unused = new LinkedHashMap<>();

  private final Set<String> listed = new HashSet<>();

  /** Starts with what the options show by themselves. */
  UnusedOptions(Request request) {
    settings = request.settings();
    corrections = request.corrections();
    companions = request.companions();
    footage = request.footage();
    boolean published = Bank.isPublished(settings);
    add(companions.nameParts(), PLAYERS_MEASURED, FOR_SOLOS);
    add(corrections.pitchHz() != null, "with a given pitch track", FOR_SOLOS + " level-threshold");
    add(published, "with the published templates", FOR_SOLOS + " min-pitch max-pitch");
    add(
        published && corrections.notes() == null,
        "with the published templates, which find no notes",
        "a4 min-note-length");
    add(
        published && !is("templates", "driedger-own") && corrections.notes() == null,
        "with a published bank, whose rates and extents are fixed",
        "min-rate max-rate min-extent max-extent");
    add(is("mode", "mix"), "in the mode mix", "tracker window");
    add(!is("tracker", "correlogram"), "with another tracker than the correlogram", "window");
    add(!published, "without the published templates", "threshold");
    add(
        !is("templates", "driedger-own"),
        "without the templates driedger-own",
        "rate-step extent-step");
    add(is("evidence", "sound"), "where only the sound is evidence", FOR_PLAYERS);
    // Only a film of several players gives voices unasked.
    boolean oneLine = corrections.implyOnePlayer() || !is("mode", "auto") || published;
    boolean noFilmedVoices = oneLine || is("evidence", "sound") || is("players", "1");
    add(
        companions.score() != null || (!companions.nameParts() && noFilmedVoices),
        NO_VOICES,
        FOR_VOICES);
  }

  UnusedOptions withSound(Lineup lineup) {
    boolean ensemble = !lineup.soloist() && !lineup.players().isEmpty();
    add(ensemble, PLAYERS_MEASURED, FOR_SOLOS);
    add(!ensemble || lineup.isWritten(), NO_VOICES, FOR_VOICES);
    add(!lineup.isWritten(), NO_SCORE, "transpose");
    return this;
  }

  UnusedOptions withoutSound() {
    String where = "without sound";
    add(corrections.pitchHz() == null, where, "min-pitch max-pitch min-extent max-extent");
    add(true, where, FOR_SOLOS + " channel track level-threshold templates detector guide");
    add(true, where, FOR_VOICES + " score transpose voices activity");
    return this;
  }

  UnusedOptions withoutPicture() {
    add(true, "where no player is watched", FOR_PLAYERS + " evidence video");
    return this;
  }

  /** The options' names without their dashes, by cause. */
  Map<String, List<String>> byCause() {
    return unused;
  }

  /** One for each cause, of the options that are not at their defaults. */
  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    unused.forEach(
        (where, options) -> {
          List<String> given = options.stream().filter(this::isGiven).toList();
          if (!given.isEmpty()) {
            warnings.add(
                "--%s %s no effect %s"
                    .formatted(
                        String.join(", --", given), given.size() == 1 ? "has" : "have", where));
          }
        });
    return warnings;
  }

  private boolean isGiven(String option) {
    return switch (option) {
      case "guide" -> corrections.guideHz().frames() > 0;
      case "score" -> companions.score() != null;
      case "transpose" -> companions.transposition().isPresent();
      case "voices" -> companions.players() != null && companions.players().activity().isEmpty();
      case "activity" -> companions.players() != null && !companions.players().activity().isEmpty();
      case "pitch-model" -> companions.model() != null;
      case "hand" -> !footage.hands().isEmpty();
      case "motion-model" -> footage.model() != null;
      case "video" -> footage.film() != null;
      // To leave a picture unread is no demand on a recording without one.
      case "evidence" -> is(option, "picture");
      default -> settings.get(option) != settings.parameter(option).defaultValue();
    };
  }

  private boolean is(String option, String value) {
    return settings.text(settings.parameter(option)).equals(value);
  }

  private void add(boolean holds, String where, String options) {
    for (String option : options.split(" ", -1)) {
      if (holds && listed.add(option)) {
        unused.computeIfAbsent(where, key -> new ArrayList<>()).add(option);
      }
    }
  }
}
