package undula.batch;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import undula.media.Outputs;
import undula.media.Written;

/** Tells the sounds that Undula made from the recordings in a folder. */
final class OwnSounds {
  private OwnSounds() {}

  /** A folder of nothing but rendered scores or generated scenes is meant to be analysed. */
  static Set<Path> among(List<Path> sounds) {
    // Layers come in sets, by which copies are known too. A lone flute.vibrato.wav is a recording.
    Map<Optional<Path>, Long> layers =
        sounds.stream().collect(Collectors.groupingBy(OwnSounds::layerStem, Collectors.counting()));
    boolean hasOthers = sounds.stream().anyMatch(file -> Written.of(file).isEmpty());
    return sounds.stream()
        .filter(
            file ->
                (layerStem(file).isPresent() && layers.getOrDefault(layerStem(file), 0L) > 1)
                    || Outputs.isSetAside(file)
                    || Written.of(file)
                        .filter(written -> hasOthers || !written.recording().isEmpty())
                        .isPresent())
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private static Optional<Path> layerStem(Path file) {
    Matcher name = Separation.LAYER.matcher(String.valueOf(file.getFileName()));
    return name.matches() ? Optional.of(file.resolveSibling(name.group(1))) : Optional.empty();
  }
}
