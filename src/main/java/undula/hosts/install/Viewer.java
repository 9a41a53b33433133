package undula.hosts.install;

import com.sun.jna.platform.win32.Shell32;
import com.sun.jna.platform.win32.WinUser;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import undula.io.files.BadFile;

/** Shows a file or a folder as a double click would. Java's own way needs a window system. */
public final class Viewer {
  // ShellExecute gives an error's number, or more than this.
  private static final int LAST_ERROR = 32;

  // xdg-open may last as long as the browser does, but fails at once.
  private static final int PATIENCE_S = 2;

  private Viewer() {}

  public static void show(Machine machine, Path file) throws BadFile {
    String name = file.toAbsolutePath().toString();
    boolean shown =
        switch (machine.kind()) {
          case WINDOWS ->
              Shell32.INSTANCE
                      .ShellExecute(null, null, name, null, null, WinUser.SW_SHOWNORMAL)
                      .longValue()
                  > LAST_ERROR;
          case MACOS -> starts(machine, "open", name);
          case LINUX -> starts(machine, "xdg-open", name);
        };
    if (!shown) {
      throw new BadFile(file, "it is written, but no program was found to show it");
    }
  }

  private static boolean starts(Machine machine, String program, String file) {
    Optional<Path> path = machine.program(program);
    return path.isPresent()
        && ChildProcess.status(List.of(path.get().toString(), file), PATIENCE_S).orElse(0) == 0;
  }
}
