package undula.batch;

import java.util.List;
import java.util.Map;
import undula.export.Plot;
import undula.export.ResultJson;
import undula.export.Tables;
import undula.media.Drafts;
import undula.music.Analysis;

/** What {@code analyse} can write. */
public enum Format {
  CSV(".regions.csv", ".notes.csv", ".curves.csv", ".activity.csv"),
  JSON(".json"),
  PNG(".png"),
  MP4(Format.DRAWN_FILM);

  static final String DRAWN_FILM = ".seen.mp4";

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> endings;

  Format(String... endings) {
    this.endings = List.of(endings);
  }

  /** What follows the stem in the name of each of its files. */
  List<String> endings() {
    return endings;
  }

  /** Some files are written only for a film. */
  static boolean applies(String ending, Analysis analysis) {
    return analysis.filming().isPresent() || !List.of(".activity.csv", DRAWN_FILM).contains(ending);
  }

  static Drafts.Content content(String ending, Analysis analysis, Map<String, String> inputs) {
    return switch (ending) {
      case ".regions.csv" -> out -> Tables.regions(analysis, out);
      case ".notes.csv" -> out -> Tables.notes(analysis, out);
      case ".curves.csv" -> out -> Tables.curves(analysis, out);
      case ".activity.csv" -> out -> Tables.activity(analysis, out);
      case ".json" -> out -> ResultJson.write(analysis, inputs, out);
      case ".png" -> out -> Plot.write(analysis, inputs.values().iterator().next(), out);
      default -> throw new IllegalArgumentException(ending);
    };
  }
}
