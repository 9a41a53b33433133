package undula.study.compare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import undula.music.Part;

/** Results of one take. Only one counts in a group: a corrected one, and else the latest. */
final class Duplicates {
  private Duplicates() {}

  /** The same labels, but empty where a better result of the take has that label. */
  static BiFunction<Recording, Part, String> leftOut(
      List<Recording> recordings,
      BiFunction<Recording, Part, String> label,
      Consumer<String> warn) {
    List<Recording> ranked = new ArrayList<>(recordings);
    Map<Path, Long> writtenMs = new HashMap<>();
    recordings.forEach(each -> writtenMs.put(each.file(), each.file().toFile().lastModified()));
    ranked.sort(
        Comparator.comparing((Recording each) -> !each.isCorrected())
            .thenComparing(each -> -writtenMs.getOrDefault(each.file(), 0L)));
    Map<Path, Set<String>> taken = new HashMap<>();
    for (int i = 0; i < ranked.size(); i++) {
      Recording each = ranked.get(i);
      List<Recording> better = ranked.subList(0, i).stream().filter(each::isOfSameTake).toList();
      if (better.isEmpty() || labels(each, label).isEmpty()) {
        continue;
      }
      Set<String> names = taken.computeIfAbsent(each.file(), file -> new HashSet<>());
      better.forEach(other -> names.addAll(labels(other, label)));
      Optional<Recording> counted =
          better.stream()
              .filter(other -> !Collections.disjoint(labels(other, label), labels(each, label)))
              .findFirst();
      String effect =
          counted.isPresent() ? "which counts in its place" : "and counts in another group";
      Path kept = counted.orElse(better.get(0)).file();
      warn.accept(each.file() + " is of the same recording as " + kept + ", " + effect);
    }
    return (recording, part) -> {
      String name = label.apply(recording, part);
      return taken.getOrDefault(recording.file(), Set.of()).contains(name) ? "" : name;
    };
  }

  private static List<String> labels(
      Recording recording, BiFunction<Recording, Part, String> label) {
    return recording.comparedParts().stream()
        .map(part -> label.apply(recording, part))
        .filter(name -> !name.isEmpty())
        .toList();
  }
}
