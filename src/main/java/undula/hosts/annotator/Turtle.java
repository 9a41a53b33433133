package undula.hosts.annotator;

import java.io.StringWriter;
import java.io.Writer;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.rdf4j.model.BNode;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.base.AbstractIRI;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.eclipse.rdf4j.rio.RDFWriter;
import org.eclipse.rdf4j.rio.helpers.BasicWriterSettings;
import org.eclipse.rdf4j.rio.turtle.TurtleWriter;

/** Statements in Sonic Annotator's vocabularies, written by RDF4J as they come. */
final class Turtle {
  enum Vocabulary {
    DC("dc", "http://purl.org/dc/elements/1.1/"),
    MO("mo", "http://purl.org/ontology/mo/"),
    AF("af", "http://purl.org/ontology/af/"),
    FOAF("foaf", "http://xmlns.com/foaf/0.1/"),
    EVENT("event", "http://purl.org/NET/c4dm/event.owl#"),
    RDFS("rdfs", "http://www.w3.org/2000/01/rdf-schema#"),
    SCHEMA("xsd", XSD.NAMESPACE),
    TL("tl", "http://purl.org/NET/c4dm/timeline.owl#"),
    VAMP("vamp", "http://purl.org/ontology/vamp/"),
    /** The document's own nodes. */
    LOCAL("", "#");

    private final String prefix;
    private final String namespace;

    Vocabulary(String prefix, String namespace) {
      this.prefix = prefix;
      this.namespace = namespace;
    }

    IRI term(String name) {
      return iri(namespace + name);
    }
  }

  private static final ValueFactory VALUES = SimpleValueFactory.getInstance();

  private final RDFWriter writer;

  private Turtle(RDFWriter writer, List<Vocabulary> vocabularies) {
    this.writer = writer;
    writer.startRDF();
    vocabularies.forEach(each -> writer.handleNamespace(each.prefix, each.namespace));
  }

  /** Its blank nodes have labels, since RDF4J nests them only by holding the whole graph. */
  static Turtle streaming(Writer out) {
    return new Turtle(new TurtleWriter(out), List.of(Vocabulary.values()));
  }

  /** A small graph for a person to edit, with its blank nodes nested. */
  static String nested(List<Vocabulary> vocabularies, Consumer<Turtle> graph) {
    StringWriter text = new StringWriter();
    Turtle turtle =
        new Turtle(
            new TurtleWriter(text).set(BasicWriterSettings.INLINE_BLANK_NODES, true), vocabularies);
    graph.accept(turtle);
    turtle.end();
    return text.toString();
  }

  /** It may be relative to the document, which RDF4J's own factory refuses. */
  static IRI iri(String reference) {
    return new AbstractIRI() {
      @Override
      public String getNamespace() {
        return reference;
      }

      @Override
      public String getLocalName() {
        return "";
      }
    };
  }

  static BNode blank(String label) {
    return VALUES.createBNode(label);
  }

  static Literal literal(String text, IRI type) {
    return VALUES.createLiteral(text, type);
  }

  static Literal duration(double seconds) {
    return literal("PT" + Numbers.seconds(seconds) + "S", XSD.DURATION);
  }

  void type(Resource subject, IRI type) {
    add(subject, RDF.TYPE, type);
  }

  void add(Resource subject, IRI predicate, String text) {
    add(subject, predicate, VALUES.createLiteral(text));
  }

  void add(Resource subject, IRI predicate, Value object) {
    writer.handleStatement(VALUES.createStatement(subject, predicate, object));
  }

  void end() {
    writer.endRDF();
  }
}
