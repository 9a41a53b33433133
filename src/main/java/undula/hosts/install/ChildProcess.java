package undula.hosts.install;

import java.io.IOException;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;

/** Runs another program, without its output. */
final class ChildProcess {
  private static final int NOT_STARTED = 127;

  private ChildProcess() {}

  /** Its exit status; empty if it still runs after so many seconds. */
  static OptionalInt status(List<String> command, int patienceS) {
    try {
      Process process =
          new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start();
      process.getOutputStream().close();
      return process.waitFor(patienceS, TimeUnit.SECONDS)
          ? OptionalInt.of(process.exitValue())
          : OptionalInt.empty();
    } catch (IOException e) {
      return OptionalInt.of(NOT_STARTED);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return OptionalInt.empty();
    }
  }
}
