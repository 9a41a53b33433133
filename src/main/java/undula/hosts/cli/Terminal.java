package undula.hosts.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Results on standard output; problems and progress on standard error. */
final class Terminal {
  private static final long PATIENCE_NS = 1_500_000_000;
  private static final int BAR_WIDTH = 70;
  private static final int STEPS = 100;

  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean interactive;
  private final long startNs = System.nanoTime();
  private @Nullable ProgressBar bar;

  Terminal(Writer out, Writer err, boolean interactive) {
    this.out = new PrintWriter(out, true);
    this.err = new PrintWriter(err, true);
    this.interactive = interactive;
  }

  /** Java cannot tell whether standard error is a terminal, so the launcher says. */
  static Terminal ofProcess() {
    return new Terminal(
        // System.out would hide a failure to write.
        new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), StandardCharsets.UTF_8),
        new OutputStreamWriter(System.err, StandardCharsets.UTF_8),
        Boolean.getBoolean("undula.terminal"));
  }

  PrintWriter out() {
    return out;
  }

  PrintWriter err() {
    return err;
  }

  /** A name from outside may hold line ends or a terminal's escape codes. */
  static String printable(Object text) {
    return text.toString().replaceAll("\\p{Cc}", "?");
  }

  void result(String lines) {
    print(out, lines);
  }

  /** One line of results, which may hold names from outside. */
  void line(Object text) {
    result(printable(text) + "\n");
  }

  void problem(Exception cause) {
    problem(String.valueOf(cause.getMessage()));
  }

  void problem(String line) {
    print(err, "undula: " + printable(line) + "\n");
  }

  private void print(PrintWriter to, String text) {
    synchronized (err) {
      eraseBar();
      to.print(text);
      to.flush();
    }
  }

  /** Shows a bar once the work has proved long. Safe on any thread. */
  synchronized void progress(double share) {
    if (bar == null && interactive && System.nanoTime() - startNs > PATIENCE_NS) {
      bar =
          new ProgressBarBuilder()
              .setTaskName("Working")
              .setInitialMax(STEPS)
              .startsFrom((long) (STEPS * share), Duration.ZERO)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(200)
              .setConsumer(new DelegatingProgressBarConsumer(line -> print(err, line), BAR_WIDTH))
              .build();
    }
    if (bar != null) {
      bar.stepTo((long) (STEPS * share));
    }
  }

  private void eraseBar() {
    if (interactive) {
      err.print("\r" + " ".repeat(BAR_WIDTH) + "\r");
      err.flush();
    }
  }

  synchronized void close() {
    if (bar != null) {
      bar.close();
      eraseBar();
    }
    out.flush();
    err.flush();
  }

  void warn(String text) {
    problem("warning: " + text);
  }

  void warn(Path file, String text) {
    problem(file + ": warning: " + text);
  }
}
