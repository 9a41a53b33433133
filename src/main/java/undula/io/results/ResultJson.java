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
import java.util.Optional;
import java.util.stream.Collectors;
import undula.io.files.Decimals;
import undula.music.Analysis;
import undula.music.Box;
import undula.music.CorrectionCounts;
import undula.music.Curve;
import undula.music.Estimate;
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
    json.endArray().endObject().flush();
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
    json.name("summary").beginObject();
    json.name("notes").value(summary.notes());
    json.name("notes_with_vibrato").value(summary.notesWithVibrato());
    number(json, "sounding_s", summary.soundingS(), 2);
    number(json, "vibrato_s", summary.vibratoS(), 2);
    quartiles(json, summary, Figure.RATE_HZ);
    bounds(json, "median_", summary.medianRateHz(), Figure.RATE_HZ.decimals()).endObject();
    quartiles(json, summary, Figure.EXTENT_CENTS);
    bounds(json, "median_", summary.medianExtentCents(), Figure.EXTENT_CENTS.decimals())
        .endObject();
    quartiles(json, summary, Figure.DELAY_S).endObject();
    number(
        json, "extent_level_correlation", summary.extentLevelCorrelation().orElse(Double.NaN), 3);
    json.name("every_note").value(summary.hasEveryNote());
    json.name("notes_judged").value(summary.notesJudged());
    json.name("notes_doubtful").value(summary.notesDoubtful());
    json.name("notes_not_judged").value(summary.notesNotJudged());
    number(json, "judged_s", summary.judgedS(), 2);
    number(json, "doubtful_vibrato_s", summary.doubtfulVibratoS(), 2);
    number(json, "vibrato_elapsed_s", summary.vibratoElapsedS(), 2);
    number(json, "note_share", summary.share().map(Estimate::value).orElse(Double.NaN), 3);
    bounds(json, "note_share_", summary.share(), 3);
    number(json, "time_share", summary.timeShare().orElse(Double.NaN), 3);
    number(
        json, "slides", summary.slides().stream().asDoubleStream().findAny().orElse(Double.NaN), 0);
    json.name("slides_doubtful").value(summary.slidesDoubtful());
    number(json, "slides_per_minute", summary.slidesPerMinute().orElse(Double.NaN), 2);
    json.name("slide_duration_s").beginObject();
    number(
        json, "median", summary.medianSlideDurationS().map(Estimate::value).orElse(Double.NaN), 3);
    bounds(json, "median_", summary.medianSlideDurationS(), 3).endObject();
    CorrectionCounts corrected = summary.corrections();
    json.name("notes_added").value(corrected.added());
    json.name("notes_changed").value(corrected.changed());
    json.name("notes_deleted").value(corrected.deleted());
    json.name("notes_overridden").value(corrected.overridden());
    json.endObject();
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

  private static JsonWriter bounds(
      JsonWriter json, String prefix, Optional<Estimate> estimate, int decimals)
      throws IOException {
    number(json, prefix + "low", estimate.map(Estimate::low).orElse(Double.NaN), decimals);
    number(json, prefix + "high", estimate.map(Estimate::high).orElse(Double.NaN), decimals);
    return json;
  }

  private static void part(JsonWriter json, Analysis analysis, Part part) throws IOException {
    NoteFilter filter = NoteFilter.of(analysis.settings());
    json.beginObject();
    json.name("part").value(part.number());
    cell(json.name("name"), part.name(), false);
    json.name("fixed_pitch").value(part.hasFixedPitch());
    summary(json, analysis.summary(List.of(part)));
    rows(json.name("regions"), part, Column.regions(filter), part.regions());
    rows(json.name("notes"), part, Column.notes(filter), part.notes());
    rows(json.name("deleted_notes"), part, Column.notes(filter), part.deletedNotes());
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
      json.name("hand_boxes_px")
          .jsonValue(
              sight.hand().stream()
                  .skip(firstBox)
                  .map(ResultJson::array)
                  .collect(Collectors.joining(",", "[", "]")))
          .endObject();
    }
    Span frames = new Span(analysis.firstFrame(), analysis.frames());
    json.name("curves").beginObject();
    number(json, "start_s", Curve.timeS(frames.from()), 2);
    number(json, "step_s", Curve.timeS(1), 2);
    for (Trace trace : Trace.values()) {
      if (trace != Trace.HAND_PX || part.sight().isPresent()) {
        json.name(trace.column()).jsonValue(array(part.curve(trace), frames, trace.decimals()));
      }
    }
    json.endObject().name("note_curves").beginArray();
    for (int index = 0; index < part.notes().size(); index++) {
      if (part.hasOwnCurves(part.notes().get(index))) {
        noteCurves(json, part, index);
      }
    }
    json.endArray().endObject();
  }

  private static void noteCurves(JsonWriter json, Part part, int index) throws IOException {
    Note note = part.notes().get(index);
    Span frames = Span.during(note.time());
    json.beginObject().name("note_index").value(index);
    number(json, "start_s", Curve.timeS(frames.from()), 2);
    number(json, "step_s", Curve.timeS(1), 2);
    for (Trace trace : Trace.values()) {
      if (trace != Trace.HAND_PX) {
        json.name(trace.column())
            .jsonValue(array(part.curve(note, trace), frames, trace.decimals()));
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

  private static void cell(JsonWriter json, String text, boolean numeric) throws IOException {
    if (text.isEmpty()) {
      json.nullValue();
    } else if (numeric) {
      json.jsonValue(text);
    } else {
      json.value(text);
    }
  }
}
