package undula.io.results;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import undula.analysis.Analyser;
import undula.io.audio.Excerpt;
import undula.io.files.BadFile;
import undula.music.Analysis;
import undula.music.Box;
import undula.music.Curve;
import undula.music.Filming;
import undula.music.Note;
import undula.music.Part;
import undula.music.Region;
import undula.music.Settings;
import undula.music.Sight;
import undula.music.Trace;

/** Reads back whole what {@link ResultJson} writes, or wrote in an earlier release. */
public final class ResultReader {
  private final Path file;
  private final JsonReader json;
  private final boolean withCurves;
  // The arrays of each object that has curves. In Gson's tree they would take 20 times the memory.
  private final IdentityHashMap<JsonObject, Map<Trace, Curve>> curves = new IdentityHashMap<>();

  private ResultReader(Path file, JsonReader json, boolean withCurves) {
    this.file = file;
    this.json = json;
    this.withCurves = withCurves;
  }

  /** Whether a file starts as a result does. */
  public static boolean isResult(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(200), StandardCharsets.UTF_8)
          .contains('"' + ResultJson.FORMAT + '"');
    } catch (IOException e) {
      return false;
    }
  }

  /** The analysis has all but its spectrogram, which is not stored. */
  public static StoredResult read(Path file) throws BadFile {
    return read(file, true);
  }

  private static StoredResult read(Path file, boolean withCurves) throws BadFile {
    BadFile.checkReadable(file);
    try (JsonReader json = new JsonReader(Files.newBufferedReader(file))) {
      ResultReader reader = new ResultReader(file, json, withCurves);
      return reader.result(reader.parseObject(false));
    } catch (IOException | RuntimeException e) {
      throw e instanceof BadFile bad ? bad : damaged(file);
    }
  }

  /** Quicker, for work on the notes of many results. */
  public static StoredResult readWithoutCurves(Path file) throws BadFile {
    return read(file, false);
  }

  private static BadFile damaged(Path file) {
    return new BadFile(file, "damaged, or not a result of Undula");
  }

  private JsonObject parseObject(boolean hasCurves) throws IOException {
    JsonObject object = new JsonObject();
    Map<Trace, double[]> arrays = new EnumMap<>(Trace.class);
    for (json.beginObject(); json.hasNext(); ) {
      String key = json.nextName();
      Optional<Trace> trace =
          Stream.of(Trace.values())
              .filter(each -> hasCurves && each.column().equals(key))
              .findAny();
      if (trace.isEmpty()) {
        object.add(key, parseValue(key));
      } else if (withCurves) {
        arrays.put(trace.get(), parseNumbers());
      } else {
        json.skipValue();
      }
    }
    json.endObject();
    Map<Trace, Curve> own = new EnumMap<>(Trace.class);
    arrays.forEach(
        (trace, values) ->
            own.put(trace, new Curve(Curve.frame(orZero(object, "start_s")), values)));
    curves.put(object, own);
    return object;
  }

  private JsonElement parseValue(String key) throws IOException {
    if (key.equals("curves")) {
      return parseObject(true);
    }
    if (key.equals("parts") || key.equals("note_curves")) {
      JsonArray objects = new JsonArray();
      for (json.beginArray(); json.hasNext(); ) {
        objects.add(parseObject(key.equals("note_curves")));
      }
      json.endArray();
      return objects;
    }
    JsonElement value = JsonParser.parseReader(json);
    if (key.equals("format_version") && value.getAsInt() > ResultJson.FORMAT_VERSION) {
      throw new BadFile(file, "it was written by a later Undula");
    }
    return value;
  }

  private double[] parseNumbers() throws IOException {
    DoubleStream.Builder values = DoubleStream.builder();
    for (json.beginArray(); json.hasNext(); ) {
      if (json.peek() == JsonToken.NULL) {
        json.nextNull();
        values.add(Double.NaN);
      } else {
        values.add(json.nextDouble());
      }
    }
    json.endArray();
    return values.build().toArray();
  }

  private StoredResult result(JsonObject stored) throws BadFile {
    Cells head = cells(stored);
    if (!head.text("format").equals(ResultJson.FORMAT) || list(stored, "parts").isEmpty()) {
      throw damaged(file);
    }
    List<String> caveats = new ArrayList<>(Migration.apply(stored));
    Settings settings = settings(texts(stored, "parameters"), caveats);
    List<Part> parts =
        list(stored, "parts").stream().map(it -> part(it.getAsJsonObject())).toList();
    List<String> warnings = new ArrayList<>();
    list(stored, "warnings").forEach(warning -> warnings.add(warning.getAsString()));
    warnings.addAll(caveats);
    Analysis analysis =
        new Analysis(head.number("duration_s"), settings, parts, warnings)
            .withStart(orZero(stored, "start_s"));
    if (!(analysis.durationS() >= 0 && analysis.startS() >= 0)) {
      throw damaged(file);
    }
    return new StoredResult(
        withTraits(analysis, stored),
        head.text("undula_version"),
        texts(stored, "inputs"),
        head.text("recording_sha256"),
        List.copyOf(caveats));
  }

  /** A parameter that the result lacks has its default. */
  private static Settings settings(Map<String, String> parameters, List<String> caveats) {
    Settings settings = new Analyser().settings();
    for (Map.Entry<String, String> each : parameters.entrySet()) {
      try {
        settings = settings.with(each.getKey(), each.getValue());
      } catch (IllegalArgumentException e) {
        caveats.add(
            "the setting --%s %s is unknown to this release"
                .formatted(each.getKey(), each.getValue()));
      }
    }
    return settings;
  }

  private static Analysis withTraits(Analysis plain, JsonObject stored) {
    Cells head = cells(stored);
    Analysis analysis = head.isTrue("mix") ? plain.asMix() : plain;
    if (head.isTrue("soloist")) {
      analysis =
          analysis.withStoredSoloist(
              !head.isTrue("no_soloist_found"), rows(stored, "tutti_stretches", Cells::time));
    }
    if (head.isTrue("ensemble")) {
      analysis = analysis.asEnsemble();
    }
    if (stored.get("film") instanceof JsonObject film) {
      analysis = analysis.with(new Filming(orZero(film, "offset_s"), cells(film).isTrue("silent")));
    }
    return cells(stored.get("summary")).isTrue("every_note") ? analysis : analysis.withoutShares();
  }

  private Part part(JsonObject stored) {
    Cells head = cells(stored);
    List<Note> notes = rows(stored, "notes", Cells::note);
    Map<Trace, Curve> traces = curves.getOrDefault(stored.getAsJsonObject("curves"), Map.of());
    Map<Note, Map<Trace, Curve>> noteCurves = new HashMap<>();
    for (JsonElement each : list(stored, "note_curves")) {
      JsonObject own = each.getAsJsonObject();
      noteCurves.put(
          notes.get(own.get("note_index").getAsInt()), curves.getOrDefault(own, Map.of()));
    }
    List<Region> regions =
        Cells.regions(rows(stored, "regions", row -> row), rowsOfColumns(stored, "cycles"));
    Part part =
        new Part(stored.get("part").getAsInt(), head.text("name"), notes, regions, traces)
            .withNoteCurves(noteCurves)
            .withDeletedNotes(rows(stored, "deleted_notes", Cells::note));
    if (stored.get("slides") instanceof JsonArray) {
      part = part.withSlides(rows(stored, "slides", Cells::slide));
    }
    if (stored.get("sight") instanceof JsonObject sight) {
      part = part.with(sight(sight), part.curve(Trace.HAND_PX));
    }
    return head.isTrue("fixed_pitch") ? part.withFixedPitch() : part;
  }

  private static Sight sight(JsonObject stored) {
    List<Box> hand = new ArrayList<>();
    list(stored, "hand_boxes_px").forEach(box -> hand.add(box(box)));
    double startS = Excerpt.START.nearest(orZero(stored, "hand_start_s"));
    hand.addAll(0, Collections.nCopies((int) Math.round(startS / Sight.HAND_STEP_S), hand.get(0)));
    return new Sight(
        stored.get("player").getAsInt(),
        rows(stored, "activity", Cells::time),
        box(stored.get("area_px")),
        hand);
  }

  private static Box box(JsonElement stored) {
    double[] px =
        stored.getAsJsonArray().asList().stream().mapToDouble(JsonElement::getAsDouble).toArray();
    return new Box(px[0], px[1], px[2], px[3]);
  }

  private static <T> List<T> rows(JsonObject object, String key, Function<Cells, T> read) {
    return list(object, key).stream().map(ResultReader::cells).map(read).toList();
  }

  /** The rows of an object that has an array for each column. Empty if the key is missing. */
  private static List<Cells> rowsOfColumns(JsonObject object, String key) {
    JsonObject columns = object.has(key) ? object.getAsJsonObject(key) : new JsonObject();
    return IntStream.range(0, list(columns, "start_s").size())
        .<Cells>mapToObj(row -> name -> text(columns.getAsJsonArray(name).get(row)))
        .toList();
  }

  /** Empty if the key is missing. */
  private static List<JsonElement> list(JsonObject object, String key) {
    return object.has(key) ? object.getAsJsonArray(key).asList() : List.of();
  }

  private static Map<String, String> texts(JsonObject object, String key) {
    JsonObject members = object.getAsJsonObject(key);
    Map<String, String> texts = new LinkedHashMap<>();
    members.keySet().forEach(name -> texts.put(name, cells(members).text(name)));
    return Collections.unmodifiableMap(texts);
  }

  private static double orZero(JsonObject object, String key) {
    return object.has(key) ? object.get(key).getAsDouble() : 0;
  }

  private static Cells cells(JsonElement object) {
    return key -> text(object.getAsJsonObject().get(key));
  }

  private static String text(@Nullable JsonElement value) {
    return value instanceof JsonPrimitive ? value.getAsString() : "";
  }
}
