package undula.hosts.annotator;

import com.google.gson.FormattingStyle;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import undula.analysis.Version;
import undula.hosts.extractor.Output;
import undula.music.Parameter;

/** JAMS 0.2.0, as Sonic Annotator lays it out. Several recordings in one file make an array. */
final class JamsDocument implements Document {
  private static final FormattingStyle ONE_LINE =
      FormattingStyle.COMPACT.withSpaceAfterSeparators(true);

  private final Writer out;
  private final JsonWriter json;
  private final int digits;
  private final boolean several;
  private @Nullable Source last;

  JamsDocument(Writer out, Map<String, String> options, boolean several) {
    this.out = out;
    this.several = several;
    json = new JsonWriter(out);
    json.setFormattingStyle(FormattingStyle.PRETTY);
    digits = Integer.parseInt(options.getOrDefault("digits", "6"));
  }

  @Override
  public void add(Extraction from, int index) throws IOException {
    if (!from.source.equals(last)) {
      startRecording(from);
    }
    Transform transform = from.transforms.get(index);
    boolean notes = transform.output().shape() == Output.Shape.NOTES;
    json.beginObject().name("namespace").value(notes ? "note_hz" : "unknown");
    metadata(transform, from.rateHz);
    json.name("data").beginArray();
    for (Row row : from.rows.get(index)) {
      observation(row);
    }
    json.endArray().endObject();
  }

  private void startRecording(Extraction from) throws IOException {
    if (last != null) {
      json.endArray().endObject();
    } else if (several) {
      json.beginArray();
    }
    last = from.source;
    json.beginObject().name("file_metadata").beginObject().name("jams_version").value("0.2.0");
    json.name("identifiers").beginObject();
    json.name("filename").value(String.valueOf(from.source.name().getFileName())).endObject();
    json.name("duration").jsonValue(Numbers.seconds(from.durationS())).endObject();
    json.name("annotations").beginArray();
  }

  private void metadata(Transform transform, int rateHz) throws IOException {
    json.name("annotation_metadata").beginObject();
    json.name("annotation_tools").value("Undula v" + Version.text());
    json.name("data_source").value("Automatic feature extraction");
    json.name("annotator").beginObject();
    json.name("plugin_id").value(transform.pluginId());
    json.name("output_id").value(transform.output().id());
    json.name("plugin_version").value(Transform.PLUGIN_VERSION);
    json.name("step_size").value(transform.sizes().step());
    json.name("block_size").value(transform.sizes().block());
    json.name("sample_rate").value(rateHz);
    json.name("parameters").beginObject();
    for (Parameter each : transform.sortedParameters()) {
      json.name(each.id()).jsonValue(Numbers.value(transform.settings().get(each), 6));
    }
    json.endObject().name("transform_id").value(transform.id()).endObject().endObject();
  }

  /** On a line of its own, as Sonic Annotator has it. */
  private void observation(Row row) throws IOException {
    json.beginObject().setFormattingStyle(ONE_LINE);
    json.name("time").jsonValue(Numbers.seconds(row.timeS()));
    json.name("duration").jsonValue(row.lasts() ? Numbers.seconds(row.durationS()) : "0.0");
    json.name("confidence").value(1.0);
    if (!row.label().isEmpty()) {
      json.name("label").value(row.label());
    }
    json.name("value");
    if (row.values().length == 1) {
      value(row.values()[0]);
    } else {
      json.beginArray();
      for (float each : row.values()) {
        value(each);
      }
      json.endArray();
    }
    json.endObject().setFormattingStyle(FormattingStyle.PRETTY);
  }

  private void value(float value) throws IOException {
    json.jsonValue(Float.isFinite(value) ? Numbers.value(value, digits) : "null");
  }

  @Override
  public void finish() throws IOException {
    json.endArray().endObject();
    if (several) {
      json.endArray();
    }
    out.write("\n");
  }
}
