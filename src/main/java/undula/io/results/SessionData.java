package undula.io.results;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import undula.io.files.Decimals;
import undula.io.files.Xml;
import undula.io.tables.SessionLayers;
import undula.music.Curve;
import undula.music.Interval;
import undula.signal.Range;

/** The models and layers of a Sonic Visualiser session, written as they are added. */
final class SessionData {
  /** A layer as a pane refers to it. */
  record Layer(String attributes) {}

  /**
   * A note at its height.
   *
   * @param level {@link SessionLayers#UNPITCHED_LEVEL} if the height is not its pitch
   */
  record Bar(Interval time, double hz, double level, String label) {}

  private static final int SOUND = 0;

  private final Writer out;
  private final int rateHz;
  private final long samples;
  private int lastId = SOUND;

  SessionData(Writer out, String sound, int rateHz, double endS) throws IOException {
    this.out = out;
    this.rateHz = rateHz;
    samples = sample(endS);
    out.write(
        "<model id=\"%s\" name=\"%s\" sampleRate=\"%s\" start=\"0\" end=\"%s\" type=\"wavefile\" file=\"%s\" mainModel=\"true\"/>\n"
            .formatted(SOUND, Xml.escaped(sound), rateHz, samples, Xml.escaped(sound)));
  }

  long sample(double timeS) {
    return Math.round(timeS * rateHz);
  }

  /** A layer that Sonic Visualiser draws from the sound. */
  Layer ofSound(String type, String name, String style) throws IOException {
    return layer(type, name, SOUND, style);
  }

  /**
   * A curve has points only where it is known, and is drawn broken where one is missing.
   *
   * @param factor by which its values are multiplied
   */
  Layer curve(
      String name, Curve curve, double factor, int decimals, String unit, Range range, String style)
      throws IOException {
    int model = startModel(name, 2, rateHz / Curve.FRAMES_PER_S, unit, range, "");
    StringBuilder point = new StringBuilder();
    for (int frame = 0; frame < curve.frames(); frame++) {
      if (Double.isFinite(curve.at(frame))) {
        point.setLength(0);
        point.append("<point frame=\"").append(sample(Curve.timeS(frame))).append("\" value=\"");
        // It also takes a value of exactly 0 for a gap.
        double least = Math.pow(10, -decimals);
        double value = factor * curve.at(frame);
        Decimals.append(point, Math.abs(value) < least ? least : value, decimals);
        out.append(point.append("\" label=\"\"/>\n"));
      }
    }
    out.write("</dataset>\n");
    return layer(
        "timevalues",
        name,
        model,
        "plotStyle=\"6\" scaleMinimum=\"0\" scaleMaximum=\"0\" " + style);
  }

  /**
   * Spans that fill the pane's height. Only in this style is a region's label not to its left.
   *
   * @param hue from 0 to 1, in the colour map
   */
  Layer segments(String name, List<Label> labels, double hue, String style) throws IOException {
    List<SessionLayers.Span> spans =
        labels.stream().map(label -> span(label.time(), label.text())).toList();
    String more = "subtype=\"region\" valueQuantization=\"0\"";
    int model =
        startModel(name + SessionLayers.checksum(spans.stream()), 3, 1, "", new Range(0, 1), more);
    for (SessionLayers.Span span : spans) {
      point(span.start(), "" + hue, "duration=\"" + span.length() + "\" ", span.label());
    }
    out.write("</dataset>\n");
    return layer(
        "regions",
        name,
        model,
        "plotStyle=\"1\" verticalScale=\"0\" fillColourMap=\"Fruit Salad\" " + style);
  }

  /** Notes to be edited, on the pane's scale of Hz. They would sound as a piano unless muted. */
  Layer notes(String name, List<Bar> bars, double thicknessHz, Range range, String style)
      throws IOException {
    String more =
        "subtype=\"note\" valueQuantization=\"%s\"".formatted(Decimals.format(thicknessHz, 1));
    int model = startModel(name, 3, 1, "Hz", range, more);
    for (Bar bar : bars) {
      SessionLayers.Span span = span(bar.time, bar.label);
      String length = "duration=\"%s\" level=\"%s\" ".formatted(span.length(), bar.level);
      point(span.start(), Decimals.format(bar.hz, 2), length, bar.label);
    }
    out.write(
        "</dataset>\n<playparameters mute=\"true\" pan=\"0\" gain=\"1\" clipId=\"elecpiano\" model=\"%s\"/>\n"
            .formatted(model));
    return layer("notes", name, model, "verticalScale=\"0\" " + style);
  }

  /** A point at each note's start. Its label is drawn to the right, if it ends before the next. */
  Layer labels(String name, List<Bar> bars, Range range, String style) throws IOException {
    int model = startModel(name, 2, 1, "Hz", range, "");
    for (Bar bar : bars) {
      String hz = Decimals.format(SessionLayers.LABEL_HEIGHT * bar.hz, 2);
      point(sample(bar.time.startS()), hz, "", bar.label);
    }
    out.write("</dataset>\n");
    return layer("timevalues", name, model, "plotStyle=\"0\" verticalScale=\"0\" " + style);
  }

  private void point(long sample, String value, String more, String label) throws IOException {
    out.write(
        "<point frame=\"%s\" value=\"%s\" %slabel=\"%s\"/>\n"
            .formatted(sample, value, more, Xml.escaped(label)));
  }

  private SessionLayers.Span span(Interval time, String label) {
    long start = sample(time.startS());
    return new SessionLayers.Span(start, sample(time.endS()) - start, label);
  }

  private int startModel(
      String name, int dimensions, int resolution, String unit, Range range, String more)
      throws IOException {
    int model = ++lastId;
    int dataset = ++lastId;
    String least = Decimals.format(range.from(), 3);
    String most = Decimals.format(range.to(), 3);
    out.write(
        "<model id=\"%s\" name=\"%s\" sampleRate=\"%s\" start=\"0\" end=\"%s\" type=\"sparse\" dimensions=\"%s\" resolution=\"%s\""
            .formatted(model, Xml.escaped(name), rateHz, samples, dimensions, resolution));
    out.write(
        " notifyOnAdd=\"true\" dataset=\"%s\" minimum=\"%s\" maximum=\"%s\" units=\"%s\" %s/>\n"
            .formatted(dataset, least, most, unit, more));
    out.write("<dataset id=\"%s\" dimensions=\"%s\">\n".formatted(dataset, dimensions));
    return model;
  }

  private Layer layer(String type, String name, int model, String style) throws IOException {
    String attributes =
        "id=\"%s\" type=\"%s\" name=\"%s\" model=\"%s\" presentationName=\"%3$s\""
            .formatted(++lastId, type, Xml.escaped(name), model);
    out.write("<layer %s %s/>\n".formatted(attributes, style));
    return new Layer(attributes);
  }
}
