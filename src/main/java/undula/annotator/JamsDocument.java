package undula.annotator;

import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import undula.analysis.Version;
import undula.extractor.Output;

/** JAMS 0.2.0. Several recordings in one file make an array. */
final class JamsDocument implements Document {
  private final Writer out;
  private final int digits;
  private final boolean several;
  private @Nullable Source last;

  JamsDocument(Writer out, Map<String, String> options, boolean several) {
    this.out = out;
    this.several = several;
    digits = Integer.parseInt(options.getOrDefault("digits", "6"));
  }

  @Override
  public void add(Extraction from, int index) throws IOException {
    if (from.source.equals(last)) {
      out.write(",\n");
    } else {
      out.write(last != null ? "\n]\n},\n" : several ? "[\n" : "");
      out.write(
          "{\n\"file_metadata\": {\n  \"jams_version\": \"0.2.0\",\n  \"identifiers\": { \"filename\": %s },\n  \"duration\": %s\n},\n\"annotations\": [\n"
              .formatted(
                  new JsonPrimitive(String.valueOf(from.source.name().getFileName())),
                  Numbers.seconds(from.durationS())));
    }
    last = from.source;
    Transform transform = from.transforms.get(index);
    out.write(head(transform, from.rateHz));
    String[] separator = {"\n"};
    from.rows
        .get(index)
        .each(
            row -> {
              List<String> values =
                  Numbers.values(row.values(), digits)
                      .map(value -> value.matches(".*n[af].*|.*inf") ? "null" : value)
                      .toList();
              out.write(
                  separator[0]
                      + "    { \"time\": %s, \"duration\": %s, \"confidence\": 1.0%s, \"value\": %s }"
                          .formatted(
                              Numbers.seconds(row.timeS()),
                              row.lasts() ? Numbers.seconds(row.durationS()) : "0.0",
                              row.label().isEmpty()
                                  ? ""
                                  : ", \"label\": " + new JsonPrimitive(row.label()),
                              values.size() == 1
                                  ? values.get(0)
                                  : "[ " + String.join(", ", values) + " ]"));
              separator[0] = ",\n";
            });
    out.write("\n  ]\n}");
  }

  private static String head(Transform transform, int rateHz) {
    String parameters =
        transform.sortedParameters().stream()
            .map(
                each ->
                    "        \""
                        + each.id()
                        + "\": "
                        + Numbers.value(transform.settings().get(each), 6))
            .collect(Collectors.joining(",\n"));
    return """
        {
          "namespace": "%s",
          "annotation_metadata": {
            "annotation_tools": "Undula v%s",
            "data_source": "Automatic feature extraction",
            "annotator": {
              "plugin_id": "%s",
              "output_id": "%s",
              "plugin_version": "%s",
              "step_size": %s,
              "block_size": %s,
              "sample_rate": %s,
              "parameters": {
        %s
              },
              "transform_id": "%s"
            }
          },
          "data": [\
        """
        .formatted(
            transform.output().shape() == Output.Shape.NOTES ? "note_hz" : "unknown",
            Version.text(),
            transform.pluginId(),
            transform.output().id(),
            Transform.PLUGIN_VERSION,
            transform.sizes().step(),
            transform.sizes().block(),
            rateHz,
            parameters,
            transform.id());
  }

  @Override
  public void finish() throws IOException {
    out.write("\n]\n}\n" + (several ? "]\n" : ""));
  }
}
