package undula.io.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import org.apache.commons.io.function.IORunnable;
import org.jspecify.annotations.Nullable;

/** The files and folders that must not outlive the process, which Ctrl-C may end at any moment. */
public final class PendingFiles {

  private static final Set<Path> FILES = new HashSet<>();
  private static final Deque<Path> FOLDERS = new ArrayDeque<>();
  private static boolean ending;

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(PendingFiles::removeAll, "undula-cleanup"));
  }

  private PendingFiles() {}

  /** Makes an empty file, and its folders. It must be opened without being made again. */
  public static synchronized void create(Path file) throws IOException {
    checkIsRunning();
    createFolder(file.toAbsolutePath().getParent());
    FILES.add(file);
    Files.newOutputStream(file).close();
  }

  private static void createFolder(@Nullable Path folder) throws IOException {
    if (folder != null && !Files.isDirectory(folder)) {
      createFolder(folder.getParent());
      Files.createDirectories(folder);
      FOLDERS.push(folder);
    }
  }

  /** Does work that the end of the process must not split. */
  static synchronized void uninterrupted(IORunnable work) throws IOException {
    checkIsRunning();
    work.run();
  }

  private static void checkIsRunning() throws IOException {
    if (ending) {
      throw new IOException("the run was stopped");
    }
  }

  public static synchronized void remove(Path file) {
    FILES.remove(file);
    delete(file);
  }

  private static synchronized void removeAll() {
    ending = true;
    FILES.forEach(PendingFiles::delete);
    FOLDERS.forEach(PendingFiles::delete);
  }

  static void delete(Path path) {
    try {
      Files.deleteIfExists(path);
    } catch (IOException e) {
      // A folder that holds results stays, and a later run sweeps a draft.
    }
  }
}
