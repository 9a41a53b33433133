package undula.hosts.annotator;

import java.io.IOException;
import java.io.Writer;
import java.util.StringJoiner;
import undula.hosts.extractor.Output;
import undula.io.files.Xml;

/** The default layout: fragments of XML. */
record XmlDocument(Writer out) implements Document {

  @Override
  public void add(Extraction from, int transform) throws IOException {
    Output output = from.transforms.get(transform).output();
    for (Row row : from.rows.get(transform)) {
      boolean summary = !row.summary().isEmpty();
      out.write(summary ? "<summary type=\"" + row.summary() + "\">\n" : "<feature>\n");
      element("name", Xml.escaped(output.name()));
      element("timestamp", " " + Numbers.seconds(row.timeS()) + "R");
      if (row.lasts()) {
        element("duration", " " + Numbers.seconds(row.durationS()) + "R");
      }
      StringJoiner values = new StringJoiner(" ");
      for (int bin = 0; bin < row.values().length; bin++) {
        String name = row.values().length > 1 ? output.binNames().get(bin) : "";
        values.add(name + ":" + Numbers.value(row.values()[bin], 6));
      }
      element("values", values.toString());
      if (!row.label().isEmpty()) {
        element("label", Xml.escaped(row.label()));
      }
      out.write(summary ? "</summary>\n" : "</feature>\n");
    }
  }

  private void element(String tag, String text) throws IOException {
    out.write("\t<" + tag + ">" + text + "</" + tag + ">\n");
  }
}
