package undula.io.files;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.apache.commons.io.function.IORunnable;
import org.apache.commons.io.function.IOSupplier;

/** A file that cannot be used. The message names it and the cause, in one line. */
public final class BadFile extends IOException {
  /** Starts the warning about a file that breaks off. */
  public static final String CUT_SHORT = "the file is cut short";

  private static final long serialVersionUID = 1;

  public BadFile(Path file, String cause) {
    super(file + ": " + cause);
  }

  /** Says in a user's words why the system refused a file. */
  public static BadFile of(Path file, IOException refusal) {
    return refusal instanceof BadFile known ? known : new BadFile(file, reason(file, refusal));
  }

  /** Gives the result of work on a file. A failure names the file. */
  public static <T> T call(Path file, IOSupplier<T> work) throws BadFile {
    try {
      return work.get();
    } catch (IOException e) {
      throw of(file, e);
    }
  }

  /** The same for work without a result. */
  static void run(Path file, IORunnable work) throws BadFile {
    try {
      work.run();
    } catch (IOException e) {
      throw of(file, e);
    }
  }

  static String reason(Path file, IOException refusal) {
    String reason =
        refusal instanceof FileSystemException system ? system.getReason() : refusal.getMessage();
    if (refusal instanceof NoSuchFileException) {
      reason =
          FileNames.isLossy(file)
              ? "its name is not UTF-8, and no one file reads like it; rename it, or give its folder"
              : "no such file";
    } else if (refusal instanceof AccessDeniedException) {
      reason = "permission denied";
    } else if (refusal instanceof FileAlreadyExistsException taken) {
      reason = taken.getFile() + " is a file, where a folder is needed";
    }
    return reason == null ? "cannot be read or written" : reason;
  }

  /** Refuses what is no file with something in it. */
  public static void checkReadable(Path file) throws BadFile {
    if (Files.isDirectory(file)) {
      throw new BadFile(file, "is a folder, not a file");
    }
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new BadFile(file, "is not an ordinary file");
    }
    if (FileBytes.size(file) == 0) {
      throw new BadFile(file, "the file is empty");
    }
    run(file, () -> Files.newByteChannel(file).close());
  }
}
