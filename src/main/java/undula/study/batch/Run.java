package undula.study.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import undula.io.files.FileNames;

/**
 * A finished run of {@code analyse}.
 *
 * @param inputs the files, folders and playlists that were named
 * @param companions the other files that were read, such as a score
 */
public record Run(
    List<Path> inputs,
    List<Path> companions,
    Path out,
    boolean wroteCsv,
    boolean force,
    List<Outcome> outcomes) {

  /** Whether it starts the tables of a collection, where there are none. */
  boolean startsTables() {
    return wroteCsv && (inputs.size() > 1 || isOfCollection());
  }

  boolean isOfCollection() {
    return inputs.stream().anyMatch(Inputs::isCollection);
  }

  /** The folders that were searched for recordings. */
  List<Path> searched() {
    return inputs.stream().filter(Files::isDirectory).map(FileNames::place).toList();
  }
}
