package undula.annotator;

import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.io.Writer;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import undula.extractor.Output;
import undula.vamp.Descriptions;

/** Turtle, in the audio features ontology. Curves have gaps, so they are events too. */
final class RdfDocument implements Document {
  private static final String PREFIXES =
      """
      @prefix dc: <http://purl.org/dc/elements/1.1/> .
      @prefix mo: <http://purl.org/ontology/mo/> .
      @prefix af: <http://purl.org/ontology/af/> .
      @prefix foaf: <http://xmlns.com/foaf/0.1/> .
      @prefix event: <http://purl.org/NET/c4dm/event.owl#> .
      @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
      @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
      @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
      @prefix tl: <http://purl.org/NET/c4dm/timeline.owl#> .
      @prefix vamp: <http://purl.org/ontology/vamp/> .
      @prefix : <#> .

      """;

  private final Writer out;
  private final Map<String, String> options;
  private @Nullable Source last;
  private long count;
  private long signal;

  /** Takes the first number for its nodes, which must be new to a file that is appended to. */
  RdfDocument(Writer out, Map<String, String> options, long firstNumber) {
    this.out = out;
    this.options = options;
    count = firstNumber;
  }

  @Override
  public void add(Extraction from, int index) throws IOException {
    Transform transform = from.transforms.get(index);
    String node = "transform_" + count++ + "_" + transform.output().id();
    out.write((last == null ? PREFIXES : "") + "\n" + transform.turtle(node, from.rateHz) + "\n");
    if (!from.source.equals(last)) {
      describe(from.source);
    }
    last = from.source;
    boolean plain = options.containsKey("plain");
    String type =
        switch (plain ? Output.Shape.CURVE : transform.output().shape()) {
          case NOTES -> "<http://purl.org/ontology/af/Note>";
          case REGIONS -> "<" + Descriptions.BASE_URI + "Vibrato>";
          default -> ":event_type_" + node;
        };
    if (type.startsWith(":")) {
      out.write(
          type
              + " rdfs:subClassOf event:Event ;\n    dc:title %s ;\n    dc:format %s .\n\n"
                  .formatted(
                      literal(transform.output().name()), literal(transform.output().unit())));
    }
    from.rows.get(index).each(row -> event(row, type, node));
  }

  private void describe(Source source) throws IOException {
    signal = count++;
    String uri =
        options.getOrDefault(
            "audiofile-uri", source.name().toAbsolutePath().normalize().toUri().toASCIIString());
    out.write("%s a mo:AudioFile ;\n    mo:encodes :signal_%s.\n\n".formatted(uri(uri), signal));
    out.write(
        ":signal_%1$s a mo:Signal ;\n    mo:time [\n        a tl:Interval ;\n        tl:onTimeLine :signal_timeline_%1$s\n    ] .\n\n:signal_timeline_%1$s a tl:Timeline .\n\n"
            .formatted(signal));
    String track = options.get("track-uri");
    String maker = options.get("maker-uri");
    if (track != null || maker != null) {
      out.write(
          "%s a mo:Track ;\n%s    mo:available_as %s .\n\n"
              .formatted(
                  track == null ? ":track_" + signal : uri(track),
                  maker == null ? "" : "    foaf:maker " + uri(maker) + " ;\n",
                  uri(uri)));
    }
  }

  private void event(Row row, String type, String transform) throws IOException {
    String time = "\"PT" + Numbers.seconds(row.timeS()) + "S\"^^xsd:duration ;\n";
    out.write(
        ":event_%s a %s ;\n    event:time [ \n        a tl:%s ;\n        tl:onTimeLine :signal_timeline_%s ;\n"
            .formatted(count++, type, row.lasts() ? "Interval" : "Instant", signal));
    out.write(
        row.lasts()
            ? "        tl:beginsAt "
                + time
                + "        tl:duration \"PT"
                + Numbers.seconds(row.durationS())
                + "S\"^^xsd:duration ;\n"
            : "        tl:at " + time);
    out.write(
        "    ] ;\n    vamp:computed_by :"
            + transform
            + " ;\n"
            + (row.label().isEmpty()
                ? ""
                : "    rdfs:label \"\"" + literal(row.label()) + "\"\" ;\n"));
    out.write(
        Numbers.values(row.values(), 6)
            .collect(Collectors.joining(" ", "    af:feature \"", "\" .\n\n")));
  }

  /** JSON's escapes are Turtle's too. */
  private static String literal(String text) {
    return new JsonPrimitive(text).toString();
  }

  private static String uri(String text) {
    return "<"
        + Pattern.compile("[\\x00-\\x20<>\"{}|^`\\\\]")
            .matcher(text)
            .replaceAll(match -> "%%%02X".formatted((int) match.group().charAt(0)))
        + ">";
  }
}
