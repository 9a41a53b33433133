package undula.io.results;

import com.google.gson.stream.JsonWriter;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import undula.io.files.Decimals;
import undula.music.Analysis;
import undula.music.Box;
import undula.music.Curve;
import undula.music.Figure;
import undula.music.Interval;
import undula.music.Note;
import undula.music.NoteFilter;
import undula.music.Parameter;
import undula.music.Part;
import undula.music.Settings;
import undula.music.Sight;
import undula.music.Summary;
import undula.music.Trace;
import undula.signal.Span;
import undula.statistics.Statistics;

/** The whole result as JSON. docs/reference.md describes it. */
public final class ResultJson {
  /** Rises only when a reader of the earlier format would misread a file. */
  public static final int FORMAT_VERSION = 2;

  static final String FORMAT = "undula-result";

  private ResultJson() {}

  /** Writes a fresh result; {@link StoredResult} explains the parameters. */
  public static void write(
      Analysis analysis, Map<String, String> inputs, String recordingSha256, OutputStream out)
      throws IOException {
    write(StoredResult.of(analysis, inputs, recordingSha256), out);
  }

  public static void write(StoredResult result, OutputStream out) throws IOException {
    Analysis analysis = result.analysis();
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    JsonWriter json = new JsonWriter(text);
    json.setIndent("  ");
    json.beginObject();
    json.name("format").value(FORMAT);
    json.name("format_version").value(FORMAT_VERSION);
    json.name("undula_version").value(result.version());
    json.name("inputs").beginObject();
    for (Map.Entry<String, String> input : result.inputs().entrySet()) {
      json.name(input.getKey()).value(input.getValue());
    }
    json.endObject();
    json.name("recording_sha256").value(result.recordingSha256());
    number(json, "duration_s", analysis.durationS(), 6);
    number(json, "start_s", analysis.startS(), 3);
    json.name("mix").value(analysis.isMix());
    json.name("soloist").value(analysis.hasSoloist());
    json.name("no_soloist_found").value(analysis.foundNoSoloist());
    stretches(json.name("solo_stretches"), analysis.soloStretches());
    stretches(json.name("tutti_stretches"), analysis.tuttiStretches());
    json.name("ensemble").value(analysis.isEnsemble());
    json.name("film");
    if (analysis.filming().isPresent()) {
      number(json.beginObject(), "offset_s", analysis.filming().get().offsetS(), 3);
      json.name("silent").value(analysis.filming().get().silent()).endObject();
    } else {
      json.nullValue();
    }
    parameters(json, analysis.settings());
    json.name("warnings").beginArray();
    for (String warning : analysis.warnings()) {
      json.value(warning);
    }
    json.endArray();
    number(json, "tuning_hz", analysis.tuningHz().orElse(Double.NaN), 1);
    summary(json, analysis.summary());
    json.name("parts").beginArray();
    for (Part part : analysis.parts()) {
      part(json, analysis, part);
    }
    json.endArray();
    StatisticsTable.of(Statistics.of(analysis)).writeJson(json.name("statistics"));
    json.endObject().flush();
    out.write('\n');
  }

  private static void stretches(JsonWriter json, List<Interval> times) throws IOException {
    json.beginArray();
    for (Interval time : times) {
      number(json.beginObject(), "start_s", time.startS(), 3);
      number(json, "end_s", time.endS(), 3);
      json.endObject();
    }
    json.endArray();
  }

  private static void parameters(JsonWriter json, Settings settings) throws IOException {
    json.name("parameters").beginObject();
    for (Parameter parameter : settings.parameters()) {
      cell(json.name(parameter.id()), settings.text(parameter), parameter.choices().isEmpty());
    }
    json.endObject();
  }

  private static void summary(JsonWriter json, Summary summary) throws IOException {
    SummaryCells cells = new SummaryCells(summary);
    json.name("summary").beginObject();
    numbers(json, cells, "notes notes_with_vibrato sounding_s vibrato_s");
    interval(quartiles(json, summary, Figure.RATE_HZ), cells, "rate", "_hz");
    interval(quartiles(json, summary, Figure.EXTENT_CENTS), cells, "extent", "_cents");
    quartiles(json, summary, Figure.DELAY_S).endObject();
    numbers(json, cells, "extent_level_correlation");
    json.name("every_note").value(summary.hasEveryNote());
    numbers(json, cells, "notes_judged notes_doubtful notes_not_judged");
    numbers(json, cells, "judged_s doubtful_vibrato_s vibrato_elapsed_s");
    numbers(json, cells, "note_share note_share_low note_share_high time_share");
    numbers(json, cells, "slides slides_doubtful slides_per_minute");
    json.name("slide_duration_s").beginObject();
    cell(json.name("median"), cells.get("slide_duration_s"), true);
    interval(json, cells, "slide_duration", "_s");
    numbers(json, cells, "notes_added notes_changed notes_deleted notes_overridden");
    json.endObject();
  }

  private static void numbers(JsonWriter json, SummaryCells cells, String names)
      throws IOException {
    for (String name : names.split(" ", -1)) {
      cell(json.name(name), cells.get(name), true);
    }
  }

