package undula.study.compare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import undula.music.Figure;
import undula.music.Figures;
import undula.music.Note;
import undula.music.NoteFilter;
import undula.present.text.RecordingText;

/** Warnings about the results that are compared: one for each cause, however many files it has. */
final class ComparisonWarnings {
  private static final int MOST_VALUES = 4;

  private final List<Recording> recordings;
  private final List<String> warnings = new ArrayList<>();

  private ComparisonWarnings(List<Recording> recordings) {
    this.recordings = recordings;
  }

  static List<String> of(List<Recording> recordings, NoteFilter filter) {
    ComparisonWarnings found = new ComparisonWarnings(recordings);
    found.unlikeSettings();
    found.unlike(
        "the results come from different releases, which judge and measure differently: ",
        each -> "release " + each.result().version());
    recordings.stream()
        .flatMap(each -> each.result().caveats().stream())
        .distinct()
        .forEach(text -> found.some(each -> each.result().caveats().contains(text), "%s: " + text));
    found.some(
        each -> each.comparedParts().size() < each.parts().size(),
        "parts of fixed pitch, such as a piano's, have no vibrato and are left out of %s");
    found.some(Recording::lacksSoloist, "there is no soloist in %s; " + RecordingText.MIX_HINT);
    found.some(
        each -> each.notes().isEmpty() && !each.lacksSoloist() && !each.comparedParts().isEmpty(),
        "there are no notes in %s");
    found.some(
        each -> !each.notes().isEmpty() && each.notes().stream().noneMatch(filter::counts),
        "every note is doubtful or not judged in %s");
    found.some(
        each ->
            each.notes().stream()
                .filter(filter::counts)
                .anyMatch(ComparisonWarnings::lacksExtentMargin),
        "an interval leaves out the error of the extents that have no margin in %s");
    return found.warnings;
  }

  /**
   * As one whose extent comes from a hand. A result without any margins has a caveat of its own.
   */
  private static boolean lacksExtentMargin(Note note) {
    Figures figures = note.figures();
    return figures.get(Figure.RATE_MARGIN_HZ).isPresent()
        && figures.get(Figure.EXTENT_CENTS).isPresent()
        && figures.get(Figure.EXTENT_MARGIN_CENTS).isEmpty();
  }

  private void unlikeSettings() {
    Map<Path, Map<String, String>> given = new LinkedHashMap<>();
    recordings.forEach(each -> given.put(each.file(), each.options()));
    Set<String> options = new LinkedHashSet<>();
    given.values().forEach(own -> options.addAll(own.keySet()));
    for (String option : options) {

      unlike(
          "the results were made with different settings: --" + option + " is ",
          each -> given.getOrDefault(each.file(), Map.of()).getOrDefault(option, "not given"));
    }
  }

  private void unlike(String opening, Function<Recording, String> value) {
    Map<String, List<Recording>> byValue =
        recordings.stream()
            .collect(Collectors.groupingBy(value, LinkedHashMap::new, Collectors.toList()));
    if (byValue.size() > 1) {
      int unnamed = byValue.size() - MOST_VALUES;
      warnings.add(
          byValue.entrySet().stream()
              .sorted(Comparator.comparingInt(entry -> -entry.getValue().size()))
              .limit(MOST_VALUES)
              .map(entry -> entry.getKey() + " in " + examples(entry.getValue()))
              .collect(
                  Collectors.joining(
                      "; ", opening, unnamed > 0 ? "; and " + unnamed + " more" : "")));
    }
  }

  private void some(Predicate<Recording> concerned, String sentence) {
    List<Recording> some = recordings.stream().filter(concerned).toList();
    if (!some.isEmpty()) {
      warnings.add(sentence.replace("%s", examples(some)));
    }
  }

  private static String examples(List<Recording> some) {
    Path first = some.get(0).file();
    return switch (some.size()) {
      case 1 -> first.toString();
      case 2 -> first + " and " + some.get(1).file();
      default -> some.size() + " results, such as " + first;
    };
  }
}
