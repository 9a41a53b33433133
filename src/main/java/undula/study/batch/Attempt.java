package undula.study.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Objects;
import org.apache.commons.io.function.IOSupplier;
import undula.io.files.BadFile;
import undula.signal.UnusableInput;

/** Turns the failures of work on one file into errors that name it. */
public final class Attempt {
  private Attempt() {}

  /** Whatever goes wrong is this file's failure, since one bad file must not end a batch. */
  public static <R> R on(Path input, IOSupplier<R> work) throws BadFile {
    try {
      return work.get();
    } catch (IOException e) {
      throw BadFile.of(input, e);
    } catch (OutOfMemoryError e) {
      throw new BadFile(input, "there is not enough memory to analyse it");
    } catch (UncheckedIOException e) {
      throw BadFile.of(input, Objects.requireNonNull(e.getCause()));
    } catch (RuntimeException e) {
      throw new BadFile(input, describe(e));
    }
  }

  /** Blames this file if the work finds its input unusable. */
  public static <R> R blaming(Path file, IOSupplier<R> work) throws IOException {
    try {
      return work.get();
    } catch (UnusableInput e) {
      throw new BadFile(file, String.valueOf(e.getMessage()));
    }
  }

  /** What a user is told of an exception that no input should cause. */
  public static String describe(Throwable fault) {
    String place = fault.getStackTrace().length > 0 ? " in " + fault.getStackTrace()[0] : "";
    return "a fault in Undula" + place + ": " + fault.getMessage();
  }
}
