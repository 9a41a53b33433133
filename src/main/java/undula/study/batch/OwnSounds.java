package undula.study.batch;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import undula.io.files.Outputs;
import undula.io.files.Written;

/** Tells the sounds that Undula made from the recordings in a folder. */
public final class OwnSounds {
  private OwnSounds() {}

  /** A folder of nothing but rendered scores or generated scenes is meant to be analysed. */
  static Set<Path> among(List<Path> sounds) {
    Set<String> layers = layersAmong(sounds.stream().map(Path::toString).toList());
    boolean hasOthers = sounds.stream().anyMatch(file -> Written.of(file).isEmpty());
    return sounds.stream()
        .filter(
            file ->
                layers.contains(file.toString())
                    || Outputs.isSetAside(file)
                    || Written.of(file)
                        .filter(written -> hasOthers || !written.recording().isEmpty())
                        .isPresent())
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /**
   * Layers come in sets, by which copies are known too. A lone flute.vibrato.wav is a recording.
   */
  public static Set<String> layersAmong(List<String> paths) {
    return paths.stream()
        .filter(Separation.LAYER.asMatchPredicate())
        .collect(Collectors.groupingBy(path -> Separation.LAYER.matcher(path).replaceFirst("$1")))
        .values()
        .stream()
        .filter(layers -> layers.size() > 1)
        .flatMap(List::stream)
        .collect(Collectors.toSet());
  }
}
