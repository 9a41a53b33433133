package undula.hosts.annotator;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import undula.hosts.extractor.Catalogue;
import undula.hosts.extractor.Extractor;
import undula.hosts.extractor.Output;
import undula.music.Parameter;
import undula.music.Settings;

/**
 * One output of a plugin, with its settings.
 *
 * @param durationS 0 for all that follows the start
 * @param summary the name of one that replaces the features, or empty
 * @param sizes the step, the block and the sample rate that were asked for; they change no result
 */
public record Transform(
    Extractor plugin,
    Output output,
    Settings settings,
    double startS,
    double durationS,
    String summary,
    Sizes sizes) {
  public static final String PLUGIN_VERSION = String.valueOf(Catalogue.version());

  /** A rate of 0 is each file's own. */
  public record Sizes(int step, int block, int rateHz) {
    static final Sizes USUAL = new Sizes(4096, 4096, 0);
  }

  public static List<Transform> all() {
    List<Transform> all = new ArrayList<>();
    for (Extractor plugin : Catalogue.PLUGINS) {
      Settings usual = Settings.defaultsOf(plugin.parameters());
      for (Output output : plugin.outputs()) {
        all.add(new Transform(plugin, output, usual, 0, 0, "", Sizes.USUAL));
      }
    }
    return all;
  }

  /**
   * The transform with an id, at its defaults. An empty output is the plugin's first.
   *
   * @throws IllegalArgumentException if there is none
   */
  public static Transform of(String id) {
    for (Transform each : all()) {
      if (List.of(each.id(), each.pluginId(), each.pluginId() + ":").contains(id.strip())) {
        return each;
      }
    }
    throw new IllegalArgumentException(
        "there is no transform '" + id + "'; --list shows Undula's, and no other plugins are run");
  }

  /** Infinite if it takes all that follows its start. */
  double endS() {
    return durationS > 0 ? startS + durationS : Double.POSITIVE_INFINITY;
  }

  String pluginId() {
    return "vamp:" + Catalogue.LIBRARY + ":" + plugin.id();
  }

  public String id() {
    return pluginId() + ":" + output.id();
  }

  /** Equal for transforms that can share one run of the plugin. */
  String runKey() {
    return pluginId() + " " + settings + " " + startS + " " + durationS;
  }

  /** Equal for transforms that give the same, and in the order in which they are written. */
  public String key() {
    return id() + " " + runKey() + " " + summary;
  }

  List<Parameter> sortedParameters() {
    return plugin.parameters().stream().sorted(Comparator.comparing(Parameter::id)).toList();
  }

  /** A transform file to start from. */
  public String skeleton() {
    return TransformRdf.skeleton(this);
  }
}
