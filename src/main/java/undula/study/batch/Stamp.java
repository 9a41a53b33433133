package undula.study.batch;

import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Collectors;
import undula.io.files.BadFile;
import undula.io.files.Drafts;
import undula.io.files.FileBytes;
import undula.io.files.Written;
import undula.io.results.RecordingRow;

/**
 * A note of what a stem's files were made from, kept in a hidden folder beside them. It only saves
 * work: without it, the result is computed again and compared.
 */
public final class Stamp {

  private final Path stem;
  private final Path file;
  private final Properties noted = new Properties();

  /** Reads the stem's note, whatever it was made for. */
  public Stamp(Path stem) {
    this.stem = stem;
    file = stem.resolveSibling(Written.FOLDER).resolve(stem.getFileName() + ".stamp");
    try (Reader in = Files.newBufferedReader(file)) {
      noted.load(in);
    } catch (IOException | IllegalArgumentException e) {
      noted.clear();
    }
  }

  /**
   * Reads the stem's note, and forgets it unless it is for this recipe.
   *
   * @param recipe a digest of the inputs' bytes, the settings and the program
   */
  Stamp(Path stem, String recipe) {
    this(stem);
    if (!recipe.equals(noted.getProperty("recipe"))) {
      noted.clear();
      noted.setProperty("recipe", recipe);
    }
  }

  /** Whether the stem's table of notes belongs to the figures noted here. */
  public boolean vouchesForNotes() throws BadFile {
    return vouchesFor(ResultFile.NOTES.ending(), ResultFile.NOTES.path(stem));
  }

  /** The same for its JSON. */
  public boolean vouchesForJson() throws BadFile {
    return vouchesFor(ResultFile.JSON.ending(), ResultFile.JSON.path(stem));
  }

  boolean hasFigures() {
    return noted.containsKey("figures");
  }

  /** Whether a result file is as this recipe left it. */
  boolean vouchesFor(String ending, Path result) throws BadFile {
    String digest = noted.getProperty(ending);
    return digest != null
        && (digest.isEmpty()
            || (Files.isRegularFile(result) && digest.equals(FileBytes.sha256(result))));
  }

  /** Whether this recipe has made such a file. */
  boolean knows(String ending) {
    return !noted.getProperty(ending, "").isEmpty();
  }

  /** An empty digest notes that this recipe gives no such file. */
  void note(String ending, String sha256) {
    noted.setProperty(ending, sha256);
  }

  /**
   * The digests of its files, which are all the record that releases up to 0.2.0 kept. There, only
   * the length tells whether they are of the same recording.
   */
  Set<String> sha256s(String durationS) {
    return !figures().get(0).equals(durationS)
        ? Set.of()
        : noted.stringPropertyNames().stream()
            .filter(key -> key.startsWith("."))
            .map(noted::getProperty)
            .collect(Collectors.toSet());
  }

  String summary() {
    return noted.getProperty("summary", "");
  }

  /** A cell for each of {@link RecordingRow#NAMES}. */
  List<String> figures() {
    return StoredCsv.padded(
        List.of(noted.getProperty("figures", "").split(",", -1)), RecordingRow.NAMES.size());
  }

  List<String> warnings() {
    return noted.getProperty("warnings", "").lines().toList();
  }

  void addTo(Drafts drafts, String summary, List<String> figures, List<String> warnings)
      throws BadFile {
    noted.setProperty("figures", String.join(",", figures));
    noted.setProperty("summary", summary);
    noted.setProperty("warnings", String.join("\n", warnings));
    StringWriter text = new StringWriter();
    drafts.add(
        file,
        out -> {
          noted.store(text, null);
          // Without the date, and in one order, the same result has the same stamp.
          String lines =
              text.toString()
                  .lines()
                  .filter(line -> !line.startsWith("#"))
                  .sorted()
                  .collect(Collectors.joining("\n", "", "\n"));
          out.write(lines.getBytes(StandardCharsets.UTF_8));
        });
  }
}
