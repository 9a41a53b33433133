package undula.study.compare;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import undula.io.files.BadFile;
import undula.io.files.FileNames;
import undula.io.files.Written;
import undula.io.results.ResultJson;
import undula.music.Note;
import undula.music.Part;
import undula.music.Slide;

/** Reads a result's JSON, without holding its curves. */
public final class ResultReader {
  private static final Set<String> HEAD_KEYS =
      Set.of(
          "undula_version",
          "inputs",
          "recording_sha256",
          "start_s",
          "duration_s",
          "mix",
          "soloist",
          "film",
          "parameters");

  private ResultReader() {}

  /** Whether a file starts as a result does. */
  public static boolean isResult(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(200), StandardCharsets.UTF_8).contains("\"undula-result\"");
    } catch (IOException e) {
      return false;
    }
  }

  public static Recording read(Path file) throws BadFile {
    BadFile.checkReadable(file);
    JsonObject head = new JsonObject();
    List<Part> parts = new ArrayList<>();
    try (JsonReader json = new JsonReader(Files.newBufferedReader(file))) {
      for (json.beginObject(); json.hasNext(); ) {
        String key = json.nextName();
        if (key.equals("format_version")) {
          if (json.nextInt() > ResultJson.FORMAT_VERSION) {
            throw new BadFile(file, "it was written by a later Undula");
          }
        } else if (key.equals("parts")) {
          for (json.beginArray(); json.hasNext(); ) {
            parts.add(part(json, parts.size() + 1));
          }
          json.endArray();
        } else if (HEAD_KEYS.contains(key)) {
          head.add(key, JsonParser.parseReader(json));
        } else {
          json.skipValue();
        }
      }
      return recording(file, head, parts);
    } catch (IOException | RuntimeException e) {
      throw e instanceof BadFile bad
          ? bad
          : new BadFile(file, "damaged, or not a result of Undula");
    }
  }

  private static Recording recording(Path file, JsonObject head, List<Part> parts) throws BadFile {
    Map<String, String> inputs = texts(head.get("inputs"));
    String name = inputs.getOrDefault("recording", inputs.getOrDefault("pitch", ""));
    if (name.isEmpty() || parts.isEmpty()) {
      throw new BadFile(file, "not a result of Undula");
    }
    Provenance provenance =
        new Provenance(text(head.get("undula_version")), texts(head.get("parameters")), inputs);
    return new Recording(
        file,
        name,
        new Recording.Sound(
            text(head.get("recording_sha256")),
            Written.of(file)
                .map(
                    written ->
                        FileNames.resolved(FileNames.folder(file), Path.of(written.recording()))),
            seconds(head.get("start_s")),
            seconds(head.get("duration_s"))),
        provenance,
        Recording.Listing.of(
            isTrue(head.get("mix")),
            isTrue(head.get("soloist")),
            head.get("film") instanceof JsonObject film && isTrue(film.get("silent"))),
        // The first release's confidence is no probability, so no limit can be applied to it.
        provenance.isFirstRelease()
            ? parts.stream().map(StoredNotes::withoutConfidence).toList()
            : parts);
  }

  private static Part part(JsonReader json, int place) throws IOException {
    int number = place;
    String name = "";
    boolean fixedPitch = false;
    List<Note> notes = List.of();
    List<Note> deleted = List.of();
    List<Slide> slides = null;
    for (json.beginObject(); json.hasNext(); ) {
      String key = json.nextName();
      switch (json.peek() == JsonToken.NULL ? "" : key) {
        case "part" -> number = json.nextInt();
        case "name" -> name = text(JsonParser.parseReader(json));
        case "fixed_pitch" -> fixedPitch = json.nextBoolean();
        case "notes" -> notes = rows(json, StoredNotes::note);
        case "deleted_notes" -> deleted = rows(json, StoredNotes::note);
        case "slides" -> slides = rows(json, StoredNotes::slide);
        default -> json.skipValue();
      }
    }
    json.endObject();
    return StoredNotes.part(number, name, fixedPitch, notes, deleted, slides);
  }

  private static <T> List<T> rows(JsonReader json, Function<UnaryOperator<String>, T> ofCells)
      throws IOException {
    List<T> rows = new ArrayList<>();
    for (json.beginArray(); json.hasNext(); ) {
      JsonObject cells = JsonParser.parseReader(json).getAsJsonObject();
      rows.add(ofCells.apply(column -> text(cells.get(column))));
    }
    json.endArray();
    return rows;
  }

  private static Map<String, String> texts(@Nullable JsonElement object) {
    Map<String, String> texts = new LinkedHashMap<>();
    if (object != null) {
      object.getAsJsonObject().asMap().forEach((key, value) -> texts.put(key, text(value)));
    }
    return texts;
  }

  private static String text(@Nullable JsonElement value) {
    return value == null || value.isJsonNull() ? "" : value.getAsString();
  }

  private static double seconds(@Nullable JsonElement value) {
    return text(value).isEmpty() ? 0 : Double.parseDouble(text(value));
  }

  private static boolean isTrue(@Nullable JsonElement value) {
    return text(value).equals("true");
  }
}
