package undula.hosts.annotator;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import undula.analysis.Version;
import undula.hosts.extractor.Output;
import undula.music.Parameter;

/**
 * JAMS in the namespaces of its reference library, which loads and validates it. One recording to a
 * file.
 */
final class StrictJamsDocument implements Document {
  private final Writer out;
  private final JsonWriter json;
  private final int digits;
  private boolean started;

  StrictJamsDocument(Writer out, Map<String, String> options) {
    this.out = out;
    json = new JsonWriter(out);
    digits = Integer.parseInt(options.getOrDefault("digits", "6"));
  }

  @Override
  public void add(Extraction from, int index) throws IOException {
    if (!started) {
      started = true;
      json.beginObject().name("file_metadata").beginObject().name("jams_version").value("0.3.4");
      json.name("duration").jsonValue(Numbers.seconds(from.durationS()));
      json.name("identifiers")
          .beginObject()
          .name("filename")
          .value(String.valueOf(from.source.name().getFileName()))
          .endObject();
      json.endObject().name("annotations").beginArray();
    }
    Output output = from.transforms.get(index).output();
    String namespace =
        output.shape() == Output.Shape.NOTES
            ? "note_hz"
            : output.shape() == Output.Shape.CURVE && output.unit().equals("Hz")
                ? "pitch_contour"
                : "vector";
    Set<String> summaries = new LinkedHashSet<>();
    boolean[] hasFeatures = {false};
    from.rows
        .get(index)
        .each(
            row -> {
              hasFeatures[0] |= row.summary().isEmpty();
              summaries.add(row.summary());
            });
    summaries.remove("");
    if (hasFeatures[0] || summaries.isEmpty()) {
      annotation(from, index, namespace, "");
    }
    for (String summary : summaries) {
      annotation(from, index, "vector", summary);
    }
  }

  /**
   * An observation has no place for a label, so the labels stand in the sandbox, in the same order.
   */
  private void annotation(Extraction from, int index, String namespace, String summary)
      throws IOException {
    Transform transform = from.transforms.get(index);
    json.beginObject()
        .name("namespace")
        .value(namespace)
        .name("time")
        .value(0)
        .name("duration")
        .jsonValue(Numbers.seconds(from.durationS()));
    metadata(transform, from.rateHz);
    List<String> labels = new ArrayList<>();
    Contours contours = new Contours();
    json.name("data").beginArray();
    from.rows
        .get(index)
        .each(
            row -> {
              if (!row.summary().equals(summary) || !isFinite(row.values())) {
                return;
              }
              json.beginObject().name("time").jsonValue(Numbers.seconds(row.timeS()));
              json.name("duration")
                  .jsonValue(row.lasts() ? Numbers.seconds(row.durationS()) : "0.0")
                  .name("confidence")
                  .nullValue()
                  .name("value");
              String values = Numbers.values(row.values(), digits).collect(Collectors.joining(","));
              switch (namespace) {
                case "note_hz" -> json.jsonValue(values);
                case "pitch_contour" ->
                    json.beginObject()
                        .name("index")
                        .value(contours.indexOf(row.timeS(), row.values()[0]))
                        .name("frequency")
                        .jsonValue(values)
                        .name("voiced")
                        .value(true)
                        .endObject();
                default -> json.jsonValue("[" + values + "]");
              }
              json.endObject();
              if (row.lasts()) {
                labels.add(row.label());
              }
            });
    json.endArray().name("sandbox").beginObject().name("unit").value(transform.output().unit());
    json.name("summary").value(summary.isEmpty() ? null : summary).name("labels").beginArray();
    for (String label : labels) {
      json.value(label);
    }
    json.endArray().endObject().endObject();
  }

  private static boolean isFinite(float[] values) {
    return values.length > 0
        && IntStream.range(0, values.length).allMatch(i -> Float.isFinite(values[i]));
  }

  private void metadata(Transform transform, int rateHz) throws IOException {
    json.name("annotation_metadata")
        .beginObject()
        .name("annotation_tools")
        .value("Undula v" + Version.text());
    json.name("data_source").value("Automatic feature extraction").name("annotator").beginObject();
    json.name("transform_id")
        .value(transform.id())
        .name("sample_rate")
        .value(rateHz)
        .name("parameters")
        .beginObject();
    for (Parameter each : transform.sortedParameters()) {
      json.name(each.id()).value(transform.settings().get(each));
    }
    json.endObject().endObject().endObject();
  }

  @Override
  public void finish() throws IOException {
    json.endArray().endObject();
    out.write("\n");
  }
}
