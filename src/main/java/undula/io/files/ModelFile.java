package undula.io.files;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Predicate;

/** A record that is stored as JSON, with the name and the version of its format. */
public record ModelFile<T>(String format, int version, Class<T> type) {
  private static final Gson GSON = new GsonBuilder().disableHtmlEscaping().create();

  /** Reads a user's file, and refuses one whose content fails a test. */
  public T read(Path file, Predicate<T> whole) throws BadFile {
    String text = TextFile.read(file);
    try {
      JsonObject json = JsonParser.parseString(text).getAsJsonObject();
      if (!json.has("format") || !json.get("format").getAsString().equals(format)) {
        throw new BadFile(file, "not a file of the kind " + format);
      }
      if (json.get("format_version").getAsInt() > version) {
        throw new BadFile(file, "it was written by a later Undula");
      }
      T content = GSON.fromJson(json, type);
      if (whole.test(content)) {
        return content;
      }
    } catch (RuntimeException e) {
      // Gson leaves a missing field null, so the test of the content may fail in any way.
    }
    throw new BadFile(file, "damaged, or not a file of the kind " + format);
  }

  /** Reads the resource of this name beside the record's class. */
  public T shipped(String name) {
    try (InputStream in = Objects.requireNonNull(type.getResourceAsStream(name), name)) {
      return GSON.fromJson(new String(in.readAllBytes(), StandardCharsets.UTF_8), type);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public void write(T content, OutputStream out) throws IOException {
    JsonObject json = new JsonObject();
    json.addProperty("format", format);
    json.addProperty("format_version", version);
    GSON.toJsonTree(content).getAsJsonObject().asMap().forEach(json::add);
    out.write((GSON.toJson(json) + "\n").getBytes(StandardCharsets.UTF_8));
  }
}
