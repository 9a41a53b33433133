package undula.present.page;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import undula.io.files.Decimals;
import undula.io.files.Xml;
import undula.music.Estimate;
import undula.present.plot.FigureFormat;
import undula.present.plot.FigureStyle;
import undula.present.plot.Sheet;
import undula.present.plot.StatisticsFigure;
import undula.present.text.Words;
import undula.statistics.Against;
import undula.statistics.Point;
import undula.statistics.Statistics;
import undula.statistics.Topic;
import undula.statistics.Topic.Relation;

/**
 * The statistics on a page of their own: each topic's figure, and its numbers. It needs no script.
 */
public final class StatisticsPage {
  private final StringBuilder sections = new StringBuilder();

  /** Adds a figure with what is said of it. */
  public StatisticsPage add(String title, String explanation, Sheet.Drawing figure, String html)
      throws IOException {
    ByteArrayOutputStream svg = new ByteArrayOutputStream();
    figure.write(new Sheet(FigureFormat.SVG, FigureStyle.DEFAULT, warning -> {}), svg);
    sections.append(
        "<section><h2>%1$s</h2>%2$s<img alt=\"%1$s. The numbers follow.\" src=\"data:image/svg+xml;base64,%3$s\">%4$s</section>"
            .formatted(
                Xml.escaped(title),
                SummaryHtml.hint(explanation),
                Base64.getEncoder().encodeToString(svg.toByteArray()),
                html));
    return this;
  }

  /** Adds all topics. */
  public StatisticsPage add(List<Statistics> groups) throws IOException {
    for (Topic topic : Topic.values()) {
      List<List<String>> drawn = rows(topic, groups, false);
      add(
          topic.title(),
          topic.explanation(),
          (sheet, out) -> StatisticsFigure.write(topic, groups, sheet, out),
          table(rows(topic, groups, true), groups)
              + Words.when(
                  !drawn.isEmpty(),
                  "<details><summary>The numbers in the figure</summary>"
                      + table(drawn, groups)
                      + "</details>"));
    }
    return this;
  }

  public void write(String title, List<String> warnings, String provenance, OutputStream out)
      throws IOException {
    new Page("statistics")
        .text("title", title)
        .html("warnings", SummaryHtml.warnings(warnings))
        .html("sections", sections.toString())
        .text("provenance", provenance)
        .write(out);
  }

  /** The slopes and the figures of all notes, or else the points that are drawn. */
  private static List<List<String>> rows(Topic topic, List<Statistics> groups, boolean overall) {
    List<List<String>> rows = new ArrayList<>();
    for (Relation relation : topic.relations()) {
      for (Statistics group : groups) {
        for (Point point : group.points(relation)) {
          if (overall == (point.isSlope() || relation.against() == Against.NOTHING)) {
            rows.add(row(relation, group, point));
          }
        }
      }
    }
    return rows;
  }

  private static List<String> row(Relation relation, Statistics group, Point point) {
    Against against = relation.against();
    DoubleFunction<String> number =
        value -> Decimals.format(value, relation.quantity().decimals()).replace('-', '−');
    String place =
        against == Against.NOTHING
            ? "All notes"
            : against.label() + ": " + against.text(point.place());
    Estimate estimate = point.estimate();
    return List.of(
        group.name(),
        relation.quantity().label(),
        point.isSlope() ? "Slope, " + against.slopeUnit() : place,
        number.apply(estimate.value()),
        point.basis().isEmpty()
            ? "none"
            : number.apply(estimate.low()) + " to " + number.apply(estimate.high()),
        "" + point.notes(),
        "" + point.recordings());
  }

  private static String table(List<List<String>> rows, List<Statistics> groups) {
    List<String> header =
        List.of("Whose", "Figure", "At", "Value", "95 % interval", "Notes", "Recordings");
    int from = groups.stream().allMatch(group -> group.name().isEmpty()) ? 1 : 0;
    int to = header.size() - (groups.stream().allMatch(group -> group.recordings() == 1) ? 1 : 0);
    StringBuilder html = new StringBuilder("<div class=\"scroll\" tabindex=\"0\"><table>");
    for (List<String> row : Stream.concat(Stream.of(header), rows.stream()).toList()) {
      html.append("<tr>");
      for (int i = from; i < to; i++) {
        html.append(
            "<%1$s%2$s>%3$s</%1$s>"
                .formatted(
                    row.equals(header) ? "th" : "td",
                    i < 3 ? " class=\"word\"" : "",
                    Xml.escaped(row.get(i))));
      }
      html.append("</tr>\n");
    }
    return Words.when(!rows.isEmpty(), html + "</table></div>");
  }
}
