package undula.hosts.annotator;

import static undula.hosts.annotator.Turtle.Vocabulary.VAMP;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.text.CaseUtils;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.rio.RDFParseException;
import org.eclipse.rdf4j.rio.helpers.StatementCollector;
import org.eclipse.rdf4j.rio.turtle.TurtleParser;
import org.w3c.dom.Element;
import undula.hosts.extractor.Catalogue;
import undula.hosts.vamp.Descriptions;
import undula.io.files.BadFile;
import undula.io.files.Decimals;
import undula.io.files.TextFile;
import undula.io.files.Xml;
import undula.music.Settings;

/** Reads transforms from Turtle or XML. A URI in them is only a name, and is never fetched. */
public final class TransformFile {
  private final Set<String> earlierVersions = new TreeSet<>();

  private TransformFile() {}

  /** One that was saved for an earlier version of the plugin runs, with a warning. */
  public static List<Transform> read(Path file, Consumer<String> warnings) throws BadFile {
    TransformFile reader = new TransformFile();
    String text = TextFile.read(file).strip();
    try {
      List<Transform> transforms =
          text.matches("(?s)<(\\?xml|!|transforms?[\\s/>]).*")
              ? reader.ofXml(Xml.parse(file, text))
              : reader.ofTurtle(text);
      if (transforms.isEmpty()) {
        throw new BadFile(file, "it holds no transform");
      }
      for (String version : reader.earlierVersions) {
        warnings.accept(
            "%s: warning: it names version %s of the plugin, and version %s may give other figures"
                .formatted(file, version, Transform.PLUGIN_VERSION));
      }
      return transforms;
    } catch (RDFParseException e) {
      throw new BadFile(file, "neither XML nor Turtle: " + e.getMessage());
    } catch (StackOverflowError e) {
      throw new BadFile(file, "its brackets are nested too deeply");
    } catch (IllegalArgumentException | IOException e) {
      throw e instanceof BadFile bad ? bad : new BadFile(file, String.valueOf(e.getMessage()));
    }
  }

  private List<Transform> ofXml(Element root) {
    List<Transform> transforms = new ArrayList<>();

    for (Element each :
        root.getTagName().equals("transform") ? List.of(root) : Xml.all(root, "transform")) {
      Map<String, String> parameters = new TreeMap<>();
      for (Element parameter : Xml.all(each, "parameter")) {
        parameters.put(parameter.getAttribute("name"), parameter.getAttribute("value"));
      }
      UnaryOperator<String> field = name -> each.getAttribute(attribute(name));
      transforms.add(transform(each.getAttribute("id"), field, parameters));
    }
    return transforms;
  }

  /** The name in XML of a property in Turtle: step_size is stepSize. */
  private static String attribute(String property) {
    return property.equals("start") ? "startTime" : CaseUtils.toCamelCase(property, false, '_');
  }

  private List<Transform> ofTurtle(String text) throws IOException {
    Model graph = new LinkedHashModel();
    new TurtleParser()
        .setRDFHandler(new StatementCollector(graph))
        .parse(new StringReader(text), "file:///transform");
    List<Transform> transforms = new ArrayList<>();
    for (Resource node : graph.filter(null, RDF.TYPE, VAMP.term("Transform")).subjects()) {
      Map<String, String> parameters = new TreeMap<>();
      for (Value binding : objects(graph, node, "parameter_binding")) {
        for (Value parameter : objects(graph, binding, "parameter")) {
          parameters.put(identifier(graph, parameter, "_param_"), text(graph, binding, "value"));
        }
      }
      String plugin =
          text(graph, node, "plugin")
              .replace(Descriptions.BASE_URI, "vamp:" + Catalogue.LIBRARY + ":");
      String output =
          objects(graph, node, "output").stream()
              .map(each -> identifier(graph, each, "_output_"))
              .findFirst()
              .orElse("");
      transforms.add(transform(plugin + ":" + output, name -> text(graph, node, name), parameters));
    }
    return transforms;
  }

  private static Set<Value> objects(Model graph, Value node, String property) {
    return node instanceof Resource subject
        ? graph.filter(subject, VAMP.term(property), null).objects()
        : Set.of();
  }

  private static String text(Model graph, Value node, String property) {
    return objects(graph, node, property).stream().map(Value::stringValue).findFirst().orElse("");
  }

  /** The one that the file states, or else the end of the node's name in undula.n3. */
  private static String identifier(Model graph, Value node, String infix) {
    String stated = text(graph, node, "identifier");
    return stated.isEmpty() ? node.stringValue().replaceFirst(".*" + infix, "") : stated;
  }

  private void checkVersion(String asked) {
    if (asked.isEmpty() || asked.equals(Transform.PLUGIN_VERSION)) {
      return;
    }
    if (number(asked, "the plugin's version") >= Catalogue.version()) {
      throw new IllegalArgumentException(
          "it asks for version %s of the plugin, which has version %s"
              .formatted(asked, Transform.PLUGIN_VERSION));
    }
    earlierVersions.add(asked);
  }

  private Transform transform(
      String id, UnaryOperator<String> field, Map<String, String> parameters) {
    Transform usual = Transform.of(id);
    checkVersion(field.apply("plugin_version"));
    if (!field.apply("program").isEmpty()) {
      throw new IllegalArgumentException("Undula's plugins have no programs");
    }
    Settings settings = usual.settings();
    for (Map.Entry<String, String> each : parameters.entrySet()) {
      // A choice is stored as its number.
      settings =
          each.getValue().strip().matches("\\p{Alpha}.*")
              ? settings.with(each.getKey(), each.getValue())
              : settings.with(each.getKey(), number(each.getValue(), each.getKey()));
    }
    ToIntFunction<String> size =
        name -> (int) number(field.apply(name).isEmpty() ? "0" : field.apply(name), name);
    IntUnaryOperator orUsual = given -> given > 0 ? given : Transform.Sizes.USUAL.block();
    String summary = field.apply("summary_type").replaceFirst("^none$", "");
    return new Transform(
        usual.plugin(),
        usual.output(),
        settings,
        seconds(field.apply("start")),
        seconds(field.apply("duration")),
        summary.isEmpty() ? "" : Summaries.checked(summary),
        new Transform.Sizes(
            orUsual.applyAsInt(size.applyAsInt("step_size")),
            orUsual.applyAsInt(size.applyAsInt("block_size")),
            size.applyAsInt("sample_rate")));
  }

  private static double number(String text, String name) {
    double value = Decimals.parse(text.strip());
    if (Double.isNaN(value)) {
      throw new IllegalArgumentException(name + " must be a number, not '" + text + "'");
    }
    return value;
  }

  private static double seconds(String text) {
    try {
      double seconds =
          text.isBlank()
              ? 0
              : text.startsWith("P")
                  ? Duration.parse(text).toNanos() / 1e9
                  : number(text.replace("R", ""), "a time");
      if (seconds >= 0) {
        return seconds;
      }
    } catch (DateTimeParseException | ArithmeticException e) {
      // Refused below.
    }
    throw new IllegalArgumentException("'" + text + "' is no time, such as PT2.5S");
  }
}
