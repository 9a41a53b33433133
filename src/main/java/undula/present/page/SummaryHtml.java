package undula.present.page;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import undula.io.files.Xml;
import undula.music.Analysis;
import undula.music.Part;
import undula.present.text.Fact;
import undula.present.text.PartNames;
import undula.present.text.PartsText;
import undula.present.text.RecordingText;
import undula.present.text.Words;

/** The top of the report, in HTML that needs no script, since mail programs run none. */
public final class SummaryHtml {
  private static final Pattern SPACE_BEFORE_UNIT =
      Pattern.compile("(?<=\\d) (?=%|(Hz|cents|s)\\b)");
  private static final Pattern OPTION = Pattern.compile("--[a-z][a-z\\d-]*( [a-z\\d]+(\\.\\d+)?)?");

  private SummaryHtml() {}

  static String of(Analysis analysis) {
    RecordingText recording = new RecordingText(analysis);
    return warnings(analysis.warnings())
        + list(recording.scope())
        + "<div class=\"cards\">"
        + cards(analysis)
        + "</div>"
        + list(recording.references())
        + hint(recording.glossary());
  }

  public static String warnings(List<String> warnings) {
    return warnings.stream()
        .map(text -> "<p class=\"warning\">Warning: " + Xml.escaped(text) + ".</p>\n")
        .collect(Collectors.joining());
  }

  private static String cards(Analysis analysis) {
    StringBuilder html = new StringBuilder();
    for (Part part : PartNames.players(analysis)) {
      String seat = PartNames.seat(part);
      String remark = Words.when(!seat.isEmpty(), "In the film: " + seat + ".");
      html.append(
          card(PartNames.of(analysis, part), remark, new PartsText(analysis, List.of(part))));
    }
    if (html.isEmpty() && !analysis.foundNoSoloist()) {
      String title =
          Words.when(
              PartNames.isAccompanied(analysis), PartNames.of(analysis, analysis.parts().get(0)));
      html.append(card(title, "", PartsText.ofWhole(analysis)));
    }
    List<Part> others = PartNames.others(analysis);
    if (analysis.summary(others).notes() > 0) {
      List<String> names = others.stream().map(part -> PartNames.of(analysis, part)).toList();
      String remark =
          "The vibrato of others than the soloist: %s, and a part need not be one player."
              .formatted(PartNames.OF_OTHERS);
      html.append(card(String.join(", ", names), remark, new PartsText(analysis, others)));
    }
    return html.toString();
  }

  private static String card(String title, String remark, PartsText text) {
    return "<div class=\"card\">"
        + Words.when(!title.isEmpty(), "<h3>" + Xml.escaped(title) + "</h3>")
        + hint(remark)
        + list(text.facts())
        + "</div>\n";
  }

  public static String list(List<Fact> facts) {
    StringBuilder html = new StringBuilder();
    for (Fact fact : facts) {
      html.append(Words.when(!fact.lines().isEmpty(), "<dt>" + Xml.escaped(fact.name()) + "</dt>"));
      fact.lines().forEach(line -> html.append("<dd>").append(markedUp(line)).append("</dd>\n"));
    }
    return Words.when(!html.isEmpty(), "<dl>" + html + "</dl>");
  }

  static String hint(String text) {
    return Words.when(!text.isEmpty(), "<p class=\"hint\">" + markedUp(text) + "</p>\n");
  }

  private static String markedUp(String text) {
    String kept = SPACE_BEFORE_UNIT.matcher(Xml.escaped(text)).replaceAll("\u00A0");
    return OPTION.matcher(kept).replaceAll("<code>$0</code>");
  }
}
