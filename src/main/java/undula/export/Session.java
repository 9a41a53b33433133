package undula.export;

import java.awt.Color;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import undula.dsp.Range;
import undula.music.Analysis;
import undula.music.Curve;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.music.Trace;

/** A session for Sonic Visualiser: the recording, and every layer arranged in panes. */
public final class Session {
  private static final int WIDTH = 1400;
  private static final int HEIGHT = 900;
  private static final int PANE_WIDTH = 1000;
  // In a longer view the labels would overlap, and the single cycles merge.
  private static final double LONGEST_VIEW_S = 8;
  private static final double WINDOW_S = 0.045;

  private final Analysis analysis;
  private final SessionData data;
  private final int rateHz;
  private final StringBuilder panes = new StringBuilder();

  private Session(Analysis analysis, SessionData data, int rateHz) {
    this.analysis = analysis;
    this.data = data;
    this.rateHz = rateHz;
  }

  /** Takes the sound file that the session is to open, and its sample rate. */
  public static void write(Analysis analysis, Path sound, int rateHz, OutputStream out)
      throws IOException {
    BZip2CompressorOutputStream packed = new BZip2CompressorOutputStream(out, 1);
    Writer text = new BufferedWriter(new OutputStreamWriter(packed, StandardCharsets.UTF_8));
    text.write(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<!DOCTYPE sonic-visualiser>\n<sv>\n<data>\n");
    Session session =
        new Session(
            analysis,
            new SessionData(text, sound.toAbsolutePath().normalize(), rateHz, analysis.durationS()),
            rateHz);
    session.arrange();
    text.write(
        "</data>\n<display>\n<window width=\"%s\" height=\"%s\"/>\n%s</display>\n</sv>\n"
            .formatted(WIDTH, HEIGHT, session.panes));
    text.flush();
    packed.finish();
  }

  private void arrange() throws IOException {
    SessionData.Layer ruler = data.ofSound("timeruler", "Ruler", colour(Color.BLACK));
    SessionData.Layer wave =
        data.ofSound(
            "waveform",
            "Waveform",
            "channelMode=\"1\" channel=\"-1\" autoNormalize=\"1\" showMeans=\"0\" "
                + colour(Color.LIGHT_GRAY));
    pane(List.of(ruler, wave), lanes(), Math.max(2, analysis.parts().size()));
    List<SessionData.Layer> pitch = curves("Pitch", Trace.F0_HZ, "Hz");
    pane(pitch.isEmpty() ? List.of() : List.of(spectrogram()), pitch, 5);
    pane(List.of(), curves("Hand", Trace.HAND_PX, "px"), 2);
    // In Hz it would be laid on the spectrogram's scale.
    pane(List.of(), curves("Rate", Trace.RATE_HZ, "cycles/s"), 2);
    pane(List.of(), curves("Extent", Trace.EXTENT_CENTS, "cents"), 2);
    pane(List.of(), curves("Level", Trace.LEVEL_DB, "dB"), 2);
  }

  /** One lane for each part's notes, vibrato and playing, from the top down. */
  private List<SessionData.Layer> lanes() throws IOException {
    record Lane(String name, List<Label> labels, Part part) {}
    NoteFilter filter = NoteFilter.of(analysis.settings());
    List<Lane> lanes =
        analysis.parts().stream()
            .flatMap(
                part ->
                    Stream.of(
                        new Lane("Notes", Label.ofNoteNames(part, filter), part),
                        new Lane("Vibrato", Label.ofRegions(part, filter), part),
                        new Lane("Playing", Label.ofPlaying(part), part)))
            .filter(lane -> !lane.labels.isEmpty())
            .toList();
    List<SessionData.Layer> layers = new ArrayList<>();
    for (Lane lane : lanes) {
      layers.add(
          data.spans(
              Label.prefix(analysis, lane.part) + lane.name,
              lane.labels,
              lanes.size() - layers.size(),
              new Range(0, lanes.size() + 1),
              colour(Panels.colour(lane.part))));
    }
    return layers;
  }

  private SessionData.Layer spectrogram() throws IOException {
    Range hz = range(Trace.F0_HZ);
    return data.ofSound(
        "spectrogram",
        "Spectrogram",
        ("channel=\"-1\" windowSize=\"%s\" windowHopLevel=\"3\" oversampling=\"4\" gain=\"1\" threshold=\"0\" minFrequency=\"%s\" maxFrequency=\"%s\""
                + " colourScale=\"2\" colourMap=\"Black on White\" colourRotation=\"0\" frequencyScale=\"1\" binDisplay=\"0\" normalizeVisibleArea=\"false\"")
            .formatted(
                Integer.highestOneBit((int) (1.5 * WINDOW_S * rateHz)),
                (int) (hz.from() / 1.2),
                (int) Math.min(rateHz / 2.0, 1.5 * hz.to())));
  }

  private List<SessionData.Layer> curves(String name, Trace trace, String unit) throws IOException {
    Range range = range(trace);
    List<SessionData.Layer> layers = new ArrayList<>();
    for (Part part : analysis.parts()) {
      Curve curve = part.curve(trace);
      if (IntStream.range(0, curve.frames()).anyMatch(frame -> Double.isFinite(curve.at(frame)))) {
        // Scale 0 follows the spectrogram's. The others share a linear one by sharing its range.
        String scale = "verticalScale=\"" + (trace == Trace.F0_HZ ? 0 : 1) + "\" ";
        layers.add(
            data.curve(
                Label.prefix(analysis, part) + name,
                curve,
                trace.decimals(),
                unit,
                range,
                scale + colour(Panels.colour(part))));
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
      default -> new Range(low, high);
    };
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
            .formatted(shown / 2, 1 + shown / PANE_WIDTH, 60 * weight));
    Stream.concat(behind.stream(), layers.stream())
        .forEach(layer -> panes.append("<layer " + layer.attributes() + " visible=\"true\"/>\n"));
    panes.append("</view>\n");
  }
}
