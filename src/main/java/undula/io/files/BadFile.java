package undula.io.files;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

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
    if (refusal instanceof BadFile known) {
      return known;
    }
    return new BadFile(file, reason(file, refusal));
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
    try {
      if (Files.isDirectory(file)) {
        throw new BadFile(file, "is a folder, not a file");
      }
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        throw new BadFile(file, "is not an ordinary file");
      }
      if (Files.size(file) == 0) {
        throw new BadFile(file, "the file is empty");
      }
      Files.newByteChannel(file).close();
    } catch (IOException e) {
      throw of(file, e);
    }
  }
}
