package undula.present.page;

import java.util.stream.Collectors;
import undula.music.Analysis;
import undula.music.Part;
import undula.present.text.Accompaniment;

/** The one name that a part has everywhere on the page. */
final class PartNames {
  private PartNames() {}

  static String of(Analysis analysis, Part part) {
    if (Accompaniment.isIn(analysis) && part.number() == 1) {
      return "Soloist";
    }
    boolean shared =
        analysis.parts().stream().filter(other -> other.title().equals(part.title())).count() > 1;
    return shared ? part.title() + " (part " + part.number() + ")" : part.title();
  }

  /** A sentence that ties the names to the files' column {@code part}. Empty if none is needed. */
  static String numbering(Analysis analysis) {
    String named =
        analysis.parts().stream()
            .filter(part -> !of(analysis, part).equals("Part " + part.number()))
            .map(part -> of(analysis, part) + " has the number " + part.number())
            .collect(Collectors.joining(", "));
    return named.isEmpty() || analysis.parts().size() < 2
        ? ""
        : "In the CSV and JSON files, " + named + ".";
  }
}
