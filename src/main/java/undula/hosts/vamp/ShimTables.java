package undula.hosts.vamp;

import java.util.List;
import undula.hosts.extractor.Catalogue;
import undula.hosts.extractor.Extractor;
import undula.hosts.extractor.Output;
import undula.io.files.InputLimits;
import undula.music.Curve;
import undula.music.Parameter;

/** Writes the catalogue as C, so that the shim can answer a host's questions without Java. */
public final class ShimTables {
  private ShimTables() {}

  /** The text of native/catalogue.h. */
  public static String text() {
    StringBuilder c = new StringBuilder();
    c.append("/* Generated from the extractors by ShimTables. Do not edit. */\n\n");
    c.append("#define PLUGIN_VERSION " + Catalogue.version() + "\n");
    c.append("#define MOST_CHANNELS " + InputLimits.MOST_CHANNELS + "\n");
    int most = Catalogue.PLUGINS.stream().mapToInt(p -> p.parameters().size()).max().orElseThrow();
    c.append("#define MOST_PARAMETERS " + most + "\n");
    Catalogue.PLUGINS.forEach(plugin -> tables(c, plugin));
    c.append("\nstatic const Entry catalogue[] = {\n");
    for (Extractor plugin : Catalogue.PLUGINS) {
      c.append(
          "  {%s, %s, %s,\n   %s, %s_parameters, %s, %s_outputs},\n"
              .formatted(
                  quoted(plugin.id()),
                  quoted(plugin.name()),
                  quoted(plugin.description()),
                  plugin.parameters().size(),
                  plugin.id(),
                  plugin.outputs().size(),
                  plugin.id()));
    }
    return c.append("};\n").toString();
  }

  private static void tables(StringBuilder c, Extractor plugin) {
    c.append("\nstatic const VampParameterDescriptor *" + plugin.id() + "_parameters[] = {\n");
    for (Parameter p : plugin.parameters()) {
      c.append(
          "  &(const VampParameterDescriptor){%s, %s,\n    %s,\n    %s, %sf, %sf, %sf, %s, %sf, %s},\n"
              .formatted(
                  quoted(p.id()),
                  quoted(p.name()),
                  quoted(p.description()),
                  quoted(p.unit()),
                  p.least(),
                  p.most(),
                  p.defaultValue(),
                  p.step() > 0 ? 1 : 0,
                  p.step(),
                  names(p.choices())));
    }
    c.append("};\n\nstatic const VampOutputDescriptor " + plugin.id() + "_outputs[] = {\n");
    for (Output o : plugin.outputs()) {

      c.append(
          "  {%s, %s,\n    %s,\n    %s, 1, %s, %s,\n    %s, 0, 0.0f, %s, %s.0f, %s},\n"
              .formatted(
                  quoted(o.id()),
                  quoted(o.name()),
                  quoted(o.description()),
                  quoted(o.unit()),
                  o.binNames().size(),
                  names(o.binNames()),
                  (o.scaleTo() > o.scaleFrom() ? "1, " : "0, ")
                      + o.scaleFrom()
                      + "f, "
                      + o.scaleTo()
                      + "f",
                  o.shape().dense() ? "VAMP_FIXED_RATE" : "VAMP_VARIABLE_RATE",
                  Curve.FRAMES_PER_S,
                  o.shape().dense() ? 0 : 1));
    }
    c.append("};\n");
  }

  private static String names(List<String> names) {
    if (names.isEmpty()) {
      return "NULL";
    }
    StringBuilder list = new StringBuilder("(const char *[]){");
    for (int i = 0; i < names.size(); i++) {
      list.append(i % 9 == 8 ? "\n      " : "").append(quoted(names.get(i))).append(", ");
    }
    return list.append("NULL}").toString().replace(" \n", "\n");
  }

  /** As a string of C, which is one of Turtle too. */
  static String quoted(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