  /** Begins the figure's object, and leaves it open. */
  private static JsonWriter quartiles(JsonWriter json, Summary summary, Figure figure)
      throws IOException {
    json.name(figure.column()).beginObject();
    for (int percent : new int[] {25, 50, 75}) {
      double value = summary.percentile(figure, percent).orElse(Double.NaN);
      number(json, percent == 50 ? "median" : "p" + percent, value, figure.decimals());
    }
    return json;
  }

  /** Ends a figure's object with the interval of its median. */
  private static void interval(JsonWriter json, SummaryCells cells, String name, String unit)
      throws IOException {
    cell(json.name("median_low"), cells.get(name + "_low" + unit), true);
    cell(json.name("median_high"), cells.get(name + "_high" + unit), true);
    json.endObject();
  }

  private static void part(JsonWriter json, Analysis analysis, Part part) throws IOException {
    NoteFilter filter = NoteFilter.of(analysis.settings());
    json.beginObject();
    json.name("part").value(part.number());
    cell(json.name("name"), part.name(), false);
    json.name("fixed_pitch").value(part.hasFixedPitch());
    summary(json, analysis.summary(List.of(part)));
    rows(json.name("regions"), part, Column.regions(filter), part.regions());
    List<Column<Note>> noteColumns = Column.notes(analysis);
    rows(json.name("notes"), part, noteColumns, part.notes());
    rows(json.name("deleted_notes"), part, noteColumns, part.deletedNotes());
    cycles(json.name("cycles"), part, CycleRow.of(part, filter));
    if (part.hasSlidesMeasured()) {
      rows(json.name("slides"), part, Column.slides(filter), part.slides());
    } else {
      json.name("slides").nullValue();
    }
    if (part.sight().isPresent()) {
      Sight sight = part.sight().get();
      json.name("sight").beginObject().name("player").value(sight.player());
      rows(json.name("activity"), part, Column.ACTIVITY, sight.activity());
      json.name("area_px").jsonValue(array(sight.area()));
      int firstBox = (int) (analysis.startS() / Sight.HAND_STEP_S);
      number(json, "hand_start_s", firstBox * Sight.HAND_STEP_S, 2);
      number(json, "hand_step_s", Sight.HAND_STEP_S, 2);
      Stream<String> boxes = sight.hand().stream().skip(firstBox).map(ResultJson::array);
      json.name("hand_boxes_px").jsonValue(boxes.collect(Collectors.joining(",", "[", "]")));
      json.endObject();
    }
    Span frames = new Span(analysis.firstFrame(), analysis.frames());
    curves(json.name("curves").beginObject(), frames, part.sight().isPresent(), part::curve);
    json.name("note_curves").beginArray();
    for (int index = 0; index < part.notes().size(); index++) {
      Note note = part.notes().get(index);
      if (part.hasOwnCurves(note)) {
        json.beginObject().name("note_index").value(index);
        curves(json, Span.during(note.time()), false, trace -> part.curve(note, trace));
      }
    }
    json.endArray().endObject();
  }

  /** An array for each column: as objects, the cycles would take more room than the curves. */
  private static void cycles(JsonWriter json, Part part, List<CycleRow> rows) throws IOException {
    json.beginObject();
    for (Column<CycleRow> column : Column.CYCLES) {
      if (column.numeric()) {
        json.name(column.name())
            .jsonValue(
                rows.stream()
                    .map(row -> column.cell().of(part, row))
                    .map(text -> text.isEmpty() ? "null" : text)
                    .collect(Collectors.joining(",", "[", "]")));
      }
    }
    json.endObject();
  }

  /** Ends an object with its curves. */
  private static void curves(
      JsonWriter json, Span frames, boolean withHand, Function<Trace, Curve> curve)
      throws IOException {
    number(json, "start_s", Curve.timeS(frames.from()), 2);
    number(json, "step_s", Curve.timeS(1), 2);
    for (Trace trace : Trace.values()) {
      if (trace != Trace.HAND_PX || withHand) {
        json.name(trace.column()).jsonValue(array(curve.apply(trace), frames, trace.decimals()));
      }
    }
    json.endObject();
  }

  private static String array(Box box) {
    return array(
        new Curve(new double[] {box.x(), box.y(), box.width(), box.height()}), new Span(0, 4), 0);
  }

  /** On one line: indented, a curve would fill the file with spaces. */
  private static String array(Curve curve, Span frames, int decimals) {
    StringBuilder text = new StringBuilder("[");
    for (int frame = frames.from(); frame < frames.to(); frame++) {
      text.append(frame > frames.from() ? "," : "")
          .append(Double.isFinite(curve.at(frame)) ? "" : "null");
      Decimals.append(text, curve.at(frame), decimals);
    }
    return text.append(']').toString();
  }

  private static <T> void rows(JsonWriter json, Part part, List<Column<T>> columns, List<T> rows)
      throws IOException {
    json.beginArray();
    for (T row : rows) {
      json.beginObject();
      for (Column<T> column : columns) {
        cell(json.name(column.name()), column.cell().of(part, row), column.numeric());
      }
      json.endObject();
    }
    json.endArray();
  }

  private static void number(JsonWriter json, String name, double value, int decimals)
      throws IOException {
    cell(json.name(name), Decimals.format(value, decimals), true);
  }

  static void cell(JsonWriter json, String text, boolean numeric) throws IOException {
    if (text.isEmpty()) {
      json.nullValue();
    } else if (numeric) {
      json.jsonValue(text);
    } else {
      json.value(text);
    }
  }
}
