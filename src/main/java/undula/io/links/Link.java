package undula.io.links;

import com.google.gson.annotations.SerializedName;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import undula.io.files.ModelFile;

/**
 * What is tied to one recording. Paths are absolute.
 *
 * @param recording where it lay when it was linked
 * @param paths of its companions by their role, such as {@code score}
 */
public record Link(
    String recording,
    @SerializedName("companions") Map<String, String> paths,
    Fingerprint fingerprint) {
  static final ModelFile<Link> FILE = new ModelFile<>("undula-link", 1, Link.class);

  public Map<String, Path> companions() {
    Map<String, Path> files = new TreeMap<>();
    paths.forEach((role, path) -> files.put(role, Path.of(path)));
    return files;
  }

  boolean isWhole() {
    return !recording.isEmpty()
        && !fingerprint.isBlank()
        && paths.values().stream().noneMatch(String::isEmpty);
  }
}
