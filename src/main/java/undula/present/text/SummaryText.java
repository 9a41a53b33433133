package undula.present.text;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import undula.music.Analysis;
import undula.music.NoteFilter;
import undula.music.Part;

/** A recording's summary as plain text, for the terminal and for the head of a plot. */
public final class SummaryText {
  private SummaryText() {}

  /** Indented lines, each with its line end. */
  public static String of(Analysis analysis) {
    RecordingText recording = new RecordingText(analysis);
    List<Fact> facts = new ArrayList<>(recording.scope());
    if (!analysis.foundNoSoloist()) {
      facts.addAll(PartsText.ofWhole(analysis).facts());
      facts.addAll(recording.references());
    }
    List<Part> others = PartNames.others(analysis);
    if (!others.isEmpty()) {
      int last = analysis.parts().size();
      String numbers = last == 2 ? "part 2" : "parts 2 " + (last == 3 ? "and " : "to ") + last;
      facts.add(
          new PartsText(analysis, others)
              .brief("Others", numbers + ", where " + PartNames.OF_OTHERS));
    }
    for (Part part : PartNames.players(analysis)) {
      String heading = Words.joined(", ", part.name(), PartNames.seat(part));
      facts.add(new PartsText(analysis, List.of(part)).brief("Part " + part.number(), heading));
    }
    return lines(facts);
  }

  /** The lines that say which notes of some parts do not count. Empty if all do. */
  public static String leftOut(Analysis analysis, List<Part> parts) {
    return lines(List.of(new LeftOut(parts, NoteFilter.of(analysis.settings())).fact()));
  }

  private static String lines(List<Fact> facts) {
    return Fact.inColumns(facts).stream().map(line -> line + "\n").collect(Collectors.joining());
  }

  /** The paragraphs under a plot's title. */
  public static List<String> overPlot(Analysis analysis) {
    String corrections = new RecordingText(analysis).corrections();
    return Words.present(
        PartNames.isAccompanied(analysis) ? ofSoloist(analysis) : "",
        Words.when(!corrections.isEmpty(), "Corrected: " + corrections));
  }

  private static String ofSoloist(Analysis analysis) {
    if (analysis.foundNoSoloist()) {
      return StringUtils.capitalize(RecordingText.NO_SOLOIST);
    }
    PartsText soloist = PartsText.ofWhole(analysis);
    return Words.joined(
        "\n",
        Words.sentence(soloist.caution()),
        Words.joined("; ", "Soloist's vibrato: " + soloist.amount(true), soloist.medians()));
  }
}
