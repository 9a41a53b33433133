package undula.io.files;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Gives each input of a run a name of its own under the output folder. */
public final class Stems {
  private Stems() {}

  /**
   * The name without its extension; where two would share it, with the extension, and then under as
   * many of its folders as it takes. A file named twice counts once.
   */
  public static Map<Path, Path> of(List<Path> inputs) {
    return of(inputs, place -> 0);
  }

  /** The same, where some absolute paths keep so many of their folders in any case. */
  public static Map<Path, Path> of(List<Path> inputs, ToIntFunction<Path> folders) {
    Map<Path, Path> byPlace = new LinkedHashMap<>();
    inputs.forEach(input -> byPlace.putIfAbsent(input.toAbsolutePath().normalize(), input));
    List<Path> places = List.copyOf(byPlace.keySet());
    int[] detail = new int[places.size()];
    for (boolean clash = true; clash; ) {
      Map<String, List<Integer>> byName =
          IntStream.range(0, detail.length)
              .boxed()
              .collect(
                  Collectors.groupingBy(i -> folded(stem(places.get(i), detail[i], folders, i))));
      clash = byName.size() < detail.length;
      byName.values().stream()
          .filter(sharing -> sharing.size() > 1)
          .forEach(sharing -> sharing.forEach(i -> detail[i]++));
    }
    Map<Path, Path> stems = new LinkedHashMap<>();
    int i = 0;
    for (Path input : byPlace.values()) {
      stems.put(input, stem(places.get(i), detail[i], folders, i));
      i++;
    }
    return stems;
  }

  /** Names that differ only in case or in how an accent is stored are one file on many disks. */
  private static String folded(Path stem) {
    return Normalizer.normalize(stem.toString(), Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }

  private static Path stem(Path place, int detail, ToIntFunction<Path> folders, int index) {
    int names = place.getNameCount();
    int kept = Math.min(names - 1, folders.applyAsInt(place));
    String name = names == 0 ? "root" : String.valueOf(place.getFileName());
    if (detail == 0) {
      return kept > 0
          ? place.subpath(names - 1 - kept, names - 1).resolve(withoutExtension(name))
          : Path.of(withoutExtension(name));
    }
    return detail + kept <= names && names > 0
        ? place.subpath(names - detail - kept, names)
        : Path.of(name + "-" + (index + 1));
  }

  /** What follows a name's last point, in lower case. */
  public static String ending(Path file) {
    return String.valueOf(file.getFileName())
        .replaceFirst("(?s).*\\.", "")
        .toLowerCase(Locale.ROOT);
  }

  public static String withoutExtension(String name) {
    int dot = name.lastIndexOf('.');
    return dot > 0 && !name.substring(0, dot).matches("\\.+") ? name.substring(0, dot) : name;
  }
}
