package undula.io.results;

import java.awt.Color;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import undula.io.audio.Excerpt;
import undula.io.tables.SessionLayers;
import undula.music.Analysis;
import undula.music.Curve;
import undula.music.Figure;
import undula.music.Note;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.music.Trace;
import undula.present.plot.NoteLayers;
import undula.present.plot.Panels;
import undula.present.text.LabelText;
import undula.signal.Range;

/** A session for Sonic Visualiser: the recording, and every layer arranged in panes. */
public final class Session {
  private static final int WIDTH = 1400;
  private static final int HEIGHT = 900;
  private static final int PANE_WIDTH = 1000;
  // In a longer view the labels would overlap, and the single cycles merge.
  private static final double LONGEST_VIEW_S = 8;
  private static final double WINDOW_S = 0.045;
  private static final Range PITCHLESS_HZ = new Range(220, 880);
  // A note's bar is about a semitone thick.
  private static final double THICKNESS = 0.06;
  private static final double NOTE_LEVEL = 0.8;
  private static final double VIBRATO_HUE = 0.2;
  private static final double SLIDE_HUE = 0.8;
  private static final double PLAYING_HUE = 0.5;

  private final Analysis analysis;
  private final SessionData data;
  private final int rateHz;
  private final NoteFilter filter;
  private final double speed;
  // The layers of all parts, each with one note at a time.
  private final List<Part> voices;
  private final StringBuilder panes = new StringBuilder();

  private Session(Analysis analysis, SessionData data, int rateHz) {
    this.analysis = analysis;
    this.data = data;
    this.rateHz = rateHz;
    filter = NoteFilter.of(analysis.settings());
    speed = analysis.settings().get(Excerpt.TRANSFER_SPEED);
    voices = analysis.parts().stream().flatMap(part -> NoteLayers.of(part).stream()).toList();
  }

