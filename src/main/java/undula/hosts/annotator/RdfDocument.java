package undula.hosts.annotator;

import static undula.hosts.annotator.Turtle.Vocabulary.AF;
import static undula.hosts.annotator.Turtle.Vocabulary.DC;
import static undula.hosts.annotator.Turtle.Vocabulary.EVENT;
import static undula.hosts.annotator.Turtle.Vocabulary.FOAF;
import static undula.hosts.annotator.Turtle.Vocabulary.LOCAL;
import static undula.hosts.annotator.Turtle.Vocabulary.MO;
import static undula.hosts.annotator.Turtle.Vocabulary.RDFS;
import static undula.hosts.annotator.Turtle.Vocabulary.TL;
import static undula.hosts.annotator.Turtle.Vocabulary.VAMP;

import java.io.IOException;
import java.io.Writer;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.BNode;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.rio.RDFHandlerException;
import org.jspecify.annotations.Nullable;
import undula.hosts.extractor.Output;
import undula.hosts.vamp.Descriptions;
import undula.io.files.FileNames;

/** Turtle, in the audio features ontology. Curves have gaps, so they are events too. */
final class RdfDocument implements Document {
  private final Turtle turtle;
  private final Map<String, String> options;
  private final @Nullable Path file;
  private @Nullable Source last;
  private long count;
  private long signal;

  /**
   * Starts a document.
   *
   * @param file where it will lie; null on standard output
   * @param firstNumber for its nodes, which must be new to a file that is appended to
   */
  RdfDocument(Writer out, Map<String, String> options, @Nullable Path file, long firstNumber) {
    turtle = Turtle.streaming(out);
    this.options = options;
    this.file = file;
    count = firstNumber;
  }

  @Override
  public void add(Extraction from, int index) throws IOException {
    try {
      Transform transform = from.transforms.get(index);
      String name = "transform_" + count++ + "_" + transform.output().id();
      IRI node = TransformRdf.write(transform, name, from.rateHz, turtle);
      if (!from.source.equals(last)) {
        describe(from.source);
      }
      last = from.source;
      IRI type = eventType(transform.output(), name);
      from.rows.get(index).forEach(row -> event(row, type, node));
    } catch (RDFHandlerException e) {
      throw cause(e);
    }
  }

  private IRI eventType(Output output, String transform) {
    return switch (options.containsKey("plain") ? Output.Shape.CURVE : output.shape()) {
      case NOTES -> AF.term("Note");
      case REGIONS -> Turtle.iri(Descriptions.BASE_URI + "Vibrato");
      case CURVE, PICTURE -> {
        IRI type = LOCAL.term("event_type_" + transform);
        turtle.add(type, RDFS.term("subClassOf"), EVENT.term("Event"));
        turtle.add(type, DC.term("title"), output.name());
        turtle.add(type, DC.term("format"), output.unit());
        yield type;
      }
    };
  }

  private void describe(Source source) {
    signal = count++;
    IRI audio = Turtle.iri(options.getOrDefault("audiofile-uri", reference(source.name())));
    IRI node = LOCAL.term("signal_" + signal);
    BNode time = Turtle.blank("time_" + signal);
    turtle.type(audio, MO.term("AudioFile"));
    turtle.add(audio, MO.term("encodes"), node);
    turtle.type(node, MO.term("Signal"));
    turtle.add(node, MO.term("time"), time);
    turtle.type(time, TL.term("Interval"));
    turtle.add(time, TL.term("onTimeLine"), timeline());
    turtle.type(timeline(), TL.term("Timeline"));
    String maker = options.get("maker-uri");
    if (options.containsKey("track-uri") || maker != null) {
      IRI track = Turtle.iri(options.getOrDefault("track-uri", "#track_" + signal));
      turtle.type(track, MO.term("Track"));
      if (maker != null) {
        turtle.add(track, FOAF.term("maker"), Turtle.iri(maker));
      }
      turtle.add(track, MO.term("available_as"), audio);
    }
  }

  /** Relative to the document. Standard output lies in no folder, so there it stays as given. */
  private String reference(Path recording) {
    Path path =
        file == null
            ? recording.normalize()
            : Path.of(FileNames.relative(FileNames.folder(file), recording));
    if (path.getRoot() != null) {
      return path.toUri().toASCIIString();
    }
    StringJoiner segments = new StringJoiner("/");
    path.forEach(name -> segments.add(URLEncoder.encode(name.toString(), StandardCharsets.UTF_8)));
    // The encoder is for forms, where a space is a plus.
    return segments.toString().replace("+", "%20");
  }

  private IRI timeline() {
    return LOCAL.term("signal_timeline_" + signal);
  }

  private void event(Row row, IRI type, IRI transform) {
    BNode time = Turtle.blank("time_" + count);
    IRI event = LOCAL.term("event_" + count++);
    turtle.type(event, type);
    turtle.add(event, EVENT.term("time"), time);
    turtle.add(event, VAMP.term("computed_by"), transform);
    if (!row.label().isEmpty()) {
      turtle.add(event, RDFS.term("label"), row.label());
    }
    turtle.add(
        event,
        AF.term("feature"),
        Numbers.values(row.values(), 6).collect(Collectors.joining(" ")));
    turtle.type(time, TL.term(row.lasts() ? "Interval" : "Instant"));
    turtle.add(time, TL.term("onTimeLine"), timeline());
    turtle.add(time, TL.term(row.lasts() ? "beginsAt" : "at"), Turtle.duration(row.timeS()));
    if (row.lasts()) {
      turtle.add(time, TL.term("duration"), Turtle.duration(row.durationS()));
    }
  }

  @Override
  public void finish() throws IOException {
    try {
      turtle.end();
    } catch (RDFHandlerException e) {
      throw cause(e);
    }
  }

  /** RDF4J wraps a failure to write, such as a full disk. */
  private static IOException cause(RDFHandlerException e) {
    return e.getCause() instanceof IOException cause ? cause : new IOException(e);
  }
}
