package undula.study.batch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import undula.io.files.Drafts;
import undula.io.files.Written;

/** Runs a job on many inputs at once, and reports them in the order given. */
public final class Batch {
  private Batch() {}

  /**
   * Runs the job.
   *
   * @param progress hears the share of the whole run that is done, on any thread
   */
  public static void run(
      Job job,
      Map<Path, Path> stems,
      Path out,
      DoubleConsumer progress,
      InOrder.Taker<Path, Outcome> outcomes)
      throws IOException {
    Stream.concat(
            Stream.of(out.toAbsolutePath()),
            stems.values().stream()
                .map(
                    stem -> Objects.requireNonNull(out.toAbsolutePath().resolve(stem).getParent())))
        .distinct()
        .flatMap(folder -> Stream.of(folder, folder.resolve(Written.FOLDER)))
        .forEach(Drafts::sweep);

    DoubleAdder done = new DoubleAdder();
    DoubleConsumer advance =
        files -> {
          done.add(files);
          progress.accept(done.sum() / stems.size());
        };
    InOrder.run(
        List.copyOf(stems.keySet()),
        stems.size(),
        input -> one(job, input, out.resolve(Objects.requireNonNull(stems.get(input))), advance),
        outcomes);
  }

  private static Outcome one(Job job, Path input, Path stem, DoubleConsumer advance) {
    double[] reported = {0};
    DoubleConsumer share =
        now -> {
          if (now > reported[0]) {
            advance.accept(now - reported[0]);
            reported[0] = now;
          }
        };
    Outcome outcome = job.run(input, stem, share);
    share.accept(1);
    return outcome;
  }
}
