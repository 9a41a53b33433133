package undula.hosts.vamp;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import undula.hosts.extractor.Catalogue;
import undula.hosts.extractor.Extractor;
import undula.hosts.extractor.Output;
import undula.music.Parameter;

/** The files that tell hosts what the plugins' outputs mean, and where in a menu they belong. */
public final class Descriptions {
  /** A name, not an address: nothing ever fetches it. */
  public static final String BASE_URI = "http://vamp-plugins.org/rdf/plugins/undula#";

  private Descriptions() {}

  /** The text of undula.cat. */
  public static String categories() {
    return Catalogue.PLUGINS.stream()
        .map(plugin -> "vamp:" + Catalogue.LIBRARY + ":" + plugin.id() + "::Pitch > Vibrato\n")
        .collect(Collectors.joining());
  }

  /** The text of undula.n3. */
  public static String turtle() {
    StringBuilder n3 = new StringBuilder();
    n3.append(
        """
        # Generated from the extractors by Descriptions. Do not edit.
        @prefix vamp: <http://purl.org/ontology/vamp/> .
        @prefix af: <http://purl.org/ontology/af/> .
        @prefix dc: <http://purl.org/dc/elements/1.1/> .
        @prefix owl: <http://www.w3.org/2002/07/owl#> .
        # Sonic Visualiser uses these two itself, and fails to run a plugin unless some file has them.
        @prefix foaf: <http://xmlns.com/foaf/0.1/> .
        @prefix doap: <http://usefulinc.com/ns/doap#> .
        @prefix undula: <%s> .

        undula:library a vamp:PluginLibrary ;
          vamp:identifier "%s" ;
          dc:title "Undula" ;
          vamp:available_plugin %s .
        """
            .formatted(
                BASE_URI,
                Catalogue.LIBRARY,
                names(Catalogue.PLUGINS.stream().map(Extractor::id), "")));
    Catalogue.PLUGINS.forEach(plugin -> describe(n3, plugin));
    return n3.toString();
  }

  private static void describe(StringBuilder n3, Extractor plugin) {
    String parameters = plugin.id() + "_param_";
    String outputs = plugin.id() + "_output_";
    n3.append(head(plugin.id(), "Plugin", plugin.id(), plugin.name(), plugin.description()))
        .append("  vamp:name " + ShimTables.quoted(plugin.name()) + " ;\n")
        .append("  owl:versionInfo \"" + Catalogue.version() + "\" ;\n")
        .append("  vamp:input_domain vamp:TimeDomain ;\n")
        .append("  vamp:parameter ")
        .append(names(plugin.parameters().stream().map(Parameter::id), parameters))
        .append(" ;\n  vamp:output ")
        .append(names(plugin.outputs().stream().map(Output::id), outputs))
        .append(" .\n");
    for (Parameter p : plugin.parameters()) {
      n3.append(head(parameters + p.id(), "Parameter", p.id(), p.name(), p.description()))
          .append(
              "  vamp:unit \"%s\" ; vamp:min_value %s ; vamp:max_value %s ; vamp:default_value %s .\n"
                  .formatted(p.unit(), p.least(), p.most(), p.defaultValue()));
    }
    for (Output o : plugin.outputs()) {
      String type = o.shape().dense() ? "DenseOutput" : "SparseOutput";
      n3.append(head(outputs + o.id(), type, o.id(), o.name(), o.description()))
          .append(
              "  vamp:unit \"%s\" ; vamp:bin_count %s ; %s .\n"
                  .formatted(o.unit(), o.binNames().size(), meaning(o)));
    }
  }

  /** An event type that ends in Segment would make Sonic Visualiser paint over the whole pane. */
  private static String meaning(Output output) {
    return switch (output.shape()) {
      case CURVE, PICTURE -> "vamp:computes_signal_type af:Signal";
      case REGIONS -> "vamp:computes_event_type undula:Vibrato";
      case NOTES -> "vamp:computes_event_type af:Note";
    };
  }

  private static String head(String node, String type, String id, String name, String text) {
    return "\nundula:%s a vamp:%s ;\n  vamp:identifier \"%s\" ; dc:title %s ;\n  dc:description %s ;\n"
        .formatted(node, type, id, ShimTables.quoted(name), ShimTables.quoted(text));
  }

  private static String names(Stream<String> ids, String prefix) {
    return ids.map(id -> "undula:" + prefix + id).collect(Collectors.joining(",\n    "));
  }
}