  /** Takes the sound file that is to lie beside the session, and its sample rate. */
  public static void write(Analysis analysis, Path sound, int rateHz, OutputStream out)
      throws IOException {
    BZip2CompressorOutputStream packed = new BZip2CompressorOutputStream(out, 1);
    Writer text = new BufferedWriter(new OutputStreamWriter(packed, StandardCharsets.UTF_8));
    text.write(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<!DOCTYPE sonic-visualiser>\n<sv>\n<data>\n");
    SessionData data =
        new SessionData(text, String.valueOf(sound.getFileName()), rateHz, analysis.endS());
    Session session = new Session(analysis, data, rateHz);
    session.arrange();
    text.write(
        "</data>\n<display>\n<window width=\"%s\" height=\"%s\"/>\n%s</display>\n</sv>\n"
            .formatted(WIDTH, HEIGHT, session.panes));
    text.flush();
    packed.finish();
  }

  private void arrange() throws IOException {
    List<Part> parts = analysis.parts();
    SessionData.Layer ruler = data.ofSound("timeruler", "Ruler", colour(Color.BLACK));
    pane(List.of(ruler, waveform()), passages(parts.get(0)), 2);
    Range hz = range(Trace.F0_HZ);
    List<SessionData.Layer> pitch = curves("Pitch", Trace.F0_HZ, "Hz");
    pitch.addAll(notes(hz));
    pane(List.of(spectrogram(hz)), pitch, 6);
    pane(List.of(), curves("Hand", Trace.HAND_PX, "px"), 2);
    // In Hz it would be laid on the spectrogram's scale.
    pane(List.of(), curves("Rate", Trace.RATE_HZ, "cycles/s"), 2);
    pane(List.of(), curves("Extent", Trace.EXTENT_CENTS, "cents"), 2);
    pane(List.of(), curves("Level", Trace.LEVEL_DB, "dB"), 2);
    for (Part part : parts.subList(1, parts.size())) {
      pane(List.of(), passages(part), 2);
    }
  }

  private SessionData.Layer waveform() throws IOException {
    return data.ofSound(
        "waveform",
        "Waveform",
        "channelMode=\"1\" channel=\"-1\" autoNormalize=\"1\" showMeans=\"0\" "
            + colour(Color.LIGHT_GRAY));
  }

  /** A part's playing, vibrato and slides. They fill a pane's height, so each part has its own. */
  private List<SessionData.Layer> passages(Part part) throws IOException {
    record Kind(String name, List<Label> labels, double hue) {}
    String prefix = Label.prefix(analysis, part);
    List<SessionData.Layer> layers = new ArrayList<>();
    for (Kind kind :
        List.of(
            new Kind("Playing", Label.ofPlaying(part), PLAYING_HUE),
            new Kind("Vibrato", Label.ofRegions(part, filter), VIBRATO_HUE),
            new Kind("Slides", Label.ofSlides(part, filter), SLIDE_HUE))) {
      // Nothing else in the pane says whose it is.
      String number = prefix.isEmpty() ? "" : part.number() + ": ";
      List<Label> labels = Label.prefixed(number, kind.labels);
      if (!labels.isEmpty()) {
        layers.add(
            data.segments(prefix + kind.name, labels, kind.hue, colour(Panels.colour(part))));
      }
    }
    return layers;
  }

  /** The labels, and above them the notes. Part 1's are on top, where the tools reach them. */
  private List<SessionData.Layer> notes(Range hz) throws IOException {
    List<SessionData.Layer> layers = new ArrayList<>();
    for (Part voice : voices) {
      if (!voice.notes().isEmpty()) {
        String name = Label.prefix(analysis, voice) + SessionLayers.LABELS;
        List<SessionData.Bar> bars = bars(voice, hz, note -> LabelText.ofName(note, filter));
        layers.add(data.labels(name, bars, hz, colour(Panels.colour(voice))));
      }
    }
    int top = layers.size();
    for (Part part : analysis.parts()) {
      String prefix = Label.prefix(analysis, part);
      List<SessionData.Bar> bars = bars(part, hz, note -> prefix + LabelText.of(note, filter));
      double meanHz = bars.stream().mapToDouble(SessionData.Bar::hz).average().orElse(hz.from());
      String style = colour(lighter(Panels.colour(part)));
      layers.add(
          top, data.notes(prefix + SessionLayers.NOTES, bars, THICKNESS * meanHz, hz, style));
    }
    return layers;
  }

  /** So that a bar shows on a dark harmonic, and the pitch on the bar. */
  private static Color lighter(Color colour) {
    return new Color(
        (colour.getRed() + 255) / 2, (colour.getGreen() + 255) / 2, (colour.getBlue() + 255) / 2);
  }

  /** At the pitch that the file plays. A note without one lies under all others. */
  private List<SessionData.Bar> bars(Part part, Range hz, Function<Note, String> label) {
    List<SessionData.Bar> bars = new ArrayList<>();
    for (Note note : part.notes()) {
      double pitchHz = speed * note.figures().orNaN(Figure.PITCH_HZ);
      boolean known = Double.isFinite(pitchHz);
      double shownHz = known ? pitchHz : SessionLayers.unpitchedHz(hz.from() / 1.1);
      double level = known ? NOTE_LEVEL : SessionLayers.UNPITCHED_LEVEL;
      bars.add(new SessionData.Bar(note.time(), shownHz, level, label.apply(note)));
    }
    return bars;
  }

  private SessionData.Layer spectrogram(Range hz) throws IOException {
    return data.ofSound(
        "spectrogram",
        "Spectrogram",
        ("channel=\"-1\" windowSize=\"%s\" windowHopLevel=\"3\" oversampling=\"4\" gain=\"0.3\" threshold=\"0\" minFrequency=\"%s\" maxFrequency=\"%s\""
                + " colourScale=\"2\" colourMap=\"Black on White\" colourRotation=\"0\" frequencyScale=\"1\" binDisplay=\"0\" normalizeVisibleArea=\"false\"")
            .formatted(
                Integer.highestOneBit((int) (1.5 * WINDOW_S * rateHz)),
                (int) (hz.from() / 1.2),
                (int) Math.min(rateHz / 2.0, 1.5 * hz.to())));
  }

  private List<SessionData.Layer> curves(String name, Trace trace, String unit) throws IOException {
    Range range = range(trace);
    List<SessionData.Layer> layers = new ArrayList<>();
    for (Part part : voices) {
      Curve curve = part.curve(trace);
      if (IntStream.range(0, curve.frames()).anyMatch(frame -> Double.isFinite(curve.at(frame)))) {
        // Scale 0 follows the spectrogram's. The others share a linear one by sharing its range.
        String scale = "verticalScale=\"" + (trace == Trace.F0_HZ ? 0 : 1) + "\" ";
        String title = Label.prefix(analysis, part) + name;
        double factor = trace == Trace.F0_HZ ? speed : 1;
        String style = scale + colour(Panels.colour(part));
        layers.add(data.curve(title, curve, factor, trace.decimals(), unit, range, style));
      }
    }
    return layers;
  }

  private Range range(Trace trace) {
    Panels all = new Panels(analysis, analysis.parts());
    double low = all.lowest(trace);
    double high = all.highest(trace);
    return switch (trace) {
      case RATE_HZ -> new Range(Math.min(4, low), Math.max(8, high));
      case EXTENT_CENTS -> new Range(0, Math.max(10, 1.1 * high));
      case F0_HZ -> pitchRange(low, high);
      default -> new Range(low, high);
    };
  }

  /** As the file plays it, and with every note in it. */
  private Range pitchRange(double lowHz, double highHz) {
    DoubleSummaryStatistics hz =
        DoubleStream.of(lowHz, highHz).filter(Double::isFinite).summaryStatistics();
    for (Part part : analysis.parts()) {
      part.notes().forEach(note -> note.figures().get(Figure.PITCH_HZ).ifPresent(hz));
    }
    return hz.getCount() == 0 ? PITCHLESS_HZ : new Range(speed * hz.getMin(), speed * hz.getMax());
  }

  private static String colour(Color colour) {
    String code = Panels.code(colour);
    return "colourName=\"Undula %s\" colour=\"%s\" darkBackground=\"false\"".formatted(code, code);
  }

  private void pane(List<SessionData.Layer> behind, List<SessionData.Layer> layers, int weight) {
    if (behind.isEmpty() && layers.isEmpty()) {
      return;
    }
    long shown = data.sample(Math.min(LONGEST_VIEW_S, analysis.durationS()));
    panes.append(
        "<view centre=\"%s\" zoom=\"%s\" deepZoom=\"1\" followPan=\"1\" followZoom=\"1\" tracking=\"page\" type=\"pane\" centreLineVisible=\"0\" height=\"%s\">\n"
            .formatted(
                data.sample(analysis.startS()) + shown / 2, 1 + shown / PANE_WIDTH, 60 * weight));
    Stream.concat(behind.stream(), layers.stream())
        .forEach(layer -> panes.append("<layer " + layer.attributes() + " visible=\"true\"/>\n"));
    panes.append("</view>\n");
  }
}
