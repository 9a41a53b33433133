package undula.study.compare;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import undula.analysis.Version;
import undula.music.NoteFilter;
import undula.music.Settings;

/**
 * How a result was made.
 *
 * @param parameters the value of each, as a user writes it
 * @param inputs the files and other things that the analysis was given, by their role
 */
record Provenance(String version, Map<String, String> parameters, Map<String, String> inputs) {
  /** Of an analysis that this program makes. */
  public static Provenance of(Settings settings, Map<String, String> inputs) {
    Map<String, String> parameters = new LinkedHashMap<>();
    settings.parameters().forEach(each -> parameters.put(each.id(), settings.text(each)));
    return new Provenance(Version.text(), parameters, Map.copyOf(inputs));
  }

  /** The version does not tell, but only that release lacks the filter. */
  boolean isFirstRelease() {
    return !parameters.containsKey(NoteFilter.MIN_CONFIDENCE.id());
  }

  boolean isCorrected() {
    return inputs.containsKey("notes") || inputs.containsKey("guide");
  }

  String release() {
    if (isFirstRelease()) {
      return "the first release";
    }
    return version.equals(Version.text()) ? "this release" : "release " + version;
  }

  /** The options that shaped the stored notes, with their values. The filter shapes none. */
  Map<String, String> options() {
    Map<String, String> options = new LinkedHashMap<>(parameters);
    options.remove(NoteFilter.MIN_CONFIDENCE.id());
    options.remove(NoteFilter.MIN_NOTE_LENGTH.id());
    // Each recording has its own track, passage and speed.
    List.of("track", "start", "end", "transfer-speed").forEach(options::remove);
    inputs.forEach(
        (role, value) -> {
          // Each piece has its own score, notes or film, so only their use is a setting.
          boolean isSetting = role.equals("voices") || role.endsWith("_model");
          options.put(role.replace('_', '-'), isSetting ? value : "given");
        });
    options.remove("recording");
    return options;
  }
}
