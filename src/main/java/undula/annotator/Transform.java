package undula.annotator;

import java.util.Comparator;
import java.util.List;
import undula.extractor.Catalogue;
import undula.extractor.Extractor;
import undula.extractor.Output;
import undula.music.Parameter;
import undula.music.Settings;
import undula.vamp.Descriptions;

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
  public static final String PLUGIN_VERSION = "1";

  /** A rate of 0 is each file's own. */
  public record Sizes(int step, int block, int rateHz) {
    static final Sizes USUAL = new Sizes(4096, 4096, 0);
  }

  public static List<Transform> all() {
    return Catalogue.PLUGINS.stream()
        .flatMap(
            plugin ->
                plugin.outputs().stream()
                    .map(
                        output ->
                            new Transform(
                                plugin,
                                output,
                                Settings.defaultsOf(plugin.parameters()),
                                0,
                                0,
                                "",
                                Sizes.USUAL)))
        .toList();
  }

  /**
   * The transform with an id, at its defaults. An empty output is the plugin's first.
   *
   * @throws IllegalArgumentException if there is none
   */
  public static Transform of(String id) {
    String wanted = id.strip();
    return all().stream()
        .filter(each -> List.of(each.id(), each.pluginId(), each.pluginId() + ":").contains(wanted))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "there is no transform '"
                        + id
                        + "'; --list shows Undula's, and no other plugins are run"));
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

  /** The transform in Turtle, without prefixes. */
  String turtle(String node, int rateHz) {
    String uri = Descriptions.BASE_URI + plugin.id();
    StringBuilder n3 =
        new StringBuilder(":" + node + " a vamp:Transform ;\n    vamp:plugin <" + uri + "> ;\n");
    n3.append(
            "    vamp:step_size \"%s\"^^xsd:int ; \n    vamp:block_size \"%s\"^^xsd:int ; \n"
                .formatted(sizes.step, sizes.block))
        .append(
            startS > 0
                ? "    vamp:start \"PT" + Numbers.seconds(startS) + "S\"^^xsd:duration ; \n"
                : "")
        .append(
            durationS > 0
                ? "    vamp:duration \"PT" + Numbers.seconds(durationS) + "S\"^^xsd:duration ; \n"
                : "")
        .append(rateHz > 0 ? "    vamp:sample_rate \"" + rateHz + "\"^^xsd:float ; \n" : "")
        .append(summary.isEmpty() ? "" : "    vamp:summary_type \"" + summary + "\" ; \n")
        .append("    vamp:plugin_version \"\"\"" + PLUGIN_VERSION + "\"\"\" ; \n");
    for (Parameter parameter : sortedParameters()) {
      n3.append(
          "    vamp:parameter_binding [\n        vamp:parameter [ vamp:identifier \"%s\" ] ;\n        vamp:value \"%s\"^^xsd:float ;\n    ] ;\n"
              .formatted(parameter.id(), Numbers.value(settings.get(parameter), 6)));
    }
    return n3 + "    vamp:output <" + uri + "_output_" + output.id() + "> .\n";
  }

  List<Parameter> sortedParameters() {
    return plugin.parameters().stream().sorted(Comparator.comparing(Parameter::id)).toList();
  }

  /** A transform file to start from. */
  public String skeleton() {
    return "@prefix xsd:      <http://www.w3.org/2001/XMLSchema#> .\n@prefix vamp:     <http://purl.org/ontology/vamp/> .\n@prefix :         <#> .\n\n"
        + turtle("transform", 0);
  }
}
