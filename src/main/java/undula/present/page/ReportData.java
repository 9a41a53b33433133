package undula.present.page;

import com.google.gson.stream.JsonWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import undula.io.files.Decimals;
import undula.io.results.Column;
import undula.music.Analysis;
import undula.music.Curve;
import undula.music.Figure;
import undula.music.Interval;
import undula.music.Note;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.music.Pitch;
import undula.music.Region;
import undula.music.Sight;
import undula.music.Spectrogram;
import undula.music.Trace;
import undula.present.plot.NoteLayers;
import undula.present.plot.Panels;
import undula.present.plot.PitchRange;
import undula.present.plot.PngEncoder;
import undula.present.plot.SpectrogramImage;
import undula.signal.Range;

/** The JSON that the page's scripts draw from; data.js describes it. */
final class ReportData {
  private static final List<String> NOTE_COLUMNS =
      List.of(
          "start_s",
          "end_s",
          "note",
          "bar",
          "beat",
          "pitch_hz",
          "vibrato",
          "rate_hz",
          "extent_cents",
          "delay_s",
          "cycles",
          "confidence",
          "deviation_cents",
          "extent_trend",
          "level_db",
          "score_note",
          "rate_margin_hz",
          "extent_margin_cents",
          "ornament",
          "counted",
          "override",
          "edit",
          "reason");
  private static final List<String> SLIDE_COLUMNS =
      List.of(
          "start_s",
          "end_s",
          "from_hz",
          "to_hz",
          "interval_cents",
          "confidence",
          "duration_s",
          "steepest_cents_per_s",
          "level_dip_db",
          "kind",
          "counted");
  private static final int A4_MIDI = 69;

  private final JsonWriter json;
  private final Analysis analysis;
  private final double a4Hz;
  private final NoteFilter filter;

  private ReportData(JsonWriter json, Analysis analysis) {
    this.json = json;
    this.analysis = analysis;
    a4Hz = analysis.settings().get(Pitch.A4);
    filter = NoteFilter.of(analysis.settings());
  }

  static void write(Analysis analysis, Writer out) throws IOException {
    JsonWriter json = new JsonWriter(out);
    // No name can then end the script element.
    json.setHtmlSafe(true);
    ReportData data = new ReportData(json, analysis);
    json.beginObject().name("startS").value(analysis.startS());
    json.name("durationS").value(analysis.durationS()).name("a4Hz").value(data.a4Hz);
    json.name("soloist").value(analysis.hasSoloist()).name("mix").value(analysis.isMix());
    data.spans("tutti", analysis.tuttiStretches());
    Optional<Range> usualHz = PitchRange.hz(analysis.parts(), analysis.durationS());
    if (usualHz.isPresent()) {
      json.name("usualMidi").beginArray();
      json.value(data.midi(usualHz.get().from())).value(data.midi(usualHz.get().to())).endArray();
    }
    texts(json.name("noteColumns"), NOTE_COLUMNS);
    texts(json.name("slideColumns"), SLIDE_COLUMNS);
    json.name("parts").beginArray();
    for (Part part : analysis.parts()) {
      data.part(part);
    }
    json.endArray();
    if (analysis.spectrogram().filter(picture -> picture.bins() > 0).isPresent()) {
      data.spectrogram();
    }
    json.endObject().flush();
  }

  private static void texts(JsonWriter json, List<String> texts) throws IOException {
    json.beginArray();
    for (String text : texts) {
      json.value(text);
    }
    json.endArray();
  }

  private void part(Part part) throws IOException {
    json.beginObject()
        .name("number")
        .value(part.number())
        .name("name")
        .value(PartNames.of(analysis, part));
    json.name("colour").value(Panels.code(Panels.colour(part.number() - 1)));
    // The published templates find passages, but no notes.
    if (part.notes().isEmpty()) {
      rows("rows", part, part.regions(), Column.regions(filter), NOTE_COLUMNS);
    } else {
      rows("rows", part, part.notes(), Column.notes(filter), NOTE_COLUMNS);
    }
    rows("slideRows", part, part.slides(), Column.slides(filter), SLIDE_COLUMNS);
    json.name("fixedPitch").value(part.hasFixedPitch());
    spans("playing", part.sight().map(Sight::activity).orElse(List.of()));
    Map<Note, Integer> layerOfNote = new HashMap<>();
    List<Part> layers = NoteLayers.of(part);
    json.name("layers").beginArray();
    for (int i = 0; i < layers.size(); i++) {
      for (Note note : layers.get(i).notes()) {
        layerOfNote.put(note, i);
      }
      layer(layers.get(i));
    }
    json.endArray().name("layerOfRow").beginArray();
    for (Note note : part.notes()) {
      json.value(layerOfNote.get(note));
    }
    json.endArray().endObject();
  }

