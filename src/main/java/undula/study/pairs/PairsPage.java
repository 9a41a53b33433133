package undula.study.pairs;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import undula.analysis.Version;
import undula.io.files.Decimals;
import undula.io.files.Xml;
import undula.music.Figure;
import undula.music.NoteFilter;
import undula.music.Pitch;
import undula.music.Trace;
import undula.present.page.Page;
import undula.present.page.PageSound;
import undula.present.page.SummaryHtml;
import undula.present.text.LabelText;
import undula.signal.Span;

/** The page that plays each pair of notes in turn. pairs.js describes its data. */
public final class PairsPage {
  private final JsonWriter json;
  private final Map<Performance, Path> sounds;
  private final double totalS;
  private final Consumer<String> warn;

  private PairsPage(Writer page, Map<Performance, Path> sounds, Consumer<String> warn) {
    json = new JsonWriter(page);
    // No name can then end the script element.
    json.setHtmlSafe(true);
    this.sounds = sounds;
    this.warn = warn;
    totalS = sounds.keySet().stream().mapToDouble(each -> each.analysis().durationS()).sum();
  }

  /**
   * There must be a pairing.
   *
   * @param sounds the recording of each performance that has one
   */
  public static void write(
      List<Pairing> pairings,
      Map<Performance, Path> sounds,
      List<String> warnings,
      Consumer<String> warn,
      OutputStream out)
      throws IOException {
    new Page("pairs")
        .scripts(List.of("common", "pairs"))
        .text("title", pairings.get(0).reference().name())
        .html("warnings", SummaryHtml.warnings(warnings))
        .html("summaries", pairings.stream().map(PairsPage::summary).collect(Collectors.joining()))
        .text("provenance", "Undula " + Version.text())
        .streamed("data", page -> new PairsPage(page, sounds, warn).data(pairings))
        .write(out);
  }

  private static String summary(Pairing pairing) {
    PairingText text = new PairingText(pairing);
    return "<div class=\"card\"><h2>"
        + Xml.escaped(text.headline())
        + "</h2>"
        + SummaryHtml.list(text.facts())
        + "</div>\n";
  }

  private void data(List<Pairing> pairings) throws IOException {
    if (!PageSound.fits(totalS)) {
      warn.accept(
          "the page of pairs has no sound, as the recordings last over "
              + PageSound.LONGEST_HOURS
              + " hours together; compare fewer");
    }
    Performance reference = pairings.get(0).reference();
    json.beginObject().name("reference");
    performance(reference).endObject();
    Map<PlayedNote, Integer> ofReference = indices(reference);
    json.name("others").beginArray();
    for (Pairing pairing : pairings) {
      Map<PlayedNote, Integer> own = indices(pairing.own());
      performance(pairing.own()).name("pairs").beginArray();
      for (Pair pair : pairing.pairs()) {
        json.beginObject()
            .name("own")
            .value(own.get(pair.own()))
            .name("reference")
            .value(ofReference.get(pair.reference()));
        json.name("bar").value(pair.place().bar());
        number("rateHz", pair.difference(Figure.RATE_HZ), 2);
        number("extentCents", pair.difference(Figure.EXTENT_CENTS), 1);
        json.endObject();
      }
      json.endArray().endObject();
    }
    json.endArray().endObject().flush();
  }

  private static Map<PlayedNote, Integer> indices(Performance performance) {
    return IntStream.range(0, performance.notes().size())
        .boxed()
        .collect(Collectors.toMap(performance.notes()::get, i -> i, (first, twin) -> first));
  }

  /** Leaves its object open. */
  private JsonWriter performance(Performance performance) throws IOException {
    Path sound = sounds.get(performance);
    json.beginObject()
        .name("name")
        .value(performance.name())
        .name("startS")
        .value(performance.analysis().startS());
    // Base 64 needs no escapes, which would take as long as the encoding.
    json.name("mp3")
        .jsonValue(
            '"'
                + (sound != null && PageSound.fits(totalS)
                    ? PageSound.of(performance.analysis(), sound, totalS)
                    : "")
                + '"');
    json.name("notes").beginArray();
    for (PlayedNote each : performance.notes()) {
      note(each, performance.filter());
    }
    return json.endArray();
  }

  private void note(PlayedNote played, NoteFilter filter) throws IOException {
    json.beginObject()
        .name("startS")
        .value(played.time.startS())
        .name("endS")
        .value(played.time.endS());
    json.name("label").value(LabelText.of(played.note, filter));
    json.name("slide").value(played.slide.map(slide -> LabelText.of(slide, filter)).orElse(""));
    Span frames = Span.during(played.time);
    json.name("cents").beginArray();
    for (double hz :
        played.part.curve(played.note, Trace.F0_HZ).slice(frames.from(), frames.length())) {
      value(Pitch.cents(hz) - played.note.pitchCents(), 1);
    }
    json.endArray().endObject();
  }

  private void number(String name, double value, int decimals) throws IOException {
    json.name(name);
    value(value, decimals);
  }

  private void value(double value, int decimals) throws IOException {
    json.jsonValue(Double.isFinite(value) ? Decimals.format(value, decimals) : "null");
  }
}
