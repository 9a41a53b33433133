package undula.media;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** One JSON object of numbers and words, as people type it: with comments, or a comma too many. */
public final class FlatJson {
  private FlatJson() {}

  public static Map<String, String> read(Path file) throws BadFile {
    String text =
        Text.read(file)
            .replaceAll("[\\u201C\\u201D]", "\"")
            .replace('\u00A0', ' ')
            .replace('\u2212', '-')
            .replaceAll("(?m)^```.*", "")
            .replaceAll(",(\\s*})", "$1")
            .replaceAll("(:\\s*-?\\d+),(\\d)", "$1.$2");
    JsonReader json = new JsonReader(new StringReader(text));
    json.setStrictness(Strictness.LENIENT);
    Map<String, String> values = new LinkedHashMap<>();
    try {
      json.beginObject();
      while (json.hasNext()) {
        String name = json.nextName();
        if (json.peek() != JsonToken.NUMBER && json.peek() != JsonToken.STRING) {
          throw new BadFile(file, "'" + name + "' must be a number or a word");
        }
        if (values.put(name, json.nextString()) != null) {
          throw new BadFile(file, "'" + name + "' is given twice");
        }
      }
      json.endObject();
      if (json.peek() != JsonToken.END_DOCUMENT) {
        throw new BadFile(file, "more follows the closing brace");
      }
      return values;
    } catch (BadFile e) {
      throw e;
    } catch (IOException | IllegalStateException e) {
      throw new BadFile(
          file,
          "not a JSON object, or damaged near"
              + json.toString().replaceFirst("(?s).* at( line \\d+).*", "$1"));
    }
  }
}
