package undula.present.text;

import java.util.List;
import java.util.stream.Collectors;
import undula.music.Analysis;
import undula.music.Part;
import undula.music.Sight;

/** What parts are called, and which of them are spoken of by themselves. */
public final class PartNames {
  /** What must be said of the parts after a soloist's. */
  public static final String OF_OTHERS = "only notes with vibrato are listed";

  private static final List<String> ORDINALS =
      List.of("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth");

  private PartNames() {}

  /** Whether there is sound beside the soloist's part. */
  public static boolean isAccompanied(Analysis analysis) {
    return analysis.hasSoloist()
        && (analysis.isMix() || analysis.parts().size() > 1 || analysis.foundNoSoloist());
  }

  /** The parts that a recording's figures are of: the soloist's if there is one, and else all. */
  public static List<Part> leading(Analysis analysis) {
    return analysis.hasSoloist() ? analysis.parts().subList(0, 1) : analysis.parts();
  }

  /** The same, less those of fixed pitch. */
  public static List<Part> leadingWithFreePitch(Analysis analysis) {
    return leading(analysis).stream().filter(part -> !part.hasFixedPitch()).toList();
  }

  public static boolean isSoloist(Analysis analysis, Part part) {
    return analysis.hasSoloist() && part.number() == 1;
  }

  /** The parts that hold others' vibrato; none without a soloist. */
  public static List<Part> others(Analysis analysis) {
    return analysis.hasSoloist() ? analysis.parts().subList(1, analysis.parts().size()) : List.of();
  }

  /** The parts of an ensemble of two or more; else none. */
  public static List<Part> players(Analysis analysis) {
    return analysis.isEnsemble() && analysis.parts().size() > 1 ? analysis.parts() : List.of();
  }

  /** A name that no other part has. */
  public static String of(Analysis analysis, Part part) {
    if (isAccompanied(analysis) && part.number() == 1) {
      return "Soloist";
    }
    boolean shared =
        analysis.parts().stream().filter(other -> other.title().equals(part.title())).count() > 1;
    return shared ? part.title() + " (part " + part.number() + ")" : part.title();
  }

  /** Such as "second from the left". Empty unless the player is seen in a film. */
  public static String seat(Part part) {
    return part.sight()
        .map(Sight::player)
        .map(place -> place <= ORDINALS.size() ? ORDINALS.get(place - 1) : "in place " + place)
        .map(place -> place + " from the left")
        .orElse("");
  }

  /** A sentence that ties the names to the files' column {@code part}. Empty if none is needed. */
  public static String numbering(Analysis analysis) {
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
