package undula.present.page;

import com.google.gson.Gson;
import com.google.gson.stream.JsonWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import undula.io.files.Decimals;
import undula.music.Analysis;
import undula.music.Curve;
import undula.music.Figure;
import undula.music.Interval;
import undula.music.Note;
import undula.music.NoteFilter;
import undula.music.Ornament;
import undula.music.Part;
import undula.music.Pitch;
import undula.music.Place;
import undula.music.Region;
import undula.music.Sight;
import undula.music.Slide;
import undula.music.Spectrogram;
import undula.music.Trace;
import undula.music.Verdict;
import undula.present.plot.NoteLayers;
import undula.present.plot.Panels;
import undula.present.plot.PitchRange;
import undula.present.plot.PngEncoder;
import undula.present.plot.SpectrogramImage;
import undula.present.text.NoteText;
import undula.present.text.PartNames;
import undula.present.text.SlideText;
import undula.present.text.Words;
import undula.signal.Range;

/** The JSON that the page's scripts draw from; data.js describes it. */
final class ReportData {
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
    new ReportData(json, analysis).whole();
    json.flush();
  }

  private void whole() throws IOException {
    json.beginObject().name("startS").value(analysis.startS());
    json.name("durationS").value(analysis.durationS());
    json.name("soloist").value(analysis.hasSoloist()).name("mix").value(analysis.isMix());
    spans("tutti", analysis.tuttiStretches());
    Optional<Range> usualHz = PitchRange.hz(analysis.parts(), analysis.durationS());
    if (usualHz.isPresent()) {
      json.name("usualMidi");
      numbers(midi(usualHz.get().from()), midi(usualHz.get().to()));
    }
    headings("noteColumns", TableColumn.ofNotes(analysis.parts().get(0), ""));
    headings("slideColumns", TableColumn.ofSlides(analysis.parts().get(0), ""));
    json.name("parts").beginArray();
    for (Part part : analysis.parts()) {
      part(part);
    }
    json.endArray();
    if (analysis.spectrogram().filter(picture -> picture.bins() > 0).isPresent()) {
      spectrogram();
    }
    json.endObject();
  }

  private <T> void headings(String name, List<TableColumn<T>> columns) throws IOException {
    json.name(name)
        .jsonValue(new Gson().toJson(columns.stream().map(TableColumn::heading).toArray()));
  }

  private void part(Part part) throws IOException {
    json.beginObject().name("number").value(part.number());
    json.name("name").value(PartNames.of(analysis, part));
    json.name("colour").value(Panels.code(Panels.colour(part)));
    spans("playing", part.sight().map(Sight::activity).orElse(List.of()));
    Map<Note, Integer> layerOf = new HashMap<>();
    List<Part> layers = NoteLayers.of(part);
    json.name("layers").beginArray();
    for (int i = 0; i < layers.size(); i++) {
      for (Note note : layers.get(i).notes()) {
        layerOf.put(note, i);
      }
      layer(layers.get(i));
    }
    json.endArray();
    List<SlideText> slides =
        part.slides().stream()
            .map(slide -> SlideText.of(slide, part, analysis.settings()))
            .toList();
    slides(part, slides, layerOf);
    notes(part, slides, layerOf);
    json.endObject();
  }

  private void slides(Part part, List<SlideText> slides, Map<Note, Integer> layerOf)
      throws IOException {
    List<TableColumn<SlideText>> columns = TableColumn.ofSlides(part, nameAmongOthers(part));
    json.name("slides").beginArray();
    for (SlideText text : slides) {
      Slide slide = text.slide();
      json.beginObject().name("counted").value(text.counts()).name("words").value(text.sentences());
      row(part, slide.time(), text.title(), text, columns);
      json.name("layer").value(text.to().or(text::from).map(layerOf::get).orElse(0));
      number(json.name("fromMidi"), midi(slide.fromHz()));
      number(json.name("toMidi"), midi(slide.toHz()));
      json.endObject();
    }
    json.endArray();
  }

  private void notes(Part part, List<SlideText> slides, Map<Note, Integer> layerOf)
      throws IOException {
    Map<Note, List<Integer>> slidesOf = new HashMap<>();
    for (int i = 0; i < slides.size(); i++) {
      for (Note end :
          Stream.of(slides.get(i).from(), slides.get(i).to()).flatMap(Optional::stream).toList()) {
        slidesOf.computeIfAbsent(end, note -> new ArrayList<>()).add(i);
      }
    }
    List<TableColumn<NoteText>> columns = TableColumn.ofNotes(part, nameAmongOthers(part));
    json.name("notes").beginArray();
    for (NoteText text : notesOrPassages(part)) {
      Note note = text.note();
      List<Integer> own = slidesOf.getOrDefault(note, List.of());
      json.beginObject().name("counted").value(text.reason().isEmpty());
      json.name("words").value(text.sentences(own.stream().map(slides::get).toList(), a4Hz));
      row(part, note.time(), text.title(), text, columns);
      json.name("layer").value(layerOf.getOrDefault(note, 0));
      json.name("slides").jsonValue(own.toString());
      json.name("vibrato").value(note.hasVibrato()).name("doubtful").value(text.isDoubtful());
      json.name("unjudged").value(!part.hasFixedPitch() && note.verdict() == Verdict.CANNOT_TELL);
      json.name("ornament").value(note.ornament().map(Ornament::text).orElse(""));
      json.name("bar").value(note.place().bar());
      number(json.name("beat"), note.place().beat());
      number(json.name("midi"), midi(text.figure(Figure.PITCH_HZ)));
      number(json.name("extentCents"), text.figure(Figure.EXTENT_CENTS));
      json.endObject();
    }
    json.endArray();
  }

  /** The published templates find passages but no notes, and no least length holds for those. */
  private List<NoteText> notesOrPassages(Part part) {
    if (!part.notes().isEmpty()) {
      return part.notes().stream().map(note -> new NoteText(note, part, filter)).toList();
    }
    return part.regions().stream()
        .map(region -> new Note(region.time(), region.name(), region.figures(), Place.NONE))
        .map(passage -> new NoteText(passage, part, new NoteFilter(filter.minConfidence(), 0)))
        .toList();
  }

  private String nameAmongOthers(Part part) {
    return Words.when(analysis.parts().size() > 1, PartNames.of(analysis, part));
  }

  /** What a note and a slide both have, as rows of a table. */
  private <T> void row(Part part, Interval time, String title, T row, List<TableColumn<T>> columns)
      throws IOException {
    number(json.name("startS"), time.startS());
    number(json.name("endS"), time.endS());
    json.name("title").value(Words.joined(", ", title, nameAmongOthers(part)));
    json.name("cells").beginArray();
    for (TableColumn<T> column : columns) {
      json.value(column.text().apply(row));
    }
    json.endArray().name("order");
    numbers(columns.stream().mapToDouble(column -> column.order().applyAsDouble(row)).toArray());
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
    json.beginArray();
    for (double value : values) {
      number(json, value);
    }
    json.endArray();
  }

  /** Null if unknown. */
  private static void number(JsonWriter json, double value) throws IOException {
    json.jsonValue(Double.isFinite(value) ? Decimals.format(value, 3) : "null");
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
    json.name(name).beginObject().name("stepsPerUnit").value(stepsPerUnit);
    json.name("runs").beginArray();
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
    json.name("lowMidi").value(midi(picture.hz(-0.5)));
    json.name("highMidi").value(midi(picture.hz(picture.bins() - 0.5)));
    json.name("png").value(Base64.getEncoder().encodeToString(png.toByteArray())).endObject();
  }
}
