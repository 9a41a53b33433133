package undula.study.compare;

import com.google.gson.stream.JsonWriter;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import undula.analysis.Version;
import undula.io.files.Listing;
import undula.io.results.Rows;
import undula.io.results.StatisticsTable;
import undula.music.NoteFilter;
import undula.present.page.StatisticsPage;
import undula.present.page.SummaryHtml;
import undula.present.plot.Panels;
import undula.present.plot.Sheet;
import undula.present.plot.StatisticsFigure;
import undula.present.text.Fact;
import undula.present.text.LeftOut;
import undula.present.text.Words;
import undula.statistics.NoteSample;
import undula.statistics.Statistics;
import undula.statistics.Topic;

/** The statistics of a comparison's groups, as a table, as figures, as a page and as JSON. */
public final class GroupStatistics {
  private static final String FORMAT = "undula-comparison";
  private static final int FORMAT_VERSION = 1;

  private final Comparison comparison;
  private final List<Trend> trends;
  private final NoteFilter filter;
  private final List<Statistics> all = new ArrayList<>();
  private final List<Statistics> drawn;

  GroupStatistics(
      Comparison comparison, List<Group> groups, List<Trend> trends, NoteFilter filter) {
    this.comparison = comparison;
    this.trends = trends;
    this.filter = filter;
    groups.forEach(group -> all.add(of(group.name(), group.members().stream())));
    // More lines than colours cannot be told apart.
    if (groups.size() > Panels.COLOURS) {
      drawn = List.of(of("", groups.stream().flatMap(group -> group.members().stream())));
      all.addAll(drawn);
    } else {
      drawn = all;
    }
  }

  /** A recording is one sample, also if its parts are in several groups. */
  private Statistics of(String name, Stream<Group.Member> members) {
    Collection<List<Group.Member>> recordings =
        members
            .collect(
                Collectors.groupingBy(
                    each -> each.recording().file(), LinkedHashMap::new, Collectors.toList()))
            .values();
    return new Statistics(
        name,
        recordings.stream()
            .map(
                own ->
                    new NoteSample(
                        own.get(0).recording().analysis(),
                        own.stream().flatMap(each -> each.parts().stream()).toList(),
                        filter))
            .toList());
  }

  public void writeTable(OutputStream out) throws IOException {
    StatisticsTable.of(all).writeCsv(out);
  }

  public void writeFigure(Topic topic, Sheet sheet, OutputStream out) throws IOException {
    StatisticsFigure.write(topic, drawn, sheet, out);
  }

  public void writePage(OutputStream out) throws IOException {
    StatisticsPage page = new StatisticsPage().add(drawn);
    if (!trends.isEmpty()) {
      List<Fact> facts = new ArrayList<>();
      Trend.facts(trends)
          .forEach(
              (group, fact) ->
                  facts.add(new Fact(group.isEmpty() ? "All groups" : group, fact.lines())));
      page.add(
          "Trend",
          "A straight line through the figure at each date. The recordings of one date are one point.",
          comparison::writePlot,
          SummaryHtml.list(facts));
    }
    String title =
        drawn.size() == all.size()
            ? Listing.of(all.stream().map(Statistics::name).toList())
            : "all " + Words.count(drawn.get(0).recordings(), "recording");
    page.write(
        title,
        comparison.warnings(),
        Words.joined("; ", "Undula " + Version.text(), LeftOut.rule(filter)),
        out);
  }

  /** Takes the differences from the reference, which are empty without one. */
  public void writeJson(Rows differences, OutputStream out) throws IOException {
    JsonWriter json =
        new JsonWriter(new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8)));
    json.setIndent("  ");
    json.beginObject().name("format").value(FORMAT).name("format_version").value(FORMAT_VERSION);
    json.name("undula_version").value(Version.text());
    json.name("min_confidence")
        .value(filter.minConfidence())
        .name("min_note_length_s")
        .value(filter.minLengthS());
    differences.writeJson(json.name("differences"));
    Trend.table(trends).writeJson(json.name("trends"));
    StatisticsTable.of(all).writeJson(json.name("statistics"));
    json.endObject().flush();
    out.write('\n');
  }
}
