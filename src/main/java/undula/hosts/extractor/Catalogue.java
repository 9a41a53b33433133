package undula.hosts.extractor;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import undula.analysis.Version;

/** Every plugin of the library. */
public final class Catalogue {
  public static final String LIBRARY = "undula";

  /** Hosts know a plugin by its identifier, and the shim by its place here. */
  public static final List<Extractor> PLUGINS =
      List.of(
          VibratoExtractor.PLUGIN,
          CorrelogramExtractor.PLUGIN,
          SalienceExtractor.PLUGIN,
          EnsembleExtractor.PLUGIN,
          MotionExtractor.PLUGIN,
          ModelExtractor.PLUGIN);

  private Catalogue() {}

  /** The plugins' version, by which a host tells that saved results came from another release. */
  public static int version() {
    return versionOf(Version.text());
  }

  /** Vamp has one integer, so 1.2.3 is 10203. Releases 0.1.0 and 0.2.0 both gave 1. */
  static int versionOf(String release) {
    Matcher numbers = Pattern.compile("(\\d+)\\.(\\d\\d?)\\.(\\d\\d?)(-.*)?").matcher(release);
    if (!numbers.matches()) {
      throw new IllegalArgumentException("no plugin version follows from release " + release);
    }
    return 10_000 * Integer.parseInt(numbers.group(1))
        + 100 * Integer.parseInt(numbers.group(2))
        + Integer.parseInt(numbers.group(3));
  }
}
