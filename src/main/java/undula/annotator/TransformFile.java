package undula.annotator;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.rio.RDFParseException;
import org.eclipse.rdf4j.rio.helpers.StatementCollector;
import org.eclipse.rdf4j.rio.turtle.TurtleParser;
import org.w3c.dom.Element;
import undula.extractor.Catalogue;
import undula.media.BadFile;
import undula.media.Decimals;
import undula.media.TextFile;
import undula.media.Xml;
import undula.music.Settings;
import undula.vamp.Descriptions;

/** Reads transforms from Turtle or XML. A URI in them is only a name, and is never fetched. */
public final class TransformFile {
  private static final String VAMP = "http://purl.org/ontology/vamp/";

  private TransformFile() {}

  public static List<Transform> read(Path file) throws BadFile {
    String text = TextFile.read(file).strip();
    try {
      List<Transform> transforms =
          text.matches("(?s)<(\\?xml|!|transforms?[\\s/>]).*")
              ? ofXml(Xml.parse(file, text))
              : ofTurtle(text);
      if (transforms.isEmpty()) {
        throw new BadFile(file, "it holds no transform");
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

  private static List<Transform> ofXml(Element root) {
    List<Transform> transforms = new ArrayList<>();
    Map<String, String> names =
        Map.of(
            "step_size",
            "stepSize",
            "block_size",
            "blockSize",
            "sample_rate",
            "sampleRate",
            "start",
            "startTime",
            "summary_type",
            "summaryType",
            "plugin_version",
            "pluginVersion");
    for (Element each :
        root.getTagName().equals("transform") ? List.of(root) : Xml.all(root, "transform")) {
      Map<String, String> parameters = new TreeMap<>();
      Xml.all(each, "parameter")
          .forEach(
              parameter ->
                  parameters.put(parameter.getAttribute("name"), parameter.getAttribute("value")));
      transforms.add(
          transform(
              each.getAttribute("id"),
              name -> each.getAttribute(names.getOrDefault(name, name)),
              parameters));
    }
    return transforms;
  }

  private static List<Transform> ofTurtle(String text) throws IOException {
    List<Statement> statements = new ArrayList<>();
    new TurtleParser()
        .setRDFHandler(new StatementCollector(statements))
        .parse(new StringReader(text), "file:///transform");
    Map<List<Object>, List<Value>> objects =
        statements.stream()
            .collect(
                Collectors.groupingBy(
                    each -> List.of(each.getSubject(), each.getPredicate().stringValue()),
                    Collectors.mapping(Statement::getObject, Collectors.toList())));
    BiFunction<Value, String, List<Value>> all =
        (node, name) -> objects.getOrDefault(List.of(node, VAMP + name), List.of());
    BiFunction<Value, String, String> one =
        (node, name) ->
            all.apply(node, name).stream().map(Value::stringValue).findFirst().orElse("");
    List<Transform> transforms = new ArrayList<>();
    for (Statement each :
        statements.stream()
            .filter(it -> it.getObject().stringValue().equals(VAMP + "Transform"))
            .toList()) {
      Map<String, String> parameters = new TreeMap<>();
      for (Value binding : all.apply(each.getSubject(), "parameter_binding")) {
        for (Value parameter : all.apply(binding, "parameter")) {
          String id = one.apply(parameter, "identifier");
          parameters.put(
              id.isEmpty() ? parameter.stringValue().replaceFirst(".*_param_", "") : id,
              one.apply(binding, "value"));
        }
      }
      String plugin =
          one.apply(each.getSubject(), "plugin")
              .replace(Descriptions.BASE_URI, "vamp:" + Catalogue.LIBRARY + ":");
      String output =
          all.apply(each.getSubject(), "output").stream()
              .map(
                  node ->
                      one.apply(node, "identifier").isEmpty()
                          ? node.stringValue().replaceFirst(".*_output_", "")
                          : one.apply(node, "identifier"))
              .findFirst()
              .orElse("");
      transforms.add(
          transform(plugin + ":" + output, name -> one.apply(each.getSubject(), name), parameters));
    }
    return transforms;
  }

  private static Transform transform(
      String id, UnaryOperator<String> field, Map<String, String> parameters) {
    Transform usual = Transform.of(id);
    if (!List.of("", Transform.PLUGIN_VERSION).contains(field.apply("plugin_version"))) {
      throw new IllegalArgumentException(
          "it asks for version "
              + field.apply("plugin_version")
              + " of the plugin, which has version "
              + Transform.PLUGIN_VERSION);
    }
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
