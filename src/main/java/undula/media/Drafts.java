package undula.media;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Files that appear whole or not at all. Each is written beside its place under a hidden name, and
 * none takes its place before all are written.
 */
public final class Drafts implements AutoCloseable {
  /** Writes one file's bytes. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Writes one file, given its path. */
  public interface FileContent {
    void writeTo(Path file) throws IOException;
  }

  /** Ends the message about a result that was not replaced. */
  public static final String LEFT_ALONE = "was left alone; --force replaces it";

  private static final String SUFFIX = ".draft";

  private final Map<Path, Path> draftOfTarget = new LinkedHashMap<>();

  /** Writes one file by itself. */
  public static void write(Path target, Content content) throws BadFile {
    try (Drafts drafts = new Drafts()) {
      drafts.add(target, content);
      drafts.commit();
    }
  }

  /** Writes a draft, and returns where it lies. */
  public Path add(Path target, Content content) throws BadFile {
    return addFile(
        target,
        draft -> {
          try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft), 1 << 16)) {
            content.writeTo(out);
          }
        });
  }

  /** The same, for a writer that must open the file itself. */
  public Path addFile(Path target, FileContent content) throws BadFile {
    Path draft = reserve(target);
    try {
      content.writeTo(draft);
    } catch (IOException e) {
      throw BadFile.of(target, e);
    }
    return draft;
  }

  /** Names a draft that the caller writes. */
  public Path reserve(Path target) throws BadFile {
    if (Files.isDirectory(target)) {
      throw new BadFile(target, "is a folder, where a file is to be written");
    }
    Path folder = Objects.requireNonNull(target.toAbsolutePath().getParent());
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
    } catch (IOException e) {
      throw BadFile.of(target, e);
    }
    String name = Digests.of(String.valueOf(target.getFileName())).substring(0, 16);
    Path draft = folder.resolve("." + name + "." + ProcessHandle.current().pid() + SUFFIX);
    draftOfTarget.put(target, draft);
    return draft;
  }

  /** Refuses to go on with an input if a target exists already with other bytes than its draft. */
  public void checkNoneDiffers(Path input) throws BadFile {
    for (Map.Entry<Path, Path> entry : draftOfTarget.entrySet()) {
      Path target = entry.getKey();
      try {
        if (Files.exists(target) && Files.mismatch(target, entry.getValue()) >= 0) {
          throw new BadFile(input, target + " holds a different result and " + LEFT_ALONE);
        }
      } catch (IOException e) {
        throw BadFile.of(target, e);
      }
    }
  }

  /** People correct a result in place, and give it back. Even --force must not eat an input. */
  public static void checkIsNoInput(Path target, Stream<@Nullable Path> inputs) throws IOException {
    for (Path input : inputs.filter(Objects::nonNull).toList()) {
      if (Files.exists(target) && Files.exists(input) && Files.isSameFile(target, input)) {
        throw new BadFile(input, "the result would replace this input; choose another --out");
      }
    }
  }

  public void commit() throws BadFile {
    for (Map.Entry<Path, Path> entry : draftOfTarget.entrySet()) {
      try {
        Files.move(entry.getValue(), entry.getKey(), StandardCopyOption.ATOMIC_MOVE);
      } catch (IOException e) {
        throw BadFile.of(entry.getKey(), e);
      }
    }
  }

  /** Removes the drafts that a killed process left in a folder. */
  public static void sweep(Path folder) {
    File[] left =
        folder.toFile().listFiles((dir, name) -> name.matches("\\.\\w{16}\\.\\d{1,9}\\.draft"));
    for (File draft : left == null ? new File[0] : left) {
      String name = draft.getName();
      long pid = Long.parseLong(name.substring(18, name.length() - SUFFIX.length()));
      if (ProcessHandle.of(pid).isEmpty()) {
        draft.delete();
      }
    }
  }

  /** Removes the drafts that were not committed. */
  @Override
  public void close() {
    draftOfTarget.values().forEach(draft -> draft.toFile().delete());
  }
}
