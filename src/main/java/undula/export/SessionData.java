package undula.export;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import undula.dsp.Range;
import undula.media.Decimals;
import undula.media.Xml;
import undula.music.Curve;

/** The models and layers of a Sonic Visualiser session, written as they are added. */
final class SessionData {
  /** A layer as a pane refers to it. */
  record Layer(int id, String type, String name, int model) {
    String attributes() {
      return "id=\"%s\" type=\"%s\" name=\"%s\" model=\"%s\""
          .formatted(id, type, Xml.escaped(name), model);
    }
  }

  private static final int SOUND = 0;

  private final Writer out;
  private final int rateHz;
  private final long samples;
  private int lastId = SOUND;

  SessionData(Writer out, Path sound, int rateHz, double durationS) throws IOException {
    this.out = out;
    this.rateHz = rateHz;
    samples = sample(durationS);
    out.write(
        "<model id=\"%s\" name=\"%s\" sampleRate=\"%s\" start=\"0\" end=\"%s\" type=\"wavefile\" file=\"%s\" mainModel=\"true\"/>\n"
            .formatted(
                SOUND,
                Xml.escaped(String.valueOf(sound.getFileName())),
                rateHz,
                samples,
                Xml.escaped(sound.toString())));
  }

  long sample(double timeS) {
    return Math.round(timeS * rateHz);
  }

  /** A layer that Sonic Visualiser draws from the sound. */
  Layer ofSound(String type, String name, String style) throws IOException {
    return layer(type, name, SOUND, style);
  }

  /** A curve has points only where it is known, and is drawn broken where one is missing. */
  Layer curve(String name, Curve curve, int decimals, String unit, Range range, String style)
      throws IOException {
    int model = startModel(name, 2, rateHz / Curve.FRAMES_PER_S, unit, range, "");
    StringBuilder point = new StringBuilder();
    for (int frame = 0; frame < curve.frames(); frame++) {
      if (Double.isFinite(curve.at(frame))) {
        point.setLength(0);
        point.append("<point frame=\"").append(sample(Curve.timeS(frame))).append("\" value=\"");
        // It also takes a value of exactly 0 for a gap.
        double least = Math.pow(10, -decimals);
        Decimals.append(
            point, Math.abs(curve.at(frame)) < least ? least : curve.at(frame), decimals);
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

  /** Labelled spans, all at one height. */
  Layer spans(String name, List<Label> labels, double height, Range range, String style)
      throws IOException {
    int model = startModel(name, 3, 1, "", range, "subtype=\"region\" valueQuantization=\"0\"");
    for (Label label : labels) {
      out.write(
          "<point frame=\"%s\" value=\"%s\" duration=\"%s\" label=\"%s\"/>\n"
              .formatted(
                  sample(label.time().startS()),
                  height,
                  sample(label.time().durationS()),
                  Xml.escaped(label.text())));
    }
    out.write("</dataset>\n");
    return layer("regions", name, model, "plotStyle=\"0\" verticalScale=\"2\" " + style);
  }

  private int startModel(
      String name, int dimensions, int resolution, String unit, Range range, String more)
      throws IOException {
    int model = ++lastId;
    int dataset = ++lastId;
    out.write(
        ("<model id=\"%s\" name=\"%s\" sampleRate=\"%s\" start=\"0\" end=\"%s\" type=\"sparse\" dimensions=\"%s\" resolution=\"%s\""
                + " notifyOnAdd=\"true\" dataset=\"%s\" minimum=\"%s\" maximum=\"%s\" units=\"%s\" %s/>\n<dataset id=\"%s\" dimensions=\"%s\">\n")
            .formatted(
                model,
                Xml.escaped(name),
                rateHz,
                samples,
                dimensions,
                resolution,
                dataset,
                Decimals.format(range.from(), 3),
                Decimals.format(range.to(), 3),
                unit,
                more,
                dataset,
                dimensions));
    return model;
  }

  private Layer layer(String type, String name, int model, String style) throws IOException {
    Layer layer = new Layer(++lastId, type, name, model);
    out.write(
        "<layer %s presentationName=\"%s\" %s/>\n"
            .formatted(layer.attributes(), Xml.escaped(name), style));
    return layer;
  }
}
