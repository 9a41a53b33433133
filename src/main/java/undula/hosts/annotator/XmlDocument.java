package undula.hosts.annotator;

import java.io.IOException;
import java.io.Writer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import undula.hosts.extractor.Output;
import undula.io.files.Xml;

/** The default layout: fragments of XML. */
final class XmlDocument implements Document {
  private final Writer out;

  XmlDocument(Writer out) {
    this.out = out;
  }

  @Override
  public void add(Extraction from, int transform) throws IOException {
    Output output = from.transforms.get(transform).output();
    from.rows
        .get(transform)
        .each(
            row -> {
              String tag =
                  row.summary().isEmpty()
                      ? "<feature>"
                      : "<summary type=\"" + row.summary() + "\">";
              out.write(
                  tag
                      + "\n\t<name>"
                      + Xml.escaped(output.name())
                      + "</name>\n\t<timestamp> "
                      + Numbers.seconds(row.timeS())
                      + "R</timestamp>\n");
              out.write(
                  row.lasts()
                      ? "\t<duration> " + Numbers.seconds(row.durationS()) + "R</duration>\n"
                      : "");
              Stream<String> values =
                  IntStream.range(0, row.values().length)
                      .mapToObj(
                          bin ->
                              (row.values().length > 1 ? output.binNames().get(bin) : "")
                                  + ":"
                                  + Numbers.value(row.values()[bin], 6));
              out.write(values.collect(Collectors.joining(" ", "\t<values>", "</values>\n")));
              out.write(
                  row.label().isEmpty()
                      ? ""
                      : "\t<label>" + Xml.escaped(row.label()) + "</label>\n");
              out.write(row.summary().isEmpty() ? "</feature>\n" : "</summary>\n");
            });
  }
}
