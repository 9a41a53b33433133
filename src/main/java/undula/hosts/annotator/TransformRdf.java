package undula.hosts.annotator;

import static undula.hosts.annotator.Turtle.Vocabulary.LOCAL;
import static undula.hosts.annotator.Turtle.Vocabulary.SCHEMA;
import static undula.hosts.annotator.Turtle.Vocabulary.VAMP;

import java.util.List;
import org.eclipse.rdf4j.model.BNode;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import undula.hosts.vamp.Descriptions;
import undula.music.Parameter;

/** A transform in the Vamp ontology. */
final class TransformRdf {
  private TransformRdf() {}

  static String skeleton(Transform transform) {
    return Turtle.nested(
        List.of(SCHEMA, VAMP, LOCAL), turtle -> write(transform, "transform", 0, turtle));
  }

  /**
   * Returns the transform's node.
   *
   * @param rateHz 0 for none
   */
  static IRI write(Transform transform, String name, int rateHz, Turtle turtle) {
    IRI node = LOCAL.term(name);
    String plugin = Descriptions.BASE_URI + transform.plugin().id();
    Transform.Sizes sizes = transform.sizes();
    turtle.type(node, VAMP.term("Transform"));
    turtle.add(node, VAMP.term("plugin"), Turtle.iri(plugin));
    turtle.add(node, VAMP.term("step_size"), Turtle.literal("" + sizes.step(), XSD.INT));
    turtle.add(node, VAMP.term("block_size"), Turtle.literal("" + sizes.block(), XSD.INT));
    if (transform.startS() > 0) {
      turtle.add(node, VAMP.term("start"), Turtle.duration(transform.startS()));
    }
    if (transform.durationS() > 0) {
      turtle.add(node, VAMP.term("duration"), Turtle.duration(transform.durationS()));
    }
    if (rateHz > 0) {
      turtle.add(node, VAMP.term("sample_rate"), Turtle.literal("" + rateHz, XSD.FLOAT));
    }
    if (!transform.summary().isEmpty()) {
      turtle.add(node, VAMP.term("summary_type"), transform.summary());
    }
    turtle.add(node, VAMP.term("plugin_version"), Transform.PLUGIN_VERSION);
    turtle.add(
        node, VAMP.term("output"), Turtle.iri(plugin + "_output_" + transform.output().id()));
    for (Parameter each : transform.sortedParameters()) {
      BNode binding = Turtle.blank(name + "_binding_" + each.id());
      BNode parameter = Turtle.blank(name + "_parameter_" + each.id());
      String value = Numbers.value(transform.settings().get(each), 6);
      turtle.add(node, VAMP.term("parameter_binding"), binding);
      turtle.add(binding, VAMP.term("parameter"), parameter);
      turtle.add(parameter, VAMP.term("identifier"), each.id());
      turtle.add(binding, VAMP.term("value"), Turtle.literal(value, XSD.FLOAT));
    }
    return node;
  }
}
