package undula.study.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Objects;
import undula.io.files.BadFile;

/** The result of work on one file, or why there is none. One bad file must not end a batch. */
public final class Attempt<R> {
  /** Work that may fail. */
  public interface Work<R> {
    R run() throws IOException;
  }

  private final Work<R> outcome;

  private Attempt(Work<R> outcome) {
    this.outcome = outcome;
  }

  public static <R> Attempt<R> of(Path input, Work<R> work) {
    BadFile failure;
    try {
      R result = work.run();
      return new Attempt<>(() -> result);
    } catch (IOException e) {
      failure = BadFile.of(input, e);
    } catch (OutOfMemoryError e) {
      failure = new BadFile(input, "there is not enough memory to analyse it");
    } catch (UncheckedIOException e) {
      failure = BadFile.of(input, Objects.requireNonNull(e.getCause()));
    } catch (RuntimeException e) {
      failure = new BadFile(input, describe(e));
    }
    BadFile cause = failure;
    return new Attempt<>(
        () -> {
          throw cause;
        });
  }

  /** What a user is told of an exception that no input should cause. */
  public static String describe(Throwable fault) {
    String place = fault.getStackTrace().length > 0 ? " in " + fault.getStackTrace()[0] : "";
    return "a fault in Undula" + place + ": " + fault.getMessage();
  }

  /** The result. What is thrown names the file and the cause. */
  public R get() throws IOException {
    return outcome.run();
  }
}