  private void layer(Part part) throws IOException {
    json.beginObject();
    spans("regions", passages(part, true));
    spans("doubtful", passages(part, false));
    json.name("margins").beginObject();
    margins("rate", part, Figure.RATE_HZ, Figure.RATE_MARGIN_HZ);
    margins("extent", part, Figure.EXTENT_CENTS, Figure.EXTENT_MARGIN_CENTS);
    json.endObject();
    json.name("curves").beginObject();
    curve("pitch", part.curve(Trace.F0_HZ), this::midi, 1000);
    curve("rate", part.curve(Trace.RATE_HZ), hz -> hz, 100);
    curve("extent", part.curve(Trace.EXTENT_CENTS), cents -> cents, 10);
    curve("level", part.curve(Trace.LEVEL_DB), db -> db, 10);
    curve("swing", part.curve(Trace.MODULATION_CENTS), cents -> cents, 10);
    curve("hand", part.curve(Trace.HAND_PX), px -> px, 100);
    json.endObject().endObject();
  }

  private void margins(String name, Part part, Figure figure, Figure margin) throws IOException {
    json.name(name).beginArray();
    for (Region region : part.regions()) {
      double value = region.figures().orNaN(figure);
      double reach = region.figures().orNaN(margin);
      if (Double.isFinite(value + reach)) {
        numbers(region.time().startS(), region.time().endS(), value - reach, value + reach);
      }
    }
    json.endArray();
  }

  private void numbers(double... values) throws IOException {
    json.jsonValue(
        Arrays.stream(values)
            .mapToObj(value -> Decimals.format(value, 3))
            .collect(Collectors.joining(",", "[", "]")));
  }

  private List<Interval> passages(Part part, boolean counting) {
    return part.regions().stream()
        .filter(region -> filter.counts(region, part) == counting)
        .map(Region::time)
        .toList();
  }

  private double midi(double hz) {
    return A4_MIDI + (Pitch.cents(hz) - Pitch.cents(a4Hz)) / 100;
  }

  /** The very cells of the tables. */
  private <T> void rows(
      String key, Part part, List<T> rows, List<Column<T>> all, List<String> names)
      throws IOException {
    Map<String, Column.Cell<T>> cells =
        all.stream().collect(Collectors.toMap(Column::name, Column::cell));
    json.name(key).beginArray();
    for (T row : rows) {
      json.beginArray();
      for (String name : names) {
        json.value(
            cells
                .getOrDefault(name, (of, region) -> name.equals("vibrato") ? "yes" : "")
                .of(part, row));
      }
      json.endArray();
    }
    json.endArray();
  }

  private void spans(String name, List<Interval> spans) throws IOException {
    json.name(name).beginArray();
    for (Interval span : spans) {
      numbers(span.startS(), span.endS());
    }
    json.endArray();
  }

  /** Each run of known frames as its first frame and then the changes, which are short numbers. */
  private void curve(String name, Curve curve, DoubleUnaryOperator shown, int stepsPerUnit)
      throws IOException {
    json.name(name)
        .beginObject()
        .name("stepsPerUnit")
        .value(stepsPerUnit)
        .name("runs")
        .beginArray();
    for (int frame = analysis.firstFrame(); frame < curve.frames(); frame++) {
      if (Double.isFinite(curve.at(frame))) {
        json.beginArray().value(frame);
        for (long before = 0; Double.isFinite(curve.at(frame)); frame++) {
          long steps = Math.round(stepsPerUnit * shown.applyAsDouble(curve.at(frame)));
          json.value(steps - before);
          before = steps;
        }
        json.endArray();
      }
    }
    json.endArray().endObject();
  }

  private void spectrogram() throws IOException {
    Spectrogram picture = analysis.spectrogram().orElseThrow();
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    PngEncoder.write(SpectrogramImage.of(analysis), OptionalInt.empty(), png);
    json.name("spectrogram").beginObject();
    json.name("durationS").value(picture.columns() * picture.stepS());
    json.name("lowMidi")
        .value(midi(picture.hz(-0.5)))
        .name("highMidi")
        .value(midi(picture.hz(picture.bins() - 0.5)));
    json.name("png").value(Base64.getEncoder().encodeToString(png.toByteArray())).endObject();
  }
}
